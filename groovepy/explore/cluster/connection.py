"""Starts or joins a Ray cluster, without the contacts to other addresses that Ray makes by itself.

- Usage reporting is switched off.
- The dashboard's process is never started. Ray starts it even without a dashboard, and it then
  asks the cloud metadata addresses where it runs, even without usage reporting.
- Ray would find its own address by opening a socket to a public name server. It is told to use
  loopback, so a local cluster listens there only. A driver that joins takes its node's address.
- Ray would ask the metadata address about any TPU that it finds, so it is told that there is none.
"""

import atexit
import os
import re
import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from typing import Any

import psutil

from groovepy.model.problems import InputError, Problem

LOOPBACK = "127.0.0.1"
LOCAL_NODE: dict[str, Any] = {
    "include_dashboard": False,
    "num_gpus": 0,
    "resources": {"TPU": 0},
}
STORE_EACH = 128 * 2**20  # bytes of Ray's object store for each local worker

_START = "start one with `ray start --head`, or use --cluster local"
_SETTINGS = {
    "RAY_USAGE_STATS_ENABLED": "0",
    "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",  # it means loopback, also on Linux
}
_joined: list[str] = []  # the address that `connect` was given, while it holds


def require_ray() -> None:
    if find_spec("ray") is None:
        hint = "install groovepy with its extra `ray`, as in: pip install '.[ray]'"
        raise InputError(Problem("--cluster needs Ray, which is not installed", hint=hint))


@contextmanager
def discreet() -> Iterator[None]:
    """The Ray nodes that are started in this block, and their children, keep to themselves."""
    before = {name: os.environ[name] for name in _SETTINGS if name in os.environ}
    os.environ.update(_SETTINGS)
    from ray._private import node, ray_constants

    start_dashboard, on_sigterm = node.Node.start_api_server, signal.getsignal(signal.SIGTERM)
    ray_constants.ENABLE_RAY_CLUSTER = False
    node.Node.start_api_server = _start_no_dashboard
    try:
        yield
    finally:
        node.Node.start_api_server = start_dashboard
        for name in _SETTINGS:
            os.environ.pop(name, None)
        os.environ.update(before)
        if threading.current_thread() is threading.main_thread():
            signal.signal(signal.SIGTERM, on_sigterm)


def _start_no_dashboard(node: Any, **_: object) -> None:
    node._webui_url = None


def connect(address: str, workers: int) -> None:
    """The connection lasts until the process ends, since state spaces stay on the cluster."""
    require_ray()
    with discreet():
        import ray

        if ray.is_initialized():
            if address != "auto" and [address] != _joined:
                message = f"this process is connected to another Ray cluster than '{address}'"
                raise InputError(Problem(message, hint='use that one, with cluster="auto"'))
            return
        if address == "local":
            room = {"num_cpus": workers, "object_store_memory": STORE_EACH * max(2, workers)}
            place = {"_node_ip_address": LOOPBACK, **LOCAL_NODE, **room}
        else:
            address, place = _latest_address() if address == "auto" else address, {}
            _require_answer(address)
        others = set(psutil.Process().children())
        try:
            ray.init(address, logging_level="error", log_to_driver=False, **place)
        except Exception as error:  # Ray raises all kinds, also plain ones
            ray.shutdown()
            verb = "start a local" if address == "local" else f"join '{address}' as a"
            raise InputError(f"cannot {verb} Ray cluster: {error}") from None
        finally:
            if address == "local":
                atexit.register(_shut_down, set(psutil.Process().children()) - others)
    _joined[:] = [address]


def _shut_down(started: set[psutil.Process]) -> None:
    """Ray's own shutdown can leave the agents of its node behind, for a minute or so."""
    import ray

    family = [*started]
    for process in started:
        with suppress(psutil.Error):
            family += process.children(recursive=True)
    ray.shutdown()
    for process in family:
        with suppress(psutil.Error):
            process.kill()


def _latest_address() -> str:
    from ray._private.utils import read_ray_address

    if address := os.environ.get("RAY_ADDRESS") or read_ray_address():
        return str(address)
    raise InputError(Problem("no Ray cluster was started on this machine", hint=_START))


def _require_answer(address: str) -> None:
    """Fails at once if nothing is there, where Ray would try for minutes."""
    parts = re.fullmatch(r"\[?([\w.:-]+?)\]?:(\d{1,5})", address)
    if parts is None or int(parts[2]) > 65535:
        hint = "write local, auto or HOST:PORT, as `ray start --head` prints it"
        raise InputError(Problem(f"'{address}' is not the address of a cluster", hint=hint))
    try:
        socket.create_connection((parts[1], int(parts[2])), timeout=10).close()
    except (OSError, UnicodeError) as error:
        message = f"no cluster answers at {address}: {getattr(error, 'strerror', None) or error}"
        raise InputError(Problem(message, hint=_START)) from None
