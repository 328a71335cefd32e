"""A report for the terminal. Figures are never cut or wrapped, however narrow it is."""

from collections.abc import Sequence
from textwrap import fill

from groovepy.experiments.report.content import Table

WIDTH = 100  # of prose


def as_text(title: str, introduction: str, tables: Sequence[Table]) -> str:
    parts = [f"{title}\n{fill(introduction, WIDTH)}".rstrip()]
    return "\n\n".join(parts + [_table(table) for table in tables if table.on_terminal])


def _table(table: Table) -> str:
    rows = [[column.title for column in table.columns], *table.shown()]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, ["-" * width for width in widths])
    layout = [f"{'<>'[right]}{width}" for right, width in zip(table.numeric(), widths, strict=True)]
    lines = ["  " + "  ".join(map(format, row, layout)).rstrip() for row in rows]
    note = fill(table.note, WIDTH, initial_indent="  ", subsequent_indent="  ")
    return "\n".join([table.title, *lines, note]).rstrip()
