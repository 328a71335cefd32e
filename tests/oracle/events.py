"""When two ways to apply a rule are one event, and what an event does."""

from collections import Counter

import networkx

from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Wildcard
from groovepy.model.values import Value
from tests.oracle.matching import Matcher, Variable


def events(grammar, rule, graph):
    """One alternative for each event of the rule."""
    anchors = _Anchors(rule).of_acting_levels()
    distinct = {}
    for root in Matcher(grammar, rule, graph).alternatives():
        entries = Counter(
            (id(level), frozenset((element, match[element]) for element in anchors[id(level)]))
            for level, match, _ in root.walk()
            if id(level) in anchors
        )
        distinct.setdefault(frozenset(entries.items()), root)
    return list(distinct.values())


def _branches(*branch):
    yield branch
    for child in branch[-1].children:
        yield from _branches(*branch, child)


def _changed_ends(level):
    pairs = [*level.merges, *((edge.source, edge.target) for edge in level.create_edges)]
    return {name for pair in pairs for name in pair}


def _touched(level):
    """The nodes at which this level, or one in it, has any kind of edge."""
    names = set()
    for inner in level.walk():
        names |= _changed_ends(inner)
        for pattern in inner.pattern.walk():
            names.update(*pattern.same, *pattern.different)
            for edge in (*pattern.edges, *pattern.paths, *inner.delete_edges):
                names |= {edge.source, edge.target}
    return names


def _matched(branch):
    """The keys of a match of the branch's last level."""
    edges = [edge for level in branch for edge in level.pattern.edges]
    named = [Variable(e.label.variable) for e in edges if isinstance(e.label, Wildcard)]
    return {*edges, *named, *(node.name for level in branch for node in level.pattern.nodes)}


class _Anchors:
    def __init__(self, rule):
        self.rule = rule
        self.branches = list(_branches(rule.root))

    def of_acting_levels(self):
        anchors = {id(branch[-1]): self.own(branch) for branch in self.branches}
        for branch in self.branches:
            for inner in branch[-1].walk():
                anchors[id(branch[-1])] |= anchors[id(inner)] & _matched(branch)
        for *above, level in self.branches:
            for creator in above:
                if _changed_ends(level) & {node.name for node in creator.create_nodes}:
                    anchors[id(level)] |= anchors[id(creator)]
        acting = [b[-1] for b in self.branches if len(b) == 1 or b[-1].changes or self.erasers(b)]
        return {id(level): anchors[id(level)] for level in acting}

    def erasers(self, branch):
        """The deleted nodes that the branch's last level holds."""
        above = {name for level in branch[:-1] for name in level.delete_nodes}
        held = above if self.rule.injective else above & _touched(branch[-1])
        return held | set(branch[-1].delete_nodes)

    def own(self, branch):
        level, erasers = branch[-1], self.erasers(branch)
        anchor = erasers | _changed_ends(level)
        for edge in level.delete_edges:
            if not erasers & {edge.source, edge.target}:
                anchor |= {edge, edge.source, edge.target}
        labels = (edge.label for edge in level.create_edges)
        anchor |= {Variable(label.variable) for label in labels if isinstance(label, Wildcard)}
        listed = {*self.rule.anchors, *(parameter.node for parameter in self.rule.parameters)}
        anchor |= listed & {node.name for node in level.pattern.nodes}
        return anchor & _matched(branch)


def apply(grammar, root, graph):
    """The graph after an event."""
    nodes = list(range(len(graph.nodes)))
    removed, added, doomed = set(), set(), set()
    merged = networkx.utils.UnionFind()

    def pool(alternative, created):
        level = alternative.level
        for node in level.create_nodes:
            created = created | {node.name: len(nodes)}
            nodes.append(len(nodes))
        match = alternative.match | created
        removed.update(match[edge] for edge in level.delete_edges)
        doomed.update(match[name] for name in level.delete_nodes)
        for edge in level.create_edges:
            named = isinstance(edge.label, Wildcard)
            label = match[Variable(edge.label.variable)] if named else edge.label
            added.add(HostEdge(match[edge.source], label, match[edge.target]))
        for one, other in level.merges:
            merged.union(match[one], match[other])
        for inner in alternative.below:
            pool(inner, created)

    pool(root, {})
    kept = sorted({merged[node] for node in nodes} - {merged[node] for node in doomed})
    number = {node: kept.index(merged[node]) for node in nodes if merged[node] in kept}
    edges = {
        HostEdge(number[source], label, number.get(target, target))
        for source, label, target in (set(graph.edges) - removed) | added
        if source in number and (target in number or isinstance(target, Value))
    }
    if grammar.types:
        edges -= _supertype_labels(edges, grammar.types)
    return Graph(tuple(f"n{n}" for n in range(len(kept))), tuple(sorted(edges, key=repr)))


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
