"""Text as people really have it, text that is too much, and text that is nonsense."""

import random
import re
import sys

import pytest

from groovepy.formats.dsl import graphs
from groovepy.formats.dsl.reader import parse_grammar, read_grammar
from groovepy.formats.loading import bundled
from groovepy.model.problems import InputError
from tests.dsl.trying import errors
from tests.running import CHECKOUT

CLEAN = """# Caf\u00e9
rule r {
  match  a:Caf\u00e9 -next-> b <-next- c
  where  a.n - 1 <= 2, a.n >= 0, a.s != "\u00e9"
}
graph { a:Caf\u00e9 { n = 1, s = "x" } -next-> b }
"""


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("  ", "\t").rstrip().encode(),
        CLEAN.replace("  ", "\u00a0").encode(),
        CLEAN.replace(":Caf\u00e9 -", ":Cafe\u0301 -").encode(),
        re.sub('"(.)"', "\u201c\\1\u201d", CLEAN).encode(),
        CLEAN.replace("->", "\u2192").replace("<-", "\u2190").encode(),
        CLEAN.replace("-", "\u2013").encode(),
        CLEAN.replace("<=", "\u2264").replace(">=", "\u2265").replace("!=", "\u2260").encode(),
    ],
    ids=range(12),
)
def test_the_same_as_a_clean_file(content, tmp_path):
    (tmp_path / "a.gg").write_bytes(content)
    found, expected = read_grammar(tmp_path / "a.gg"), parse_grammar(CLEAN)
    assert (found.rules, found.start) == (expected.rules, expected.start)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("let n = " + "(" * 5000 + "1" + ")" * 5000, "nested too deeply"),
        ("let n = " + "1 + " * 5000 + "1", "100 operators deep"),
        ("rule r { " + "forall { " * 5000 + "}" * 5001, "nested too deeply"),
        ("rule r { match a -" + "(" * 5000 + "e" + ")" * 5000 + "-> b }", "nested too deeply"),
        ("control " + "{" * 5000 + "}" * 5000, "nested too deeply"),
        ("graph { for i in 0..2000000000 { a[i] } }", "at most 5,000,000 times"),
        ("graph { for i in 0..3000 { for j in 0..3000 { a } } }", "at most 5,000,000 times"),
        ("rule r { for i in 0..10001 { match a[i] } }", "at most 10,000 times"),
        ("let n = " + "9" * 1001, "at most 1000 digits"),
        (
            'let s0 = "ab"' + "".join(f"\nlet s{i + 1} = s{i} + s{i}" for i in range(40)),
            "too large",
        ),
        (
            "rule r { let v0 = 1" + "".join(f"\nlet w{i} = w{i + 1}" for i in range(3000)) + " }",
            "nested too deeply",
        ),
    ],
    ids=range(11),
)
def test_limits(text, message):
    assert message in errors(text)[0].message


@pytest.mark.parametrize(
    "opener", ["forall {", "forbid { match a;", "exists { match a\n", "if true {\n"]
)
@pytest.mark.parametrize("depth", [101, 102, 103, 500])
def test_deep_nesting_is_one_error(opener, depth):
    (problem,) = errors("rule r {" + opener * depth + "}\n" * (depth + 1) + "graph { a }")
    assert "nested too deeply" in problem.message


def test_an_empty_file_is_refused(tmp_path):
    (tmp_path / "a.gg").write_text("\n")
    with pytest.raises(InputError, match="this file is empty"):
        read_grammar(tmp_path / "a.gg")


def test_the_size_of_a_graph_is_limited(monkeypatch):
    monkeypatch.setattr(graphs, "MAX_NODES", 10)
    assert "at most 10 nodes" in errors("graph { for i in 0..11 { a[i] } }")[0].message


def test_forty_blocks_can_nest():
    text = "rule r { " + "exists { match :A; " * 40 + "}" * 41
    assert len(list(parse_grammar(text).rules[0].root.walk())) == 41


def test_a_flood_of_syntax_errors_is_cut_short():
    assert len(errors("rule r {\n" + "match ->\n" * 5000 + "}")) == 100


def calls_to_load(text):
    calls = 0

    def count(*_):
        nonlocal calls
        calls += 1

    sys.setprofile(count)
    try:
        parse_grammar(text)
    finally:
        sys.setprofile(None)
    return calls


@pytest.mark.parametrize(
    "make",
    [
        lambda n: f"graph {{ for i in 0..{10 * n} {{ c[i]:C {{ n = i }} -e-> c[i / 2] }} }}",
        lambda n: "graph {\n" + "".join(f"c{i}:C -e-> c{i // 2}\n" for i in range(20 * n)) + "}",
        lambda n: (
            "graph { a.n = 0 }"
            + "".join(f"\nrule r{i} {{ match a; set a.n = {i}; create a.f{i} }}" for i in range(n))
        ),
    ],
    ids=["loop", "lines", "rules"],
)
def test_the_work_of_loading_is_linear(make):
    parse_grammar(make(1))
    assert calls_to_load(make(300)) < 10.5 * calls_to_load(make(30))


def samples():
    page = (CHECKOUT / "docs/language.md").read_text(encoding="utf-8")
    files = [file for folder in bundled().values() for file in folder.glob("*.gg")]
    texts = [file.read_text(encoding="utf-8") for file in files]
    return [re.sub("#.*", "", t) for t in texts + re.findall(r"```gg\n(.*?)```", page, re.DOTALL)]


def mutants(seed, count):
    dice = random.Random(seed)
    texts = [re.findall(r"\w+|<?->?|[^\w ]", text) for text in samples()]
    words = sorted({word for text in texts for word in text} | set("`'\\?~@\0\u2192\u202e"))
    for _ in range(count):
        tokens = list(dice.choice(texts))
        for _ in range(dice.choice([1, 1, 1, 2, 5])):
            at, other = dice.randrange(len(tokens)), dice.randrange(len(tokens))
            if tokens[at].isalnum() and dice.random() < 0.6:
                tokens[at] = dice.choice([token for token in tokens if token.isalnum()])
            else:
                new = dice.choice([[], [dice.choice(words)], tokens[other : other + 4]])
                tokens[at : at + dice.randrange(2)] = new
        yield re.sub(r" ?(\.|[<>=!] =) ?", lambda m: m[1].replace(" ", ""), " ".join(tokens))


@pytest.mark.parametrize("seed", range(4))
def test_nonsense_gives_a_grammar_or_our_own_error(seed):
    loaded = 0
    for text in mutants(seed, 150):
        try:
            parse_grammar(text)
            loaded += 1
        except InputError as failure:
            assert all(problem.place and problem.render() for problem in failure.problems), text
    assert 5 < loaded < 145
