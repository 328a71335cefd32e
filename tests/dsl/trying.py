"""Short ways to try a text."""

import pytest

from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.explore.stepping import successors
from groovepy.formats.dsl.reader import parse_grammar
from groovepy.model.problems import InputError
from groovepy.model.values import Value


def summary(grammar, **options):
    found = run(grammar, Options(workers=1, **options)).summary()
    keys = ("states", "transitions", "final_states", "error_states", "transitions_by_action")
    return {key: found[key] for key in keys}


def counts(text, **options):
    found = summary(parse_grammar(text), **options)
    return found["states"], found["transitions"]


def facts(graph):
    """The edges as text, such as "a next b", "a flag:busy a" and "a size 3"."""
    ends = graph.nodes
    return {f"{ends[a]} {x} {b if isinstance(b, Value) else ends[b]}" for a, x, b in graph.edges}


def graph_of(statements, declarations=""):
    return parse_grammar(f"{declarations}\ngraph {{ {statements} }}").start


def steps(clauses, statements, heading=""):
    """The steps of one rule from one graph."""
    grammar = parse_grammar(f"rule r {heading} {{ {clauses} }}\ngraph {{ {statements} }}")
    return successors(grammar, grammar.start, "r")


def errors(text, **options):
    with pytest.raises(InputError) as failure:
        parse_grammar(text, "a.gg", **options)
    return failure.value.problems


def check_problem(problem, marked, message, hint):
    """The text has a § where the caret must be."""
    before = marked.partition("§")[0].split("\n")
    assert message in problem.message
    assert hint in (problem.hint or "") and bool(hint) == bool(problem.hint)
    place = problem.place
    assert (place.file, place.line, place.column) == ("a.gg", len(before), len(before[-1]) + 1)
    assert place.text == marked.replace("§", "").split("\n")[len(before) - 1]
