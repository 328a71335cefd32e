"""What a picture shows, before anything has a place: boxes, arrows, and frames around boxes."""

import json
from enum import StrEnum
from typing import NamedTuple

from attrs import Factory, define

LONGEST_TEXT = 60  # characters


class Style(StrEnum):
    PLAIN = "plain"
    DELETED = "deleted"
    CREATED = "created"
    FORBIDDEN = "forbidden"
    ABSTRACT = "abstract"  # also a state that is not expanded
    FINAL = "final"
    ERROR = "error"
    NOTE = "note"


class Shape(StrEnum):
    CARD = "card"
    PILL = "pill"


class Head(StrEnum):
    ARROW = "arrow"
    BOTH = "both"
    NONE = "none"
    HOLLOW = "hollow"  # points to a supertype


class Line(NamedTuple):
    text: str
    style: Style = Style.PLAIN
    key: str = ""


@define
class Box:
    """A node. Its heading is `name : kind`, and its flags and attributes are lines below that."""

    key: str
    name: str = ""
    kind: str = ""
    lines: list[Line] = Factory(list)
    style: Style = Style.PLAIN
    shape: Shape = Shape.CARD
    family: str = ""  # boxes of one family have one tint
    frame: int | None = None


class Arrow(NamedTuple):
    source: str
    label: str
    target: str
    style: Style = Style.PLAIN
    head: Head = Head.ARROW
    key: str = ""
    tooltip: str = ""
    weight: int = 1  # how much it matters that it runs straight


class Frame(NamedTuple):
    title: str
    style: Style = Style.PLAIN
    parent: int | None = None


@define
class Diagram:
    boxes: dict[str, Box] = Factory(dict)
    arrows: list[Arrow] = Factory(list)
    frames: list[Frame] = Factory(list)
    remark: str = ""  # what the picture leaves out

    def add(self, box: Box) -> Box:
        return self.boxes.setdefault(box.key, box)

    def join_opposites(self) -> None:
        """Two arrows that differ only in their direction become one with two heads."""
        joined: dict[tuple[object, ...], Arrow] = {}
        for arrow in self.arrows:
            source, label, target, style, head = arrow[:5]
            opposite = target, label, source, style, head
            if head is Head.ARROW and source != target and opposite in joined:
                joined[opposite] = joined[opposite]._replace(head=Head.BOTH)
            else:
                joined.setdefault(arrow[:5], arrow)
        self.arrows = list(joined.values())


def edge_key(source: str, label: str, target: str) -> str:
    """Names an arrow or a line, so that a page can light it up. Both directions share a key."""
    return json.dumps([label, *sorted((source, target))], separators=(",", ":"))


def signed(text: str, style: Style) -> str:
    """A line has no stroke to be dashed or bold, so a sign says what its colour says."""
    signs = {Style.DELETED: "\u2212 ", Style.CREATED: "+ ", Style.FORBIDDEN: "! "}
    return signs.get(style, "") + text


def shown(text: str, longest: int = LONGEST_TEXT) -> str:
    """One line of bounded length, without the characters that XML cannot hold."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[: longest + 1])
    return text if len(text) <= longest else text[: longest - 1] + "\u2026"
