"""Control programs, as the model that they give. Each is also written out and read again."""

import pytest

from groovepy.formats.dsl.reader import parse_grammar
from groovepy.formats.dsl.writer import write_grammar
from groovepy.model import control as c
from groovepy.model.values import Sort, Value
from tests.dsl.trying import counts

RULES = """param two = 2
rule a {}
rule b {}
rule p(n, out x: int, y: int) { match n -x-> x, n -y-> y }
graph { n { x = 1, y = 2 } }
"""
A, B, SKIP = c.Call("a"), c.Call("b"), c.Block()


@pytest.mark.parametrize(
    ("program", "expected"),
    [
        ("a; b", c.Block((A, B))),
        ("a\n| b", c.Choice((A, B))),
        ("(a | b)*", c.Star(c.Choice((A, B)))),
        ("{ a; b }+", c.Star(c.Block((A, B)), at_least_once=True)),
        ("repeat a", c.While(A)),
        ("try a", c.If(A)),
        ("try a\nelse b", c.If(A, SKIP, B)),
        ("if a { b } else if b { a }", c.If(A, B, c.If(B, A))),
        ("while true { b }", c.While(SKIP, B)),
        ("until a { b }", c.Until(A, B)),
        ("do { b } while a", c.While(A, B, body_first=True)),
        ("do { b } until a", c.Until(A, B, body_first=True)),
        ("atomic { a; halt }", c.Atomic(c.Block((A, c.Halt())))),
        ("any", c.AnyOf(("a", "b", "p"))),
        ("a; other", c.Block((A, c.AnyOf(("b", "p"))))),
        ("any[a, p]", c.AnyOf(("a", "p"))),
        (
            "var v: int; p(_, out v, two); p(_, _, v)",
            c.Block(
                (
                    c.Declare(("v",), Sort.INT),
                    c.Call("p", (None, c.Write("v"), Value.of(2))),
                    c.Call("p", (None, None, c.Read("v"))),
                )
            ),
        ),
    ],
)
def test_statements(program, expected):
    grammar = parse_grammar(f"{RULES}control {{ {program} }}")
    assert grammar.control.main == expected
    assert parse_grammar(write_grammar(grammar)).control == grammar.control


def test_a_recipe_is_one_transition_and_a_function_is_not():
    text = """rule add(in k: int) { match t; where t.n < 4; set t.n = t.n + k }
    graph { t.n = 0 }
    control { repeat twice(1) }
    KIND twice(k: int) { add(k); add(k) }"""
    assert counts(text.replace("KIND", "recipe")) == (3, 2)
    assert counts(text.replace("KIND", "function")) == (5, 4)
