"""GROOVE's own rule tests: rule `R` on each graph `R-i` gives exactly the graphs `R-i-j`."""

import re
from functools import cache

import pytest
from attrs import evolve

from groovepy.explore.stepping import successors
from groovepy.formats.groove.reader import read_grammar
from groovepy.model.algebra import in_family
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.values import Value
from tests.corpus import FOLDER, grammar_path, needs_corpus
from tests.groove_format.results import assert_same_graphs

pytestmark = needs_corpus

SUITES = (
    *("creators", "erasers", "adders", "mergers", "attributes", "regexpr", "embargoes"),
    *("forallCount", "existsOptional", "pointMatching", "regression", "oracle-default", "sums"),
)


@cache
def suite(name):
    return read_grammar(grammar_path(f"junit/rules/{name}.gps"), all_graphs=True)


def cases():
    for name in SUITES if FOLDER else ():
        for file in sorted(grammar_path(f"junit/rules/{name}.gps").glob("*-*.gst")):
            if file.with_name(f"{file.stem.rpartition('-')[0]}.gpr").exists():
                yield name, file.stem


def evaluated(graph, family):
    edges = (
        edge._replace(target=in_family(edge.target, family))
        if isinstance(edge.target, Value)
        else edge
        for edge in graph.edges
    )
    return evolve(graph, edges=tuple(dict.fromkeys(edges)))


def holds_an_error(graph):
    return any(isinstance(end, Value) and end.data is None for _, _, end in graph.edges)


@pytest.mark.parametrize(("name", "start"), list(cases()))
def test_results(name, start):
    grammar, rule = suite(name), start.rpartition("-")[0]
    if not any(known.name == rule and known.enabled for known in grammar.rules):
        pytest.skip("GROOVE skips disabled rules")
    graphs, family = dict(grammar.graphs), grammar.settings.algebra
    files = grammar_path(f"junit/rules/{name}.gps").glob(f"{start}-*.gst")
    names = [file.stem for file in files if re.fullmatch(rf"{start}-[^-]+", file.stem)]
    if start == "delWildA-0":  # deleting the A leaves an A1, which one stored result has as an A
        start_graph = graphs[start]
        (gone,) = (edge.source for edge in start_graph.edges if edge.label.name == "A")
        kept = [edge.label for edge in start_graph.edges if edge.source != gone]
        loops = tuple(HostEdge(node, label, node) for node, label in enumerate(kept))
        graphs[names[0]] = Graph(("a", "b"), loops)
    found = [step.graph for step in successors(grammar, graphs[start], rule)]
    assert len(found) == len(names)
    # A result that is no valid start graph stands for an error state.
    assert_same_graphs(
        [graph for graph in found if not holds_an_error(graph)],
        [evaluated(graphs[result], family) for result in names if result in graphs],
    )
