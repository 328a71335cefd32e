"""Finds the files of a grammar, in a folder or in a zip."""

import re
from collections.abc import Mapping
from enum import StrEnum
from pathlib import Path

from attrs import frozen

from groovepy.formats.files import composed, decode, list_folder, read_bytes, read_zip
from groovepy.formats.groove.gxl import Drawing, read_drawing
from groovepy.formats.groove.report import Report, error
from groovepy.model.problems import Place, did_you_mean


class Resource(StrEnum):
    """The kinds of file, by their suffix."""

    RULE = ".gpr"
    START_GRAPH = ".gst"
    TYPE_GRAPH = ".gty"
    CONTROL_PROGRAM = ".gcp"
    PROPERTIES = ".properties"


@frozen
class File:
    path: str  # as shown in messages
    stem: str  # the path within the grammar, without the suffix
    content: Path | bytes

    def data(self) -> bytes:
        return self.content if isinstance(self.content, bytes) else read_bytes(self.content)

    def text(self) -> str:
        return composed(decode(self.data(), self.path))

    def drawing(self, report: Report) -> Drawing:
        return read_drawing(self.data(), self.path, report)


@frozen
class Folder:
    name: str
    place: Place
    files: dict[Resource, dict[str, File]]  # by full name: `p/q/r.gpr` is the rule `p.q.r`

    def find(self, kind: Resource, name: str, place: Place | None) -> File:
        known = self.files[kind]
        if name not in known:
            what = kind.name.lower().replace("_", " ")
            raise error(f"the grammar has no {what} '{name}'", place, did_you_mean(name, known))
        return known[name]


def open_folder(path: Path, report: Report) -> Folder:
    place = Place(str(path))
    contents: Mapping[str, Path | bytes]
    if path.is_dir():
        contents = list_folder(path, tuple(Resource))
        root = _root(list(contents), r".*?\.gps/", place)
    else:
        contents = read_zip(path, tuple(Resource))
        root = _root(list(contents), r".*?\.gps/|[^/]*/", place)
        report.warn("GROOVE's command line does not read a zipped grammar", place)
    return sort_files(path, contents, root, report)


def sort_files(
    path: Path, contents: Mapping[str, Path | bytes], root: str, report: Report
) -> Folder:
    """`contents` holds the files by their paths, which begin with the subfolder `root`."""
    files: dict[Resource, dict[str, File]] = {kind: {} for kind in Resource}
    for relative, content in contents.items():
        stem, dot, suffix = relative.removeprefix(root).rpartition(".")
        file = File(str(path / relative), stem, content)
        first = files[Resource(dot + suffix.lower())].setdefault(stem.replace("/", "."), file)
        if first is not file:
            report.add(f"this file has the same name as {first.path}", Place(file.path))
    name = Path(root).name or path.resolve().name
    return Folder(re.sub(r"(?i)(\.gps)?(\.zip|\.jar)?$", "", name), Place(str(path)), files)


def _root(paths: list[str], wrapper: str, place: Place) -> str:
    """The subfolder that holds the whole grammar, if there is one."""
    if not paths:
        hint = "a GROOVE grammar is a NAME.gps folder with .gpr and .gst files"
        if str(place.file).lower().endswith(".zip"):
            hint += "; a zip of .gg files must be unpacked first"
        raise error("there is no GROOVE grammar here", place, hint)
    matches = (re.match(wrapper, path, re.IGNORECASE) for path in paths)
    roots = sorted({match[0] if match else "" for match in matches})
    if len(roots) > 1 and all(root.lower().endswith(".gps/") for root in roots):
        raise error("there are several grammars here", place, f"name one, such as {roots[0]}")
    return roots[0] if len(roots) == 1 else ""
