"""The saves of a checkpoint. Each is a file of records, and is never changed once it has its name.

A record is a name, a number of blocks, a checksum, the sizes of the blocks, and the blocks. The
checksum takes in that of the record before, across files, so no record can be missing, moved or
from another run. The last record of a save is called "end". Any first few saves are a checkpoint.
"""

import os
import re
import struct
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple

from xxhash import xxh3_64, xxh3_64_intdigest

from groovepy.model.problems import InputError, Place, Problem

DRAFT = "unfinished.tmp"
_OPENING = struct.Struct("<8sQQ")
_MOST_BLOCKS = 16


class Record(NamedTuple):
    name: str
    blocks: Sequence[bytes]


class Position(NamedTuple):
    """The end of a chain of saves."""

    saves: int
    checksum: int

    @staticmethod
    def first(token: str) -> "Position":
        return Position(0, xxh3_64_intdigest(token.encode()))


def save_path(folder: Path, number: int) -> Path:
    return folder / f"save-{number:06}.bin"


def last_save(folder: Path) -> int:
    names = (re.fullmatch(r"save-(\d{6,9})\.bin", file.name) for file in folder.iterdir())
    return max((int(name[1]) for name in names if name), default=0)


def publish(file: BinaryIO, path: Path) -> None:
    """Gives a draft its name, in such a way that a power cut leaves all of it or nothing."""
    with file:
        file.flush()
        os.fsync(file.fileno())
    os.replace(file.name, path)
    with suppress(OSError):  # not every file system can do this for a folder
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _checksum(before: int, name: bytes, sizes: bytes, blocks: Sequence[bytes]) -> int:
    checksum = xxh3_64(name.ljust(8, b"\0") + sizes, before)
    for block in blocks:
        checksum.update(block)
    return checksum.intdigest()


class Writer:
    """Records go to a draft as they come. It becomes a save with its record "end"."""

    def __init__(self, folder: Path, position: Position) -> None:
        self._folder, (self.saves, self._checksum) = folder, position
        self._draft: BinaryIO | None = None

    def write(self, name: str, *blocks: bytes) -> None:
        sizes = struct.pack(f"<{len(blocks)}Q", *map(len, blocks))
        self._checksum = _checksum(self._checksum, name.encode(), sizes, blocks)
        try:
            self._draft = self._draft or (self._folder / DRAFT).open("wb")
            opening = _OPENING.pack(name.encode(), len(blocks), self._checksum)
            self._draft.writelines([opening, sizes, *blocks])
            if name == "end":
                publish(self._draft, save_path(self._folder, self.saves + 1))
                self._draft, self.saves = None, self.saves + 1
            elif hasattr(
                os, "posix_fadvise"
            ):  # the disk starts now, and the end has little to wait for
                os.posix_fadvise(self._draft.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
        except OSError as error:
            self.discard()
            message = f"cannot save the checkpoint: {(error.strerror or str(error)).lower()}"
            hint = (
                f"what was saved before is intact; make room and go on with --resume {self._folder}"
            )
            raise InputError(Problem(message, Place(str(self._folder)), hint)) from None

    def discard(self) -> None:
        """Drops the records since the last save. Nothing may be written after this."""
        with suppress(OSError):
            if self._draft:
                self._draft.close()
        with suppress(OSError):
            (self._folder / DRAFT).unlink()


class Reader:
    """Gives only records whose checksum fits. `position` follows the saves that were read."""

    def __init__(self, folder: Path, token: str) -> None:
        self._folder, self.position = folder, Position.first(token)

    def __iter__(self) -> Iterator[Record]:
        for number in range(1, last_save(self._folder) + 1):
            try:
                with save_path(self._folder, number).open("rb") as file:
                    yield from self._records(file)
            except FileNotFoundError:
                raise self.damage("it is missing") from None
            except OSError as error:
                raise self.damage(f"it cannot be read: {error.strerror}") from None

    def damage(self, cause: str) -> InputError:
        """The error for the save that is being read."""
        good, last = self.position.saves, last_save(self._folder)
        doomed = "this save" if good + 1 == last else "this save and the later ones"
        hint = f"delete {doomed}, and --resume " + (
            f"goes on from {save_path(self._folder, good).name}, which is intact"
            if good
            else "starts from the beginning"
        )
        place = Place(str(save_path(self._folder, good + 1)))
        return InputError(Problem(f"this save is damaged: {cause}", place, hint))

    def _records(self, file: BinaryIO) -> Iterator[Record]:
        length, checksum, name = os.fstat(file.fileno()).st_size, self.position.checksum, b""

        def read(size: int) -> bytes:
            if size > length - file.tell():
                raise self.damage("it ends in the middle")
            return file.read(size)

        while name != b"end":
            padded, count, expected = _OPENING.unpack(read(_OPENING.size))
            name, sizes = padded.rstrip(b"\0"), read(8 * min(count, _MOST_BLOCKS))
            blocks = [read(size) for (size,) in struct.iter_unpack("<Q", sizes)]
            checksum = _checksum(checksum, name, sizes, blocks)
            if checksum != expected:
                raise self.damage("its checksum does not fit")
            yield Record(name.decode(), blocks)
        if file.tell() != length:
            raise self.damage("it goes on after its end")
        self.position = Position(self.position.saves + 1, checksum)
