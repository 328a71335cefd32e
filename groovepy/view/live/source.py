"""A grammar on disk, which may change at any time."""

from collections.abc import Callable, Sequence
from pathlib import Path

from groovepy.formats.files import list_folder
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError

_SUFFIXES = (".gg", ".gpr", ".gst", ".gty", ".gcp", ".properties")


class Source:
    """`paths` are the files and folders that `read` depends on; the first names the grammar."""

    def __init__(self, read: Callable[[], Grammar], paths: Sequence[Path]) -> None:
        self.read, self.paths = read, paths
        self._seen = self._stamps()

    def changed(self) -> bool:
        """Whether a file was saved, added or removed since the last call."""
        before, self._seen = self._seen, self._stamps()
        return before != self._seen

    def _stamps(self) -> dict[Path, tuple[int, ...] | None]:
        stamps: dict[Path, tuple[int, ...] | None] = {}
        for path in self.paths:
            try:
                for file in list_folder(path, _SUFFIXES).values() if path.is_dir() else [path]:
                    found = file.stat()
                    stamps[file] = found.st_mtime_ns, found.st_ctime_ns, found.st_size
            except (OSError, InputError):
                stamps[path] = None
        return stamps
