"""Threads for the kernel, whose search for a canonical form can recurse once per node."""

import os
import threading
from collections.abc import Callable

STACK_BYTES = 128 * 2**20  # address space only, until it is used
MOST_THREADS = 256

_lock = threading.Lock()


def thread_count(wanted: int | None) -> int:
    """By default, one for each core that the process may use."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(wanted or usable or 1, MOST_THREADS)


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
