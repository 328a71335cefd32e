"""Writes a graph: first its nodes with their marks, then the edges of each node."""

from collections import Counter, defaultdict
from collections.abc import Callable

from groovepy.formats.dsl.writer.expressions import spell_value
from groovepy.formats.dsl.writer.labels import spell_node
from groovepy.formats.dsl.writer.names import choose_names, suggest
from groovepy.formats.dsl.writer.text import block, packed, paragraphs, word
from groovepy.model.graph import Graph
from groovepy.model.labels import Label
from groovepy.model.values import Family, Value


def graph_lines(
    graph: Graph, name: str, family: Family, needs_name: Callable[[str], bool]
) -> list[str]:
    marks: dict[int, list[Label]] = defaultdict(list)
    incoming: dict[int, list[Label]] = defaultdict(list)
    attributes: dict[int, list[str]] = defaultdict(list)
    links: dict[int, dict[tuple[Label, int], None]] = defaultdict(dict)
    several: dict[int, list[str]] = defaultdict(list)
    counts = Counter(edge[:2] for edge in graph.edges if isinstance(edge.target, Value))
    for source, label, target in graph.edges:
        if isinstance(target, Value) and counts[source, label] > 1:
            several[source].append(f"-{word(label.name)}-> {spell_value(target, family)}")
        elif isinstance(target, Value):
            attributes[source].append(f"{word(label.name)} = {spell_value(target, family)}")
        elif source == target:
            marks[source].append(label)
        else:
            links[source][label, target] = None
            incoming[target].append(label)
    suggestions = {
        node: suggest(marks[number], incoming[number])
        for number, node in enumerate(graph.nodes)
        if needs_name(node)
    }
    chosen = choose_names((node for node in graph.nodes if node not in suggestions), suggestions)
    names = [chosen[node] for node in graph.nodes]
    alike: dict[str, list[int]] = defaultdict(list)  # nodes named here stand by their namesakes
    for number, node in enumerate(graph.nodes):
        alike[suggestions.get(node, "")].append(number)
    order = [number for group in alike.values() for number in group]
    nodes = (spell_node(names[n], marks[n], attributes[n]) for n in order)
    edges = []
    for source, source_name in ((n, names[n]) for n in order):
        leaving = [f"{source_name} {arrow}" for arrow in several[source]]
        for label, target in links[source]:
            both_ways = (label, source) in links[target]
            if not both_ways or source < target:
                arrow = f"{'<' * both_ways}-{word(label.name)}->"
                leaving.append(f"{source_name} {arrow} {names[target]}")
        edges += packed(leaving)
    return block(f"graph {word(name)}", paragraphs([packed(nodes), edges]))
