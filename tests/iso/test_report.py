import csv
import re

import pytest

from groovepy import InputError
from groovepy.experiments.report import Bars, Column, ExperimentReport, Lines, Table

NAMES = ["=1+1", "+x", "-x", "@x", " =x", "<b>$\\oops$"]
TABLE = Table(
    "figures",
    "Figures",
    [Column("name"), Column("share", ".2f")],
    [*([name, -1.23456] for name in NAMES), ["none", None]],
)
PLOTS = [
    Bars("Bars", "s", dict.fromkeys(NAMES, 1.5), log=True),
    Bars("Zeros", "s", {"a": 0}, log=True),
    Lines("Lines", "n", "s", {NAMES[-1]: [(1, 2), (3, 4)], "empty": []}, log_y=True),
    Lines("Nothing", "n", "s", {"empty": []}, log_y=True),
]
REPORT = ExperimentReport("trial", "A <trial>", "Of all forms.", [TABLE], PLOTS, {})


def test_text_has_aligned_figures():
    lines = str(REPORT).splitlines()
    assert lines[-1] == "  none            -"
    assert lines[-2] == "  <b>$\\oops$  -1.23"


def test_no_cell_of_a_csv_file_is_a_formula(tmp_path):
    REPORT.save(tmp_path)
    rows = list(csv.reader((tmp_path / "figures.csv").read_text().splitlines()))
    assert [row[0] for row in rows[1:7]] == [*(f"'{name}" for name in NAMES[:5]), NAMES[5]]
    assert rows[1][1] == "-1.23456"
    assert rows[-1] == ["none", ""]


@pytest.mark.filterwarnings("error")
def test_the_page_stands_alone(tmp_path):
    written = REPORT.save(tmp_path / "new" / "folder")
    assert sorted(written) == sorted(written[0].parent.iterdir())
    page = written[-1].read_text()
    assert page.count("<svg") == len(PLOTS)
    assert "<b>" not in page and "<trial>" not in page and "<script" not in page
    assert not re.search(r"(src|href)=\"[^#]", page)


def test_a_file_in_place_of_the_folder_is_kept(tmp_path):
    (tmp_path / "mine").write_text("precious")
    with pytest.raises(InputError, match="it is a file"):
        REPORT.save(tmp_path / "mine")
    assert (tmp_path / "mine").read_text() == "precious"
