"""A checkpoint's folder, and the lock that keeps a second run out of it."""

import fcntl
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from groovepy.formats.checkpoints.head import HEAD, Head, head_bytes
from groovepy.formats.checkpoints.saves import DRAFT, last_save, publish, save_path
from groovepy.formats.loading import is_checkpoint
from groovepy.model.problems import InputError, Place, Problem

LOCK = "lock"


def require_checkpoint(folder: Path) -> None:
    if not is_checkpoint(folder):
        hint = f"begin one with --checkpoint {folder}"
        raise InputError(Problem("there is no checkpoint here", Place(str(folder)), hint))


@contextmanager
def locked(folder: Path, resumes: bool) -> Iterator[None]:
    """Makes the folder if need be. The system frees the lock however the process ends."""
    place = Place(str(folder))
    with _writing(folder):
        folder.mkdir(parents=True, exist_ok=True)
        if not is_checkpoint(folder) and {file.name for file in folder.iterdir()} - {LOCK, DRAFT}:
            hint = "name a new or an empty folder"
            raise InputError(Problem("this folder holds other files", place, hint))
        lock = (folder / LOCK).open("ab")
    with lock:
        with _writing(folder):
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                hint = "wait for it to end, or name another folder"
                raise InputError(Problem("another run is saving here", place, hint)) from None
        if is_checkpoint(folder) and not resumes:
            hint = f"go on with --resume {folder}, or name another folder"
            raise InputError(Problem("this folder holds a checkpoint already", place, hint))
        yield


def write_head(folder: Path, head: Head) -> None:
    with _writing(folder), (folder / DRAFT).open("wb") as draft:
        draft.write(head_bytes(head))
        publish(draft, folder / HEAD)


def copy_checkpoint(source: Path, target: Path) -> None:
    """File by file, so that the copy is a checkpoint at every moment."""
    saves = (save_path(source, number + 1) for number in range(last_save(source)))
    for path in (source / HEAD, *saves):
        with _writing(target), path.open("rb") as file, (target / DRAFT).open("wb") as draft:
            shutil.copyfileobj(file, draft)
            publish(draft, target / path.name)


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        message = f"cannot keep a checkpoint here: {(error.strerror or str(error)).lower()}"
        raise InputError(Problem(message, Place(str(folder)))) from None
