"""Edge lists: on each line two nodes, and perhaps a label, a weight or `networkx`'s dictionary.

Fields are parted by the tab, semicolon or comma that every line has, or else by any of those and
by spaces. `a -> b` makes the graph directed. Comments never change the meaning of a file.
"""

import re
from ast import literal_eval
from collections.abc import Sequence
from itertools import islice

from groovepy.formats.plain.source import Source
from groovepy.model.plain import PlainGraph, Reading

_WHOLE = r"""(?<!\w)(?:"(?:[^"]|"")*"|'[^']*'(?!\w)|\([^()]{0,200}\)|\{.*)"""  # never split
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\.\d+)([eE][-+]?\d+)?")
_ARROW = re.compile(r"\s*(->|→|\s--\s)\s*")
_REMARK = re.compile(rf"({_WHOLE})|\s(?:#.*|(?:%|//)(?:\s.*|$))")
_NUMBERED = re.compile(r"(\d+)[ \t,;]+(\d+)(?:[ \t,;]+(?:\{\}|[\d.]+))*")  # most large files
_HEADINGS = [
    re.compile(rf"(?i)({words})[ _]?(node)?[ _]?(id)?|(node|vertex|id)[ _]?[{marks}]")
    for words, marks in [
        ("source|src|from|start", "1a"),
        ("target|dst|dest|destination|to|end", "2b"),
    ]
]
_SAMPLE = 1000  # the lines by which the layout is judged
_FORM = "write two nodes on each line, and perhaps a label; quote names that have spaces"


def read(source: Source, reading: Reading) -> PlainGraph:
    graph = PlainGraph(reading, bool(reading.directed))
    sample = [line for _, line in islice(source.lines(), _SAMPLE)]
    if not sample:
        raise source.error("this file holds no edge", 1, _FORM)
    layout = _Layout(sample)
    simple = layout.ends == [0, 1] and reading.edge_label not in ("weight", *layout.columns)
    arrows = set()
    for number, line in islice(source.lines(), layout.skipped, None):
        if simple and (numbered := _NUMBERED.fullmatch(line)):
            graph.add_edge(numbered[1], numbered[2])
            arrows.add(False)
        elif line.strip(",; \t"):
            fields, arrow = layout.split(line)
            arrows.add(arrow)
            try:
                graph.add_edge(*layout.edge(fields, reading.edge_label))
            except ValueError as failure:
                raise source.error(str(failure), number, _FORM) from None
        if len(arrows) > 1:
            message = "some edges of this file have an arrow and some have none"
            raise source.error(message, number, "write '->' on every line or on none")
    if True in arrows:
        graph.direct()
    return graph


class _Layout:
    """What the first lines tell: the separator, the lines above the edges, the column names."""

    def __init__(self, sample: Sequence[str]) -> None:
        bare = [re.sub(_WHOLE, "x", _REMARK.sub(r"\1", line)) for line in sample]
        rows = bare[min(3, len(bare) // 2) :]  # below any title
        shared = (mark for mark in "\t;," if all(mark in line for line in rows))
        self.separator = next(shared, None)
        self.loose = re.compile(rf"(?:{_WHOLE}|[^\s,;])+")
        self.strict = re.compile(rf"((?:{_WHOLE}|[^{self.separator}])*){self.separator}?")
        table = [self.split(line)[0] for line in sample]
        self.skipped = _lines_above(table)
        last = table[self.skipped - 1] if self.skipped else []
        self.columns = [name.lower() for name in last] if _named_ends(last) else []
        self.ends = _named_ends(last) or [0, 1]

    def split(self, line: str) -> tuple[list[str], bool]:
        """The fields of a line, and whether it has an arrow."""
        line = _REMARK.sub(r"\1", line) if "#" in line or "%" in line or "//" in line else line
        arrow = _ARROW.search(line)
        if arrow and not re.search('["{]', re.sub('"[^"]*"', "", line[: arrow.start()])):
            line = f"{line[: arrow.start()]}{self.separator or ' '}{line[arrow.end() :]}"
        else:
            arrow = None
        words = line.split()
        if len(words) > 1 and all(map(_NUMBER.fullmatch, words[:2])) and "," not in words[0]:
            fields = words if all(map(_NUMBER.fullmatch, words)) else self.loose.findall(line)
        elif self.separator and self.separator in line:
            fields = [field.strip() for field in self.strict.findall(line)]
        else:
            fields = self.loose.findall(line)
        return [_unquoted(field) for field in fields], bool(arrow and "--" not in arrow[0])

    def edge(self, fields: Sequence[str], key: str | None) -> tuple[str, str, object]:
        if len(fields) <= max(self.ends) or not all(fields[end] for end in self.ends):
            raise ValueError("an edge needs two nodes")
        if any(field.startswith('"') and field.count('"') == 1 for field in fields):
            raise ValueError("a quotation mark is not closed on this line")
        return fields[self.ends[0]], fields[self.ends[1]], self._label(fields, key)

    def _label(self, fields: Sequence[str], key: str | None) -> object:
        if key and key.lower() in self.columns:
            column = self.columns.index(key.lower())
            return (fields[column] or None) if column < len(fields) else None
        rest = [field for at, field in enumerate(fields) if field and at not in self.ends]
        if not rest:
            return None
        if rest[0].startswith("{"):
            return _dictionary(rest[0]).get(key)
        words = [field for field in rest if not _NUMBER.fullmatch(field)]
        if len(words) > 1 and len(self.columns) < 4:
            raise ValueError("this line has more than two nodes and a label")
        if key == "weight":
            return next((field for field in rest if field not in words), None)
        return words[0] if len(words) == 1 and key == "label" else None


def _lines_above(table: Sequence[Sequence[str]]) -> int:
    """Those up to a line of column names, or the words that stand above nothing but numbers."""
    for index, fields in enumerate(table[:5]):
        others, ends = {name for row in table[index + 1 :] for name in row}, _named_ends(fields)
        if ends and others and others.isdisjoint(fields[end] for end in ends):
            return index + 1
    numeric = [len(row) > 1 and row[0].isdigit() and row[1].isdigit() for row in table]
    first = numeric.index(True) if True in numeric else 0
    worded = not any(name.isdigit() for row in table[:first] for name in row[:2])
    rest = [flag for flag, row in zip(numeric[first:], table[first:], strict=True) if any(row)]
    return first if worded and all(rest) and first <= min(3, len(rest)) else 0


def _named_ends(fields: Sequence[str]) -> list[int] | None:
    """The columns of the source and the target, if this line names both."""
    found = [[at for at, name in enumerate(fields) if end.fullmatch(name)] for end in _HEADINGS]
    return [columns[0] for columns in found] if all(found) else None


def _unquoted(field: str) -> str:
    if len(field) > 1 and field[0] == field[-1] and field[0] in "\"'":
        return field[1:-1].replace('""', '"')
    return field


def _dictionary(text: str) -> dict[object, object]:
    if text == "{}":
        return {}
    try:
        data = literal_eval(re.sub(r"\bnp\.\w+\(([^()]*)\)", r"\1", text))
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise ValueError("the data of this edge is not a dictionary of constants")
    return data
