"""The tables and plots of a report, as plain values."""

from collections.abc import Callable, Mapping, Sequence
from os import PathLike
from pathlib import Path

from attrs import frozen

from groovepy.formats.files import user_path

Cell = str | int | float | None  # None: there is no figure
Tick = Callable[[str, int, int], None]  # what is under way, the steps done, and all steps


@frozen
class Column:
    title: str
    format: str = ""  # for numbers, as `format` takes it; CSV files keep every digit

    def show(self, cell: Cell) -> str:
        if cell is None:
            return "-"
        return cell if isinstance(cell, str) else format(cell, self.format)


@frozen
class Table:
    name: str  # of its CSV file
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    note: str = ""
    on_terminal: bool = True  # false for raw measurements, which only go to a CSV file

    def shown(self) -> list[list[str]]:
        return [[c.show(cell) for c, cell in zip(self.columns, r, strict=True)] for r in self.rows]

    def numeric(self) -> list[bool]:
        """Whether each column is aligned to the right."""
        return [
            bool(column.format) or not any(isinstance(row[index], str) for row in self.rows)
            for index, column in enumerate(self.columns)
        ]


@frozen
class Bars:
    title: str
    unit: str
    values: Mapping[str, float]
    log: bool = False
    format: str = ".3g"  # of the figure beside each bar


@frozen
class Lines:
    title: str
    x: str  # the titles of the axes
    y: str
    series: Mapping[str, Sequence[tuple[float, float]]]
    log_x: bool = False
    log_y: bool = False


@frozen(repr=False)
class ExperimentReport:
    """The outcome of an experiment. `print` shows its tables."""

    _name: str  # of its HTML file
    _title: str
    _introduction: str
    _tables: Sequence[Table]
    _plots: Sequence[Bars | Lines]
    _summary: Mapping[str, object]

    def summary(self) -> dict[str, object]:
        """The figures that the experiment's command prints with `--json`."""
        return dict(self._summary)

    def __repr__(self) -> str:
        return f"<ExperimentReport: {self._title}>"

    def __str__(self) -> str:
        from groovepy.experiments.report.text import as_text

        return as_text(self._title, self._introduction, self._tables)

    def save(self, folder: str | PathLike[str]) -> list[Path]:
        """Writes a CSV file for each table and one HTML page, and tells where they are."""
        from groovepy.experiments.report.files import as_csv, write_files
        from groovepy.experiments.report.page import as_html

        files = {f"{table.name}.csv": as_csv(table) for table in self._tables}
        page = as_html(self._title, self._introduction, self._tables, self._plots)
        return write_files(user_path(folder), {**files, f"{self._name}.html": page})
