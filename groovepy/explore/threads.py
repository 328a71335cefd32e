"""Threads for the kernel, whose search for a canonical form can recurse once per node."""

import threading
from collections.abc import Callable

STACK_BYTES = 128 * 2**20  # address space only, until it is used

_lock = threading.Lock()


def start_thread(work: Callable[..., object], *arguments: object) -> threading.Thread:
    thread = threading.Thread(target=work, args=arguments, daemon=True)
    with _lock:
        usual = threading.stack_size(STACK_BYTES)
        try:
            thread.start()
        except RuntimeError:  # the address space is limited
            threading.stack_size(usual)
            thread = threading.Thread(target=work, args=arguments, daemon=True)
            thread.start()
        finally:
            threading.stack_size(usual)
    return thread
