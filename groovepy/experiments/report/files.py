"""The files of a report."""

import csv
import io
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from groovepy.experiments.report.content import Cell, Table
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.wording import cause_of


def as_csv(table: Table) -> str:
    text = io.StringIO()
    rows = [[column.title for column in table.columns], *table.rows]
    csv.writer(text).writerows([_harmless(cell) for cell in row] for row in rows)
    return text.getvalue()


def _harmless(cell: Cell) -> Cell:
    """An apostrophe keeps a spreadsheet from running a text as a formula."""
    risky = isinstance(cell, str) and (
        cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r", "\n"))
    )
    return f"'{cell}" if risky else cell


def check_folder(folder: Path) -> None:
    """Makes the folder, so that a long experiment does not end with nowhere to write."""
    with _staging(folder):
        pass


def write_files(folder: Path, files: Mapping[str, str]) -> list[Path]:
    """No file is replaced until all are written in full."""
    with _staging(folder) as staging:
        for name, text in files.items():
            (staging / name).write_bytes(text.encode(errors="replace"))
        for name in files:
            os.replace(staging / name, folder / name)
    return [folder / name for name in files]


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(prefix=".groovepy-", dir=folder) as staging:
            yield Path(staging)
    except OSError as error:
        reason = "it is a file" if folder.is_file() else cause_of(error)
        message = f"cannot write the report to this folder: {reason}"
        raise InputError(Problem(message, Place(str(folder)), "name another folder")) from None
