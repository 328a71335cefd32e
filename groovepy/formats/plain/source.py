"""The text of a graph file, and errors that point into it."""

import re
from collections.abc import Hashable, Iterator, Mapping
from itertools import islice

from attrs import frozen

from groovepy.model.plain import PlainGraph
from groovepy.model.problems import InputError, Place, Problem

MAX_NODES = 20_000_000  # for the formats in which a few bytes can announce any number
_EXCERPT = 100
_LINE = re.compile(r"^.*$", re.MULTILINE)


@frozen
class Source:
    file: str
    text: str

    def lines(self, comments: tuple[str, ...] = ("#", "%", "//")) -> Iterator[tuple[int, str]]:
        """The lines that say something, trimmed and with their numbers."""
        for number, found in enumerate(_LINE.finditer(self.text), 1):
            line = found[0].strip().strip("\ufeff\u200b\x1a")
            if line and not line.startswith(comments):
                yield number, line

    def has_line(self, pattern: str) -> bool:
        return bool(re.search(f"^{pattern}$", self.text[:100_000], re.MULTILINE))

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1

    def error(self, message: str, line: int | None = None, hint: str | None = None) -> InputError:
        found = next(islice(_LINE.finditer(self.text), line - 1, None), None) if line else None
        text = found[0][:_EXCERPT] if found and found[0].strip() else None
        return InputError(Problem(message, Place(self.file, line, text), hint))

    def check_order(self, order: int, line: int) -> None:
        if order > MAX_NODES:
            raise self.error(f"{order:,} nodes are more than the limit of {MAX_NODES:,}", line)

    def add_node(
        self, graph: PlainGraph, name: Hashable, data: Mapping[str, object], line: int
    ) -> None:
        try:
            graph.add_node(name, data)
        except InputError as failure:
            (problem,) = failure.problems
            raise self.error(problem.message, line, problem.hint) from None
