"""Tiny grammars, each with the numbers of states and transitions that GROOVE 7.5.3 finds."""

from attrs import evolve

from groovepy.model.grammar import Grammar
from groovepy.model.rule import Level, Parameter, Quantifier, Rule
from tests.builders import edges, graph, pattern

EXISTS, FORALL, FORALLX = Quantifier.EXISTS, Quantifier.FORALL, Quantifier.FORALL_NONEMPTY

STAR = graph("h:A b1:B b2:B h-e->b1 h-e->b2")
PAIR = graph("b1:B b2:B")
LOOSE = "a1:A a2:A b1:B b2:B"
COMPLETE = graph(f"{LOOSE} a1-e->b1 a1-e->b2 a2-e->b1 a2-e->b2")

read = Level(pattern=pattern("x y", "x:A y:B x-e->y"))
unmarked = (pattern("", "x.f"),)
mark = Level(pattern=evolve(read.pattern, forbidden=unmarked), create_edges=edges("x.f"))
link = Level(pattern=pattern("x y", "x:A y:B"), create_edges=edges("x-e->y"))
delete_two = Level(pattern=pattern("x y", "x:B y:B"), delete_nodes=("x", "y"))
neighbour = Level(EXISTS, pattern("y", "y:B x-e->y"))
cut = evolve(neighbour, delete_edges=edges("x-e->y"))
mark_any = Level(EXISTS, pattern("y", "y:B"), create_edges=edges("y.f"))


def one_a(child, quantifier=EXISTS):
    return Level(quantifier, pattern("x", "x:A"), children=(child,))


def only(child):
    return Level(children=(child,))


def grammar(start, root, **properties):
    return Grammar("example", (Rule("r", root, **properties),), start)


mark_all = Level(
    FORALLX,
    pattern("x", "x:A", forbidden=unmarked),
    create_edges=edges("x.f"),
    children=(neighbour,),
)

EXAMPLES = {
    "a reader is one loop": (grammar(STAR, read), 1, 1),
    "a parameter tells loops apart": (grammar(STAR, read, parameters=(Parameter("y"),)), 1, 2),
    "a reader is no part of the event": (grammar(STAR, mark), 2, 1),
    "an extra anchor is": (grammar(STAR, mark, anchors=("y",)), 2, 2),
    "deleted edges": (grammar(STAR, evolve(read, delete_edges=edges("x-e->y"))), 3, 3),
    "edges that exist already": (grammar(STAR, link), 1, 2),
    "deleted nodes may coincide": (grammar(PAIR, delete_two), 3, 5),
    "unless the rule is injective": (grammar(PAIR, delete_two, injective=True), 2, 2),
    "forall applies to nothing": (grammar(COMPLETE, one_a(evolve(cut, quantifier=FORALL))), 3, 6),
    "forallx does not": (grammar(COMPLETE, one_a(evolve(cut, quantifier=FORALLX))), 3, 3),
    "an inner exists multiplies": (grammar(COMPLETE, only(one_a(cut, FORALLX))), 4, 6),
    "unless it does not act": (grammar(COMPLETE, only(mark_all)), 2, 1),
    "order is irrelevant": (grammar(graph(LOOSE), only(one_a(mark_any, FORALL))), 3, 9),
    "repeats are not": (grammar(graph(f"{LOOSE} a3:A"), only(one_a(mark_any, FORALL))), 3, 12),
}
