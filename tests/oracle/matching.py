"""All the ways to apply a rule, found by trying every assignment.

A match is a dict. It maps each node name to a host node or value, each `Edge` of the rule to a host
edge, and each `Variable` to a label.
"""

from functools import reduce
from itertools import product
from math import prod
from typing import NamedTuple

from groovepy.model.algebra import FOLDS, evaluate, in_family
from groovepy.model.labels import (
    Backwards,
    Chain,
    Either,
    ExactType,
    Kind,
    Repeat,
    Wildcard,
    kind_of,
)
from groovepy.model.operators import operator
from groovepy.model.rule import Level, Quantifier
from groovepy.model.values import Apply, Sort, Value, variables

MOST_ALTERNATIVES = 300


class NoAnswer(Exception):
    """Brute force would take too long, or the semantics leaves the answer open."""


class Variable(NamedTuple):
    name: str


class Alternative(NamedTuple):
    """A match of a level, and the matches chosen for the levels in it."""

    level: Level
    match: dict
    below: tuple

    def walk(self):
        yield self
        for alternative in self.below:
            yield from alternative.walk()


def combine(choices):
    """One from each list of tuples, joined."""
    if prod(map(len, choices)) > MOST_ALTERNATIVES:
        raise NoAnswer
    return [sum(chosen, ()) for chosen in product(*choices)]


