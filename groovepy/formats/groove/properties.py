"""Key-value settings: `system.properties`, `-D` overrides, and the properties of a rule."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from enum import StrEnum
from typing import TypeVar

from attrs import Factory, define

from groovepy.formats.groove.gxl import Drawing
from groovepy.formats.groove.report import Report
from groovepy.model.problems import Place, did_you_mean

_Choice = TypeVar("_Choice", bound=StrEnum)

# Keys that any grammar can take, that only a GROOVE grammar can, and that change no count.
GENERAL_KEYS = (
    *("checkIsomorphism", "algebraFamily", "typePolicy", "deadlockPolicy", "explorationStrategy"),
    *("ruleEnabling", "actionPolicy", "matchInjective", "checkDangling", "storeOutParameters"),
)
GROOVE_KEYS = (
    *("startGraph", "typeGraph", "controlProgram", "checkCreatorEdges", "rhsIsNAC"),
    *("valueOracle", "userOperations", "grammarVersion"),
)
IDLE_KEYS = (
    *("remark", "location", "grooveVersion", "controlLabels", "commonLabels", "prolog"),
    *("transitionParameters", "loopsAsLabels", "useStoredNodeIDs", "parallelEdges"),
)
_KEYS = GENERAL_KEYS + GROOVE_KEYS + IDLE_KEYS

_ENTRY = re.compile(r"((?:\\.|[^\s=:\\])*)\s*[=:]?\s*(.*)")
_ESCAPE = re.compile(r"\\(u[0-9a-fA-F]{4}|.)")
_CONTROL_CHARACTERS = {"n": "\n", "t": "\t", "r": "\r", "f": "\f"}


@define
class Properties:
    """An empty value means the default. A bad one is reported, and gives the default too."""

    report: Report
    entries: dict[str, tuple[str, Place]] = Factory(dict)

    @staticmethod
    def of_graph(drawing: Drawing, report: Report) -> Properties:
        entries = {
            key: (value, Place(drawing.file, text=f"{key}={value}"))
            for key, value in drawing.attributes.items()
        }
        return Properties(report, entries)

    def read(self, text: str, file: str) -> None:
        """Adds the entries of a Java properties file."""
        for number, line in _logical_lines(text):
            if entry := _ENTRY.match(line):
                key, value = map(_unescape, entry.groups())
                self.entries[key] = (value, Place(file, number, line))

    def override(self, overrides: Mapping[str, str]) -> None:
        """A key that ends in `+` appends to the old value."""
        for written, value in overrides.items():
            key = written.removesuffix("+")
            place = Place(f"-D {written}={value}")
            if key not in _KEYS:
                self.report.add(f"unknown property '{key}'", place, did_you_mean(key, _KEYS))
            else:
                self.entries[key] = (
                    value if key == written else f"{self.text(key)} {value}",
                    place,
                )

    @property
    def version(self) -> tuple[int, ...]:
        """The version of the file format."""
        return tuple(map(int, re.findall(r"[0-9]{1,9}", self.text("grammarVersion"))))

    def text(self, key: str) -> str:
        return self.entries[key][0].strip() if key in self.entries else ""

    def place(self, key: str) -> Place | None:
        return self.entries[key][1] if key in self.entries else None

    def words(self, key: str) -> list[str]:
        return list(dict.fromkeys(self.text(key).split()))

    def word(self, key: str, options: Iterable[str], default: str) -> str:
        value, known = self.text(key) or default, list(options)
        if value not in known:
            hint = f"use one of: {', '.join(known)}"
            self.report.add(f"{key} cannot be '{value}'", self.place(key), hint)
        return value if value in known else default

    def choice(self, key: str, options: Iterable[_Choice], default: _Choice) -> _Choice:
        return type(default)(self.word(key, options, default))

    def flag(self, key: str, default: bool) -> bool:
        return self.word(key, ("true", "false"), str(default).lower()) == "true"

    def number(self, key: str, default: int) -> int:
        value = self.text(key) or str(default)
        if re.fullmatch(r"[0-9]{1,10}", value):
            return int(value)
        self.report.add(f"{key} must be a whole number, 0 or more", self.place(key))
        return default


def _logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """The entries with their line numbers. A final backslash continues a line."""
    first = 0
    parts: list[str] = []
    for number, line in enumerate(f"{text}\n".split("\n"), 1):
        line = line.lstrip()
        if not parts:
            if not line or line.startswith(("#", "!")):
                continue
            first = number
        continues = (len(line) - len(line.rstrip("\\"))) % 2
        parts.append(line[:-1] if continues else line)
        if not continues:
            yield first, "".join(parts)
            parts = []


def _unescape(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        code = match[1]
        return chr(int(code[1:], 16)) if len(code) > 1 else _CONTROL_CHARACTERS.get(code, code)

    # Java writes a character beyond U+FFFF as two escapes.
    units = _ESCAPE.sub(character, text).encode("utf-16", "surrogatepass")
    return units.decode("utf-16", "replace")
