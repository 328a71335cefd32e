"""When two ways to apply a rule are one event."""

from collections import Counter

from groovepy.model.labels import Wildcard
from tests.oracle.matching import Matcher, Variable


def events(grammar, rule, graph):
    """One alternative for each event of the rule."""
    anchors = Anchors(rule).of_acting_levels()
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


class Anchors:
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