class Matcher:
    def __init__(self, grammar, rule, graph):
        self.rule, self.graph = rule, graph
        self.types, self.family = grammar.types, grammar.settings.algebra
        self.declared = rule.nodes()
        self.values = list(dict.fromkeys(t for _, _, t in graph.edges if isinstance(t, Value)))

    def alternatives(self):
        roots = [root for (root,) in self.choices(self.rule.root, {})]
        return [root for root in roots if not (self.rule.check_dangling and self.dangles(root))]

    def choices(self, level, outer):
        """What a level can contribute: a list of tuples of alternatives."""
        each = [self.completions(level, match) for match in self.candidates(level, outer)]
        if level.quantifier.universal:
            return combine(each)
        if level.quantifier is Quantifier.EXISTS_OPTIONAL and not each:
            return [()]
        return [choice for completions in each for choice in completions]

    def completions(self, level, match):
        children = [self.choices(child, match) for child in level.children]
        one_child = level.any_child and children
        belows = (
            [below for child in children for below in child] if one_child else combine(children)
        )
        return [(Alternative(level, match, below),) for below in belows]

    def candidates(self, level, outer):
        needed = [c for c in level.children if c.quantifier is Quantifier.FORALL_NONEMPTY]
        matches = self.matches(level.pattern, outer, level.children)
        return [match for match in matches if all(self.candidates(c, match) for c in needed)]

    def matches(self, pattern, outer, children=()):
        folded = [fold.node for child in children for fold in child.folds]
        computed = {*folded, *(binding.node for binding in pattern.bindings)}
        computed -= {edge.target for edge in (*pattern.edges, *pattern.paths)}
        guessed = [node for node in pattern.nodes if node.name not in computed]
        for images in product(*(self.images(node) for node in guessed)):
            nodes = outer | {node.name: image for node, image in zip(guessed, images, strict=True)}
            if self.rule.injective and not self.is_injective(nodes):
                continue
            for match in self.match_edges(pattern.edges, nodes):
                if self.compute(pattern, children, match) and self.holds(pattern, match):
                    yield match

    def images(self, node):
        if node.sort is None:
            return range(len(self.graph.nodes))
        return [value for value in self.values if value.sort is node.sort]

    def is_injective(self, match):
        nodes = [
            n for n in self.declared.values() if n.name in match and not (n.sort or n.overlaps)
        ]
        return len({match[node.name] for node in nodes}) == len(nodes)

    def match_edges(self, edges, match):
        if not edges:
            yield dict(match)
            return
        edge, ends = edges[0], (match[edges[0].source], match[edges[0].target])
        for image in self.graph.edges:
            if (image.source, image.target) == ends and self.fits(edge.label, image.label, match):
                found = {edge: image}
                if isinstance(edge.label, Wildcard) and edge.label.variable:
                    found[Variable(edge.label.variable)] = image.label
                yield from self.match_edges(edges[1:], match | found)

    def fits(self, atom, label, match):
        def is_one_of(names):
            if self.types and label.kind is Kind.TYPE:
                return any(label.name in self.types.subtypes[name] for name in names)
            return label.name in names

        if kind_of(atom) is not label.kind:
            return False
        if isinstance(atom, Wildcard):
            allowed = (atom.only is None or is_one_of(atom.only)) and not is_one_of(atom.never)
            return allowed and match.get(Variable(atom.variable), label) == label
        return atom.name == label.name if isinstance(atom, ExactType) else is_one_of([atom.name])

    def compute(self, pattern, children, match):
        """Adds the computed values to the match. False if one differs from what is there."""

        def agrees(name, value):
            return value is not None and match.setdefault(name, value) == value

        def bindings_agree():
            rounds = pattern.bindings * len(pattern.bindings)  # enough for any order
            ready = (b for b in rounds if all(name in match for name in variables(b.expression)))
            return all(agrees(b.node, self.value(b.expression, match)) for b in ready)

        return bindings_agree() and all(
            agrees(fold.node, self.fold(fold, self.candidates(child, match))) and bindings_agree()
            for child in children
            for fold in child.folds
        )

    def fold(self, fold, candidates):
        if fold.operator == "count":
            return in_family(Value.of(len(candidates)), self.family)
        sort = self.declared[fold.node].sort
        values = [self.value(fold.argument, match) for match in candidates]
        if fold.operator in ("sum", "prod"):
            unit = (float if sort is Sort.REAL else int)(fold.operator == "prod")
            values.insert(0, in_family(Value.of(unit), self.family))
        binary = operator(FOLDS[fold.operator], sort, sort)
        return reduce(lambda *pair: evaluate(binary, pair, self.family), values) if values else None

    def value(self, expression, match):
        if isinstance(expression, Apply):
            arguments = [self.value(argument, match) for argument in expression.arguments]
            return evaluate(expression.operator, arguments, self.family)
        return (
            match[expression] if isinstance(expression, str) else in_family(expression, self.family)
        )

    def holds(self, pattern, match):
        return (
            all(self.value(test, match) == Value.of(True) for test in pattern.tests)
            and all(match[one] == match[other] for one, other in pattern.same)
            and all(match[one] != match[other] for one, other in pattern.different)
            and all(
                match[p.target] in self.follow(p.route, {match[p.source]}, match)
                for p in pattern.paths
            )
            and not any(True for nested in pattern.forbidden for _ in self.matches(nested, match))
        )

    def follow(self, route, starts, match):
        """The nodes and values at which the route ends."""
        match route:
            case Chain(parts):
                return reduce(lambda ends, part: self.follow(part, ends, match), parts, starts)
            case Either(options):
                return {end for option in options for end in self.follow(option, starts, match)}
            case Backwards(inner):
                everything = {*range(len(self.graph.nodes)), *self.values, *starts}
                return {end for end in everything if self.follow(inner, {end}, match) & starts}
            case Repeat(inner, at_least_once):
                ends = self.follow(inner, starts, match) if at_least_once else starts
                while more := self.follow(inner, ends, match) - ends:
                    ends = ends | more
                return ends
        edges = self.graph.edges
        return {t for s, label, t in edges if s in starts and self.fits(route, label, match)}

    def dangles(self, root):
        for name in root.level.delete_nodes:
            own = [edge for edge in root.level.pattern.edges if name in (edge.source, edge.target)]
            for edge in set(self.graph.edges) - {root.match[edge] for edge in own}:
                exempt = isinstance(edge.target, Value) or (
                    self.types and edge.label.kind is Kind.TYPE
                )
                if root.match[name] in (edge.source, edge.target) and not exempt:
                    return True
        return False
