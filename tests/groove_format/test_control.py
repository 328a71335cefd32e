"""Control programs: their syntax, their names and their faults."""

import pytest

from groovepy.model.control import (
    AnyOf,
    Atomic,
    Block,
    Call,
    Choice,
    Declare,
    Formal,
    Halt,
    If,
    Procedure,
    Read,
    Star,
    Until,
    While,
    Write,
)
from groovepy.model.values import Sort, Value
from tests.groove_format.build import load, refusal

CHANGE = "x[del:]"
RULES = {
    **dict.fromkeys(["a.gpr", "b.gpr", "k/c.gpr", "k/m/d.gpr", "try.gpr", "x-1.gpr"], CHANGE),
    "test.gpr": "x",
    "off.gpr": f"{CHANGE}; enabled=false",
}
PARAMETERS = {"p.gpr": "x[del:, parout:0]; x -v-> n; n[int:, par:1]; x -w-> s; s[string:, par:2]"}
A, B = Call("a"), Call("b")


@pytest.mark.parametrize(
    ("program", "statement"),
    [
        ("a|b;", Choice((A, B))),
        ("choice a; or {b;}", Choice((A, Block((B,))))),
        ("(a|b)*;", Star(Choice((A, B)))),
        ("a+;", Star(A, at_least_once=True)),
        ("#a;", While(A)),
        ("alap a;", While(A)),
        ("while (a|true) b;", While(Choice((A, Block())), B)),
        ("do b; until (a)", Until(A, B, body_first=True)),
        ("if (a) if (b) a; else b;", If(A, If(B, A, B))),
        ("try a; else halt", If(A, Block(), Halt())),
        ("<a; b;>", Atomic(Block((A, B)))),
        ("/* one\n two */ a(); // three", Call("a", ())),
        ("`try`;", Call("try")),
        ("x-1;", Call("x-1")),
        ("import k.m.d; d;", Call("k.m.d")),
    ],
)
def test_statement(tmp_path, program, statement):
    assert load(tmp_path, control=program, files=RULES).control.main == Block((statement,))


@pytest.mark.parametrize(
    ("program", "names"),
    [
        ("any;", "a b try x-1"),
        ("k.any;", "k.c"),
        ("k.*.any;", "k.c k.m.d"),
        ("*.any;", "a b k.c k.m.d try x-1"),
        ("import k.c; any;", "a b k.c try x-1"),
        ("other; function unused() { a; }", "b try x-1"),
        ("any; recipe r() { f; } function f() { a; b; }", "r try x-1"),
    ],
)
def test_group(tmp_path, program, names):
    main = load(tmp_path, control=program, files=RULES).control.main
    assert main == Block((AnyOf(tuple(names.split())),))


def test_arguments(tmp_path):
    program = 'int n; p(_, out n, "a\\"b"); node x := p(n, _); p(out x, -1 - 2 * 3, _);'
    assert load(tmp_path, control=program, files=PARAMETERS).control.main.statements == (
        Declare(("n",), Sort.INT),
        Call("p", (None, Write("n"), Value.of('a"b'))),
        Declare(("x",), None),
        Call("p", (Write("x"), Read("n"), None)),
        Call("p", (Write("x"), Value.of(-7), None)),
    )


def test_procedures_belong_to_their_package(tmp_path):
    files = RULES | {"k/lib.gcp": "package k; recipe go(int n) priority 2 { c; }"}
    grammar = load(tmp_path, control="k.go(1);", files=files, controlProgram="main k.lib")
    body = Block((Call("k.c"),))
    expected = Procedure("k.go", (Formal("n", Sort.INT),), body, recipe=True, priority=2)
    assert grammar.control.procedures == (expected,)


@pytest.mark.parametrize(
    ("program", "message"),
    [
        ("a\nb;", "main.gcp:2:1: error: unexpected 'b'"),
        ("a", "is a ';' missing"),
        ("tesst;", "did you mean 'test'?"),
        ("import k.z;", "there is no rule, function or recipe 'k.z'"),
        ("package k; a;", "the package must be the folder"),
        ("function f() priority 1 { a; }", "only a recipe has a priority"),
        ("off;", "disabled"),
        ("int n; p(_, out n, _); p(_, n + 1, _);", "cannot be part of a larger argument"),
        ("node x, y := p;", "gives 1 output"),
        ("{" * 200 + "}" * 200, "deeper than the limit"),
    ],
)
def test_fault(tmp_path, program, message):
    assert message in refusal(tmp_path, control=program, files=RULES | PARAMETERS)


def test_there_is_one_main_program(tmp_path):
    files = RULES | {"more.gcp": "b;"}
    assert "only one" in refusal(tmp_path, control="a;", files=files, controlProgram="main more")
