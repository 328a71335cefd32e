"""Grammars load as people really have them, and files past a limit are refused."""

import zipfile

import pytest
from attrs import evolve

from groovepy.formats import files
from groovepy.formats.groove.reader import read_grammar, read_graph
from groovepy.model.problems import InputError
from tests.groove_format.build import edges, gxl, refusal, write

SAVED_AS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "tabs": lambda text: text.replace("\n", "\n\t").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
}
JUNK = ["._r.gpr", ".DS_Store", ".svn/r.gpr", "__MACOSX/toy.gps/r.gpr", "r.gpr~", "#r.gpr#"]


@pytest.fixture
def path(tmp_path):
    rules = {"dépôt/été.gpr": 'x[del:café, new:let:v="€"]'}
    control = "// déjà\ndépôt.été;\n"
    return write(tmp_path / "my grammars", None, "a[café]", None, control, rules, remark="é")


def pack(path, prefix, junk=()):
    with zipfile.ZipFile(path.parent / "toy.gps.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for file in path.rglob("*"):
            archive.write(file, prefix + file.relative_to(path).as_posix())
        for name in junk:
            archive.writestr(name, b"\0\5")
    return path.parent / "toy.gps.zip"


@pytest.mark.parametrize("save", SAVED_AS.values(), ids=SAVED_AS)
def test_encodings(path, save):
    clean = read_grammar(path)
    for file in path.rglob("*.*"):
        file.write_bytes(save(file.read_text("utf-8")))
    assert read_grammar(path) == clean


def test_a_declared_encoding(tmp_path):
    text = '<?xml version="1.0" encoding="KOI8-R"?>' + gxl("a[да]")
    (tmp_path / "g.gst").write_bytes(text.encode("koi8-r"))
    assert edges(read_graph(tmp_path / "g.gst")) == {"a-да-a"}


def test_upper_case_extensions(path):
    clean = read_grammar(path)
    for file in [*path.rglob("*.*"), path]:
        file.rename(file.with_suffix(file.suffix.upper()))
    assert read_grammar(path.with_suffix(".GPS")) == clean


def test_junk_is_ignored(path):
    clean = read_grammar(path)
    for name in JUNK:
        (path / name).parent.mkdir(parents=True, exist_ok=True)
        (path / name).write_bytes(b"\0\5")
    assert read_grammar(path) == clean


def test_a_stray_copy_of_a_rule_is_named(tmp_path):
    assert "'r copy' cannot be the name" in refusal(tmp_path, "x", files={"r copy.gpr": "x"})


@pytest.mark.parametrize("prefix", ["toy.gps/", "", "download/toy.gps/", "../toy.gps/"])
def test_a_zip_is_read_without_unpacking(path, prefix):
    archive = pack(path, prefix, JUNK)
    before = set(path.parents[1].rglob("*"))
    assert evolve(read_grammar(archive), warnings=()) == read_grammar(path)
    assert set(path.parents[1].rglob("*")) == before


def test_what_is_no_grammar(tmp_path, path):
    with pytest.raises(InputError, match="not a zip file"):
        read_grammar(path / "start.gst")
    with pytest.raises(InputError, match="no such file"):
        read_grammar(tmp_path / "absent.gps")
    (tmp_path / "empty").mkdir()
    with pytest.raises(InputError, match="no GROOVE grammar here"):
        read_grammar(tmp_path / "empty")
    write(tmp_path)
    with pytest.raises(InputError, match="several grammars"):
        read_grammar(tmp_path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not well-formed XML"),
        ("\n\n<gxl>\n<graph>\n</gxl>", "g.gst:5: error: this is not well-formed XML"),
        ("<html/>", "holds no GXL graph"),
        ("<gxl><graph><node/></graph></gxl>", "this node has no 'id'"),
        (gxl("a -e-> b").replace('<node id="b"/>', ""), "node 'b', which does not exist"),
        ('<!DOCTYPE gxl [<!ENTITY e "x">]>' + gxl("a"), "entities are not allowed"),
        ("\0\0\0\1", "not a text file"),
    ],
)
def test_broken_gxl(tmp_path, text, message):
    (tmp_path / "g.gst").write_text(text)
    with pytest.raises(InputError, match=message):
        read_graph(tmp_path / "g.gst")


def test_the_limits_on_size(path, monkeypatch):
    archive = pack(path, "")
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 200)
    monkeypatch.setattr(files, "MAX_UNPACKED_BYTES", 400)
    with pytest.raises(InputError, match="larger than the limit"):
        read_grammar(path)
    with pytest.raises(InputError, match="unpacks to more than the limit"):
        read_grammar(archive)


@pytest.mark.parametrize(
    "rule",
    [
        "x[e" + "*" * 5000 + "]",
        "x[test:" + "!" * 5000 + "true]",
        "; ".join(f"q{i}[forall:]; q{i + 1} -in-> q{i}" for i in range(200)) + "; q200[exists:]",
    ],
    ids=["label", "expression", "quantifiers"],
)
def test_the_limit_on_nesting(tmp_path, rule):
    assert "deeper than the limit of 100" in refusal(tmp_path, rule)
