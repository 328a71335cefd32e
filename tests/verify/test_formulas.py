"""How formulas are read, and what is said about wrong ones."""

import pytest

import groovepy
from groovepy.model.problems import Place
from groovepy.verify.parser import parse
from groovepy.verify.tokens import Source
from tests.verify.systems import load_text

COUNTER = """
rule count(n) { match c:Counter; let n = c.value; where n < 2; set c.value = n + 1 }
condition shows(text, half, odd, c) {
  match c:Counter; let text = c.text; let half = c.half; let odd = c.odd
}
condition F {}
graph start { c:Counter { value = -1, text = "a \\"b\\", c", half = 0.1, odd = true } }
"""


def read(text, logic):
    return parse(Source(text, Place("test")), logic)


@pytest.mark.parametrize(
    ("logic", "text", "same"),
    [
        ("ctl", "E a U b", "E(a U b)"),
        ("ctl", "E[a U b]", "E(a U b)"),
        ("ctl", "AG a & b", "(A(G a)) & b"),
        ("ctl", "AGEF !a", "A G (E F (!a))"),
        ("ctl", "!EF a | b", "(!(EF a)) | b"),
        ("ctl", "A[] a", "AG a"),
        ("ctl", "E<> a", "EF a"),
        ("ltl", "[]<>a", "G(F a)"),
        ("ltl", "□(a → ◇¬b)", "G(a -> F !b)"),
        ("ltl", "G a U b", "G(a U b)"),
        ("ltl", "GF a U b", "(G F a) U b"),
        ("ltl", "[]a U b", "(G a) U b"),
        ("ltl", "!a U b W c", "(!a) U (b W c)"),
        ("ltl", "a U G b & c", "(a U (G b)) & c"),
        ("ltl", "a && b || c /\\ d", "(a & b) | (c & d)"),
        ("ltl", "a->b->c <-> d", "(a -> (b -> c)) <-> d"),
        ("ltl", "a <- b", "b -> a"),
        ("ltl", "get-left->k.r", "`get-left` -> `k.r`"),
        ("ltl", "'r(1,\"x\")'", 'r(1, "x")'),
    ],
)
def test_spellings_and_precedence(logic, text, same):
    assert read(text, logic) == read(same, logic)
    assert read(text, logic) != read(f"!({same})", logic)


@pytest.mark.parametrize(
    ("logic", "text", "marked", "words"),
    [
        ("ctl", "AG(go_hungry", "", "expected ')'"),
        ("ctl", "", "", "ends too early"),
        ("ctl", "AG go_hungry take_left", "take_left", "expected an operator"),
        ("ctl", "go_hungry and take_left", "and", "write '&' for 'and'"),
        ("ctl", "AG not take_left", "take_left", "write '!' for 'not'"),
        ("ctl", "EF ? a", "?", "unexpected '?'"),
        ("ctl", "E[true U true)", ")", "expected ']'"),
        ("ctl", "AGF take_left", "F", "F needs an A or an E"),
        ("ctl", "true U take_left", "U", "A(… U …)"),
        ("ctl", "A take_left", "A", "must be followed by"),
        ("ltl", "G EF take_left", "E", "LTL has no E"),
        ("ltl", "G take_lfet", "take_lfet", "did you mean 'take_left'?"),
        ("ltl", "Gtake_left", "Gtake_left", "put a space"),
        ("ltl", "F final", "final", "did you mean '$final'?"),
        ("ltl", "F $finall", "$finall", "did you mean '$final'?"),
        ("ltl", "F $fair", "$fair", "premise"),
        ("ltl", "F take_left(1)", "take_left(1)", "has 0 parameters"),
        ("ltl", 'F "take_left"', '"take_left"', "name(arguments)"),
        ("ltl", 'F "take_left', '"', "not closed"),
        ("ltl", "(" * 500 + "true", "(", "nested deeper"),
        ("ltl", "X" * 500 + " true", "X" * 500, "nested deeper"),
        ("ltl", "true U " * 500 + "true", "true", "nested deeper"),
        ("ltl", "F r(" + "p[" * 2000, "[", "expected ']'"),
    ],
    ids=lambda value: value[:30],
)
def test_a_wrong_formula_gets_a_caret(logic, text, marked, words):
    with pytest.raises(groovepy.InputError) as raised:
        groovepy.check("philosophers", **{logic: text})
    (problem,) = raised.value.problems
    place = problem.place
    assert place.text[place.column - 1 :][: place.width] == marked
    assert words in str(raised.value) and "^" in str(raised.value)


def test_the_errors_of_all_named_properties_point_into_the_file(tmp_path):
    text = 'rule go {}\ngraph start {}\nproperty a: ctl "AG og"\nproperty b: ltl "G (go"\n'
    with pytest.raises(groovepy.InputError) as raised:
        groovepy.check(load_text(tmp_path, text))
    assert [(p.place.line, p.place.column) for p in raised.value.problems] == [(3, 21), (4, 23)]


def test_long_and_deep_formulas():
    wide = " & ".join(["G(take_left | !take_left)"] * 1200)
    equivalences = " <-> ".join(["go_hungry"] * 90)
    deep = "X" * 90 + " true"
    assert groovepy.check("philosophers", ltl=[wide, equivalences, deep], ctl=equivalences)
    assert groovepy.check("philosophers", ctl="EX" * 45 + " true")


def test_many_recurring_premises_do_not_multiply_the_automaton():
    rules = ["go_hungry", "take_left", "take_right", "release_left", "release_right"]
    premises = [f"G F({a} | {b})" for a in rules for b in rules]
    assert groovepy.check("philosophers", ltl=f"{' & '.join(premises)} -> G !$deadlock")


def test_atoms_with_arguments(tmp_path):
    expected = {
        "count(-1) & AX count(0) & EF count(1)": True,
        "EF count(2)": False,
        '"count(-1)" & count(_)': True,
        'shows("a \\"b\\", c", 0.1, true, _)': True,
        "shows(_, 1, _, _) | shows(_, _, false, _) | shows('a', _, _, _)": False,
        'AG(`F` & "F()")': True,
        "$start & AX !$start & AF($final & $result & $deadlock) & !EF $error": True,
    }
    report = groovepy.check(load_text(tmp_path, COUNTER), ctl=expected)
    assert {result.property: result.holds for result in report} == expected
    assert report.never_true[0] == "count(2)"


@pytest.mark.parametrize(
    ("atom", "words"),
    [
        ("count(true)", "of type int"),
        ("shows(a, _, _, _)", 'write "a"'),
        ("shows(_,_,_,1)", "a node"),
    ],
)
def test_an_argument_of_the_wrong_type(tmp_path, atom, words):
    with pytest.raises(groovepy.InputError, match=words):
        groovepy.check(load_text(tmp_path, COUNTER), ctl=atom)
