"""What an event does.

A node's name is its identity. It matters only where isomorphic graphs are different states.
"""

from itertools import count

import networkx

from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Wildcard
from groovepy.model.values import Value
from tests.oracle.events import Anchors
from tests.oracle.matching import NoAnswer, Variable


def apply(grammar, rule, root, graph):
    """The graph after an event."""
    names, anchors = list(graph.nodes), Anchors(rule).of_acting_levels()
    removed, added, doomed = set(), set(), set()
    merges = networkx.DiGraph()

    def pool(alternative, created):
        level = alternative.level
        for node in level.create_nodes:
            maker = rule.name, node.name, _identities(anchors[id(level)], alternative.match, graph)
            name = next(name for n in count() if (name := f"{maker}#{n}") not in names)
            if f"{maker}#0" in names[len(graph.nodes) :] and level.children:
                _leave_open(grammar, "which of an anchor's new nodes gets which inner match")
            created = created | {node.name: len(names)}
            names.append(name)
        match = alternative.match | created
        removed.update(match[edge] for edge in level.delete_edges)
        doomed.update(match[name] for name in level.delete_nodes)
        for edge in level.create_edges:
            named = isinstance(edge.label, Wildcard)
            label = match[Variable(edge.label.variable)] if named else edge.label
            added.add(HostEdge(match[edge.source], label, match[edge.target]))
        merges.add_edges_from((match[a], match[b]) for a, b in level.merges if match[a] != match[b])
        for inner in alternative.below:
            pool(inner, created)

    pool(root, {})
    merges.add_nodes_from(range(len(names)))
    groups = [group for group in networkx.weakly_connected_components(merges) if not group & doomed]
    number = {node: index for index, group in enumerate(groups) for node in group}
    edges = {
        HostEdge(number[source], label, number.get(target, target))
        for source, label, target in (set(graph.edges) - removed) | added
        if source in number and (target in number or isinstance(target, Value))
    }
    if grammar.types:
        edges -= _supertype_labels(edges, grammar.types)
    if any(
        sorted(map(merges.out_degree, group)) != [0] + [1] * (len(group) - 1) for group in groups
    ):
        _leave_open(grammar, "which of the merged nodes survives")
    survivors = tuple(names[min(group, key=merges.out_degree)] for group in groups)
    return Graph(survivors, tuple(sorted(edges, key=repr)))


def _identities(anchor, match, graph):
    def identity(image):
        if isinstance(image, HostEdge):
            return image.label
        return graph.nodes[image] if isinstance(image, int) else image

    return hash(frozenset((element, identity(match[element])) for element in anchor))


def _leave_open(grammar, question):
    if not grammar.settings.isomorphism:
        raise NoAnswer(question)


def _supertype_labels(edges, types):
    """Merged nodes keep only the most specific of their types."""
    loops = [edge for edge in edges if edge.label.kind is Kind.TYPE]
    return {
        general
        for general in loops
        for specific in loops
        if general.source == specific.source
        and specific.label.name in types.subtypes[general.label.name] - {general.label.name}
    }
