"""The kinds of work that `linear.py` times: grammars that go once over a long list."""

from typing import NamedTuple

from attrs import evolve

import groovepy
from groovepy.formats.dsl.reader import parse_grammar
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.values import Value


class Shape(NamedTuple):
    text: str
    per_node: int = 1  # transitions
    extra: int = 0
    grows: bool = False  # whether it starts from one cell instead of the whole list

    def steps(self, size):
        return self.per_node * (size - 1) + self.extra


WALK = "rule walk { match l:List -at-> a -next-> b; delete l -at-> a; create l -at-> b }"

SHAPES = {
    "a cursor walks the list": Shape(WALK),
    "a flag walks the list": Shape("rule go { match a -next-> b; delete a.here; create b.here }"),
    "the list is consumed": Shape(
        "rule eat { match a:Cell -next-> b; forbid :Cell -next-> a; delete a }"
    ),
    "a list grows from one cell": Shape(
        """rule grow {
             match l:List -at-> a; where l.count < size - 1; set l.count = l.count + 1
             delete l -at-> a; create a -next-> b:Cell, l -at-> b }""",
        grows=True,
    ),
    "all nodes get a flag": Shape(
        "rule mark { match c:Cell -next-> _; forbid c.done; create c.done }"
    ),
    "one node counts them": Shape(
        """rule tick { match l:List, c:Cell -next-> _; forbid l -seen-> c
                       create l -seen-> c; set l.count = l.count + 1 }"""
    ),
    "look-up by value": Shape(
        """rule find { match l:List, c:Cell -next-> _; where c.key == l.count
                       create c.done; set l.count = l.count + 1 }"""
    ),
    "3 rules never match": Shape(
        """rule a_loop priority 1 { match a -next-> b -next-> a; delete a }
           rule a_twin priority 1 { match a -next-> b; where a.key == b.key; delete a }
           rule a_miss priority 1 { match l:List -item-> c; where c.key < 0; delete c }
        """
        + WALK
    ),
    "two passes, by priority": Shape(
        """rule mark { match c:Cell -next-> _; forbid c.done; create c.done }
           rule tick priority 1 { match l:List -item-> c, c.done; forbid c.seen
                                  create c.seen; set l.count = l.count + 1 }""",
        per_node=2,
    ),
    "the list is copied": Shape(
        """rule node { match a:Cell -next-> _; forbid a -to-> _; create a -to-> :Copy }
           rule edge { match a -next-> b, a -to-> x, b -to-> y
                       forbid x -after-> y; create x -after-> y }
           rule last priority 1 { match a:Cell; forbid a -next-> _; forbid a -to-> _
                                  create a -to-> :Copy }""",
        extra=1,
        per_node=2,
    ),
    "one of a hub's items": Shape(
        """rule pass { match l:List -at-> a -next-> b, l -item-> any c, c.here
                       where c.key <= a.key; delete l -at-> a, c.here; create l -at-> b, b.here }"""
    ),
    "a quantifier": Shape(
        """rule spread { match a; delete a.here
                         forall nonempty { match a -next-> b; create b.here, b.done } }"""
    ),
    "a recipe that backtracks": Shape(
        """rule pick(out c) { match :List -at-> c; create c.done }
           rule fail(in c) { match c -next-> c }
           recipe a_miss { var c: node; pick(out c); fail(c) }
           recipe visit { var c: node; pick(out c); walk }
           control { repeat { a_miss | visit } }
        """
        + WALK
    ),
    "types and constraints": Shape(
        """type Cell { flag here, done; key: int; part next -> Cell [0..1] from [0..1] }
           type List { count: int; at -> Cell [1]; item -> Cell from [1] }
           never lost { match c:Cell; forbid :List -item-> c }
           rule turn { match l:List -at-> a -next-> b
                       delete l -at-> a, a -next-> b; create l -at-> b, b.done }"""
    ),
}


def cells(size):
    """A list, and one node with a count, an edge to each cell and a cursor at the first."""
    mark = {name: Label(Kind.TYPE, name) for name in ("Cell", "List")}
    link = {name: Label(Kind.EDGE, name) for name in ("next", "item", "at", "key", "count")}
    edges = [(size, mark["List"], size), (size, link["at"], 0), (0, Label(Kind.FLAG, "here"), 0)]
    edges.append((size, link["count"], Value.of(0)))
    for cell in range(size):
        edges += [(cell, mark["Cell"], cell), (cell, link["key"], Value.of(cell))]
        edges += [(size, link["item"], cell), (cell, link["next"], cell + 1)][: size - cell]
    return Graph((*(f"c{n}" for n in range(size)), "list"), tuple(HostEdge(*e) for e in edges))


def grammar_of(shape, size):
    seed = "graph { l:List { count = 0 } -at-> c:Cell { here, key = 0 }, l -item-> c }"
    model = parse_grammar(f"let size = {size}\n{shape.text}\n{seed}")
    return groovepy.Grammar(model if shape.grows else evolve(model, start=cells(size)))
