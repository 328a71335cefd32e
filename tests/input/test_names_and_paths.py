"""One grammar, saved and named in odd ways, gives the same answers through every command."""

import json
import os
import shutil
import sys
from pathlib import Path
from unicodedata import normalize

import pytest
from click.testing import CliRunner

from groovepy.cli.main import main

TEXT = """
type Gäst { flag müde; größe: int; आयु: int; खाना -> Gäst }
rule réveil { match g:Gäst -खाना-> h; delete g.müde; set g.größe = g.आयु + 1 }
condition जागा { match g:Gäst; forbid g.müde }
control { repeat réveil; जागा }
graph départ {
  zoë:Gäst { müde, größe = 1, आयु = 1 } <-खाना-> b:Gäst { müde, größe = 5, आयु = 5 }
}
"""
SAVED = {
    "decomposed accents": lambda text: normalize("NFD", text).encode(),
    "two marks": lambda text: f"\ufeff{text}".encode("utf-8-sig"),
    "the end of a DOS file": lambda text: f"{text}\x1a".replace("\n", "\r\n").encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
}
NAMES = ["my file é 日本", "~draft", "a#b%s[1]&"]
NAMES += [os.fsdecode(b"caf\xe9")] if sys.platform == "linux" else []


def run(*arguments, status=0):
    result = CliRunner().invoke(main, [*map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == status, result.output
    return result


@pytest.fixture(autouse=True)
def clean(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("clean.gg").write_text(TEXT, encoding="utf-8")
    run("convert", "clean.gg", "clean.gps")


def check_commands(grammar):
    assert "0 errors" in run("validate", grammar).stdout
    for ending in "aut", "DOT", "gxl", "graphml", "json":
        assert "5 states" in run("explore", grammar, "-o", f"space é.{ending}").stdout
    run("check", grammar, "--ctl", normalize("NFD", "EF réveil & AF जागा"), "-o", "é.HTML")
    assert len(json.loads(run("apply", grammar, "réveil", "--json").stdout)["results"]) == 2
    assert "müde" in run("draw", grammar, "--rule", "réveil").stdout
    for copy in "copy.GG", "copy.GPS/":
        run("convert", grammar, copy)
        assert "5 states" in run("explore", copy).stdout


@pytest.mark.parametrize("kind", ["gg", "gps"])
@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_ways_to_save(kind, save):
    for file in [Path("clean.gg"), *Path("clean.gps").iterdir()]:
        file.write_bytes(save(file.read_text(encoding="utf-8")))
    check_commands(f"clean.{kind}")


@pytest.mark.parametrize("kind", ["gg", "gps"])
@pytest.mark.parametrize("name", NAMES, ids=ascii)
def test_ways_to_name(kind, name):
    os.rename(f"clean.{kind}", f"{name}.{kind.upper()}")
    check_commands(f"{name}.{kind.upper()}/")


@pytest.mark.parametrize("name", NAMES, ids=ascii)
def test_names_of_graph_files_and_new_folders(name):
    Path(f"{name}.EDGELIST").write_text("a b\n", encoding="utf-8")
    for command in "iso", "match", "mcs":
        run(command, f"{name}.EDGELIST", f"{name}.EDGELIST")
    run("new", name)
    run("validate", name)


def test_strings_keep_their_accents_as_typed():
    text = 'condition two { match a; where length(a.s) == 2 }\ngraph { a.s = "e\u0301" }'
    Path("string.gg").write_text(text, encoding="utf-8")
    run("convert", "string.gg", "string.gps")
    for grammar in "string.gg", "string.gps":
        run("check", grammar, "--ctl", "two")


def test_a_stray_copy_in_a_folder_is_named():
    os.mkdir("both")
    for name in "model.gg", "model - Copy.gg":
        shutil.copy("clean.gg", f"both/{name}")
    assert "model - Copy.gg; rename one, or move" in run("explore", "both", status=2).stderr


def test_a_zip_of_texts_says_what_to_do():
    shutil.make_archive("texts", "zip", base_dir="clean.gg")
    assert "unpacked" in run("explore", "texts.zip", status=2).stderr


def test_an_error_in_a_very_long_line_shows_what_is_near():
    Path("long.gg").write_text("graph { " + "a, " * 9999 + "&" + ", b" * 9999, encoding="utf-8")
    _, text, caret, *_ = run("explore", "long.gg", status=2).stderr.splitlines()
    assert len(text) < 110 and text[caret.index("^")] == "&"
