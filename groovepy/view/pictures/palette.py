"""The colours and strokes of pictures. The page's style sheet has their dark counterparts."""

from typing import NamedTuple
from zlib import crc32

from groovepy.view.diagram import Box, Style

PAPER, INK, MUTED, RULE = "#ffffff", "#1d2433", "#596378", "#7d879c"
FONT = "Helvetica, Arial, 'Liberation Sans', Arimo, 'DejaVu Sans', sans-serif"


class Pen(NamedTuple):
    stroke: str
    text: str
    fill: str
    width: float = 1.2
    dashes: str = ""


# GROOVE's colours. The strokes differ too, for print and for readers who see no colour.
PENS = {
    Style.PLAIN: Pen(RULE, INK, "#f6f7fa"),
    Style.DELETED: Pen("#2563eb", "#1d4fd0", "#f1f6ff", 1.3, "5 4"),
    Style.CREATED: Pen("#15964b", "#0f7a3b", "#edfbf1", 2.8),
    Style.FORBIDDEN: Pen("#dc2f3c", "#c01f2e", "#fff3f3", 3.2, "2.5 2.5"),
    Style.ABSTRACT: Pen(RULE, MUTED, PAPER, 1.2, "3 3"),
    Style.FINAL: Pen("#15964b", "#0f7a3b", "#dcf7e5", 2.4),
    Style.ERROR: Pen("#dc2f3c", "#c01f2e", "#ffe4e4", 2.4),
    Style.NOTE: Pen("#d3d8e2", MUTED, PAPER, 1),
}

# Fills and strokes that keep clear of the three colours with a meaning.
TINTS = [
    ("#fff2d1", "#d5a53c"),
    ("#ece6ff", "#9a86e0"),
    ("#d9f4f4", "#52aeb2"),
    ("#efe6dd", "#ad947c"),
    ("#fbe4f6", "#cf86c0"),
    ("#eef3d2", "#a2ad4e"),
    ("#e0e8f5", "#8399be"),
    ("#ffe6d5", "#dd9463"),
]


class Tints:
    """Gives each family of boxes a tint: the same wherever it can, and one not yet taken."""

    def __init__(self) -> None:
        self._chosen: dict[str, int] = {}

    def of(self, box: Box) -> int | None:
        if not box.family or box.style is not Style.PLAIN:
            return None
        if box.family not in self._chosen:
            wish = crc32(box.family.encode(errors="replace")) % 3
            choices = [wish, *range(len(TINTS))]
            self._chosen[box.family] = min(choices, key=list(self._chosen.values()).count)
        return self._chosen[box.family]
