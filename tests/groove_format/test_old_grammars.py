"""What only old versions of GROOVE accept is read as its modern form, with a warning."""

import pytest

from tests.groove_format.build import NAMESPACE, edges, gxl, load, refusal, warnings

START = "a[let:v=1]"


@pytest.mark.parametrize(
    ("old", "modern"),
    [
        ("x -v-> n; n[attr:]", "x -v-> n; n[int:]"),
        ("x[pred:v=1]", "x[test:v==1]"),
        ("x[test:bool:lt(v,2)]", "x[test:v<2]"),
        ("x[letnew:w=2]", "x[new:let:w=2]"),
        ("q[forall=k:]; x[forall=k:del:e]", "q[forall=k:]; x[del=k:e]"),
        (gxl("x[del:]").replace(NAMESPACE, ""), "x[del:]"),
    ],
)
def test_old_rule(tmp_path, old, modern):
    grammar = load(tmp_path, old, START)
    assert "only old versions of GROOVE" in warnings(grammar)
    assert grammar.rules == load(tmp_path, modern, START).rules


def test_old_forms_that_still_work_get_no_warning(tmp_path):
    grammar = load(tmp_path, "x[par=$1:, test:v=1]", START)
    assert grammar.warnings == ()
    assert grammar.rules == load(tmp_path, "x[par:0, test:v==1]", START).rules


def test_an_edge_that_groove_drops_is_dropped_with_a_warning(tmp_path):
    grammar = load(tmp_path, "q[exists=k:]; x[exists=k:e]", "a[e]")
    assert not any(level.pattern.edges for level in grammar.rules[0].root.walk())
    assert "no effect" in warnings(grammar)


def test_a_value_of_several_sorts_is_refused(tmp_path):
    assert "unclear" in refusal(tmp_path, "x -v-> n; n[attr:]", "a[let:v=1, let:v=true]")


def test_a_flag_that_is_a_number(tmp_path):
    grammar = load(tmp_path, "x[flag:10]", "a[flag:10]")
    assert edges(grammar.start) == {"a-flag:10-a"}
    assert "not an identifier" in warnings(grammar)


def test_a_priority_in_the_file_name(tmp_path):
    grammar = load(tmp_path, files={"k/5.go.gpr": "x"})
    assert [(rule.name, rule.priority) for rule in grammar.rules] == [("k.go", 5)]
    assert "a priority in the name" in warnings(grammar)


@pytest.mark.parametrize("version", ["", "3.1"])
def test_the_graph_named_start_is_the_default(tmp_path, version):
    assert load(tmp_path, start="a", startGraph="", grammarVersion=version).start.nodes == ("a",)


def test_a_missing_program_that_is_switched_off(tmp_path):
    grammar = load(tmp_path, controlProgram="control", enableControl="false")
    assert "switched off and missing" in warnings(grammar)


def test_an_inherited_field_that_is_declared_again(tmp_path):
    types = "a[type:A, int:v]; b[type:B, int:v]; b -sub:-> a"
    grammar = load(tmp_path, types=types, grammarVersion="3.0")
    assert [edge.source for edge in grammar.types.edges] == ["A"]
    assert "both inherits and declares" in warnings(grammar)
