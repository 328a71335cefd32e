"""How much memory the process uses, and how much it can safely have."""

from contextlib import suppress
from pathlib import Path

SHARE = 0.8  # of the memory that is free


def used() -> int:
    import psutil

    return int(psutil.Process().memory_info().rss)


def safe_limit() -> int:
    import psutil

    mine = used()
    free = min([psutil.virtual_memory().available, *(cap - mine for cap in _container_caps())])
    return mine + int(SHARE * max(0, free))


def _container_caps() -> list[int]:
    """The limits of the Linux control groups that this process is in."""
    root, caps = Path("/sys/fs/cgroup"), []
    groups = [Path("/")]
    with suppress(OSError):
        lines = Path("/proc/self/cgroup").read_text().splitlines()
        groups += [Path(line.split(":", 2)[-1]) for line in lines]
    for group in {above for own in groups for above in (own, *own.parents)}:
        for file in (f"{root}{group}/memory.max", f"{root}/memory{group}/memory.limit_in_bytes"):
            with suppress(OSError, ValueError):
                caps.append(int(Path(file).read_text()))
    return caps
