"""Puts the declarations of a grammar in order."""

from collections.abc import Iterable
from copy import deepcopy
from decimal import Decimal

from groovepy.formats.dsl.writer.control import control_paragraphs
from groovepy.formats.dsl.writer.graphs import graph_lines
from groovepy.formats.dsl.writer.injectivity import prefer_injective
from groovepy.formats.dsl.writer.lexicon import Lexicon
from groovepy.formats.dsl.writer.names import is_made_up
from groovepy.formats.dsl.writer.negations import prefer_tests
from groovepy.formats.dsl.writer.rules import rule_lines
from groovepy.formats.dsl.writer.settings import settings_lines
from groovepy.formats.dsl.writer.text import comment, paragraphs, quoted, word
from groovepy.formats.dsl.writer.types import type_lines
from groovepy.model.grammar import Grammar, Property, Settings
from groovepy.model.graph import Graph
from groovepy.model.java import wrap
from groovepy.model.rule import Rule
from groovepy.model.validation.grammar import check_rule
from groovepy.model.validation.report import Report
from groovepy.model.validation.rules import check_structure
from groovepy.model.values import Family, Value


def write_grammar(grammar: Grammar) -> str:
    """Text that reads back as a grammar with the same state space."""
    family, types = grammar.settings.algebra, grammar.types
    graphs, start = _graphs(grammar)
    faults = {r.name: check_rule(r, types, family) for r in grammar.rules if not r.enabled}
    sound = [rule for rule in grammar.rules if not faults.get(rule.name)]
    lexicon = Lexicon(sound, graphs.values(), types)
    rules = (
        _faulty_rule(rule, faults[rule.name][0].message, lexicon, family)
        if faults.get(rule.name)
        else rule_lines(prefer_injective(prefer_tests(rule, family), types), lexicon, family)
        for rule in grammar.rules
    )
    text = _text(
        [
            comment(grammar.remark),
            settings_lines(grammar.settings, start),
            list(type_lines(types)) if types else [],
            *rules,
            *control_paragraphs(grammar.control, sound, family),
            list(map(_property, grammar.properties)),
            *(graph_lines(graph, name, family, is_made_up) for name, graph in graphs.items()),
        ]
    )
    return text or write_graph(Graph())


def write_graph(graph: Graph, name: str = "start") -> str:
    """A file with just this graph, whose nodes keep their names."""
    data = (edge.target.data for edge in graph.edges if isinstance(edge.target, Value))
    big = any(isinstance(d, Decimal) or (isinstance(d, int) and d != wrap(d)) for d in data)
    family = Family.BIG if big else Family.DEFAULT
    lines = graph_lines(graph, name, family, lambda node: node.startswith("#"))
    return _text([settings_lines(Settings(algebra=family)), lines])


def _text(groups: Iterable[list[str]]) -> str:
    return "".join(f"{line}\n" for line in paragraphs(groups))


def _graphs(grammar: Grammar) -> tuple[dict[str, Graph], str | None]:
    """All graphs, and the name of the start graph unless that goes without saying."""
    graphs, start = dict(grammar.graphs), grammar.start
    if not start.nodes and not (start.place and start.place.file):
        return graphs, None
    equal = [name for name, graph in graphs.items() if graph == start]
    name = min(equal, key=lambda name: graphs[name].place != start.place, default="start")
    while not equal and name in graphs:
        name += "_"
    graphs = {name: start} | graphs
    return graphs, name if name != "start" and len(graphs) > 1 else None


def _faulty_rule(rule: Rule, fault: str, lexicon: Lexicon, family: Family) -> list[str]:
    """A disabled rule may have errors. It becomes a comment, so that the rest loads."""
    can_be_spelt = check_structure(rule, Report(rule.name))
    lines = rule_lines(rule, deepcopy(lexicon), family) if can_be_spelt else []
    return comment("\n".join([f"Disabled, and in need of repair: {fault}", *lines]))


def _property(claim: Property) -> str:
    formula = f" {quoted(claim.formula)}" if claim.logic != "deadlock_free" else ""
    return f"property {word(claim.name)}: {claim.logic}{formula}"
