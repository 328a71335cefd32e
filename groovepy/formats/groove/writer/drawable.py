"""Rewrites a rule, keeping its events, until it says only what GROOVE can draw."""

from collections import Counter
from collections.abc import Iterator
from itertools import combinations

from attrs import evolve

from groovepy.formats.groove.names import Names
from groovepy.formats.groove.report import error
from groovepy.model.labels import ExactType, Kind, Label, Wildcard, kind_of
from groovepy.model.rule import Binding, Edge, Fold, Level, Node, Path, Pattern, Quantifier, Rule
from groovepy.model.types import TypeGraph
from groovepy.model.validation.pattern_types import Typing
from groovepy.model.validation.report import Report
from groovepy.model.validation.schema import Schema, schema_of
from groovepy.model.values import Sort, Value, variables


def drawable(rule: Rule, types: TypeGraph | None) -> Rule:
    overlaps = any(node.overlaps for node in rule.nodes().values())
    if rule.injective and (overlaps or any(map(_deleted_from_above, rule.root.walk()))):
        rule = evolve(rule, root=_spell_out_injectivity(rule.root, (), ()), injective=False)
    rewriter = _Rewriter(rule, typed=types is not None)
    root = rewriter.level(rule.root)
    if types:
        root = _state_types(root, Typing(schema_of(types), Report(rule.name, None)))
    return evolve(rule, root=root, anchors=tuple(dict.fromkeys(rewriter.anchors)))


class _Rewriter:
    def __init__(self, rule: Rule, typed: bool) -> None:
        self.rule, self.typed = rule, typed
        self.anchors = list(rule.anchors)
        self.names = Names()
        for name in rule.nodes():
            self.names.fresh(name)

    def level(self, level: Level) -> Level:
        level = self.read_through_paths(self.delete_through_twins(level))
        pattern, extra = level.pattern, list[Level]()
        for forbidden in pattern.forbidden:
            if not _is_one_embargo(forbidden, self.typed):  # then its count must be zero
                zero = self.names.fresh("zero")
                extra.append(Level(Quantifier.FORALL, forbidden, folds=(Fold(zero, "count"),)))
                pattern = evolve(
                    pattern,
                    nodes=(*pattern.nodes, Node(zero, Sort.INT)),
                    bindings=(*pattern.bindings, Binding(zero, Value.of(0))),
                    forbidden=tuple(other for other in pattern.forbidden if other != forbidden),
                )
        # Within one level, GROOVE takes an edge that is deleted and created for a plain reader.
        matched = set(level.delete_edges)
        if renewed := tuple(edge for edge in level.create_edges if edge in matched):
            extra.append(Level(create_edges=renewed))
        created = tuple(edge for edge in level.create_edges if edge not in matched)
        children = self.arrange(level, extra)
        return evolve(level, pattern=pattern, create_edges=created, children=children)

    def delete_through_twins(self, level: Level) -> Level:
        """A node can only be deleted at its own level, so an equal node stands in for it."""
        twins = {name: self.names.fresh(name) for name in _deleted_from_above(level)}
        self.anchors += twins
        pattern = evolve(
            level.pattern,
            nodes=(*level.pattern.nodes, *map(Node, twins.values())),
            same=(*level.pattern.same, *twins.items()),
        )
        deleted = tuple(twins.get(name, name) for name in level.delete_nodes)
        return evolve(level, pattern=pattern, delete_nodes=deleted)

    def read_through_paths(self, level: Level) -> Level:
        """GROOVE does not create an edge that the rule has already, but a path is no edge."""
        created = Counter(edge for below in level.walk() for edge in set(below.create_edges))
        read = [e for e in level.pattern.edges if e in created and e not in level.delete_edges]
        deleted = {edge for below in level.walk() for edge in below.delete_edges}
        if any(created[edge] > 1 for edge in level.create_edges) or any(
            isinstance(edge.label, Wildcard) or edge in deleted for edge in read
        ):
            message = f"GROOVE cannot draw rule '{self.rule.name}': it creates an edge that it has"
            raise error(message, level.place or self.rule.place, "leave that edge out")
        pattern = evolve(
            level.pattern,
            edges=tuple(edge for edge in level.pattern.edges if edge not in read),
            paths=(*level.pattern.paths, *(Path(e.source, e.label, e.target) for e in read)),
        )
        return evolve(level, pattern=pattern)

    def arrange(self, level: Level, extra: list[Level]) -> tuple[Level, ...]:
        """GROOVE takes one of the children of a universal level, and all of any other."""
        children, universal = tuple(map(self.level, level.children)), level.quantifier.universal
        one_of = level.any_child and len(children) > 1
        if one_of and (extra or not universal):
            if any(child.folds for child in children):
                raise self.refusal(level)
            children = (Level(Quantifier.FORALL_NONEMPTY, children=children),)
        elif one_of:
            return children
        children += tuple(map(self.level, extra))
        if not universal or len(children) < 2 or all(map(self.only_filters, children)):
            return children
        if any(c.folds or c.quantifier is Quantifier.FORALL_NONEMPTY for c in children):
            raise self.refusal(level)
        return (Level(children=children),)

    def only_filters(self, level: Level) -> bool:
        """Whether it always yields the same empty alternative."""
        deletes = any(other.delete_nodes for other in self.rule.root.walk())
        empty = any(fold.node not in self.rule.nodes() for fold in level.folds)
        inert = all(below.quantifier.universal and not below.changes for below in level.walk())
        return empty or (inert and not deletes)

    def refusal(self, level: Level) -> Exception:
        message = (
            f"GROOVE cannot draw rule '{self.rule.name}': a quantifier in it "
            "both filters its matches by an inner part and has other inner parts"
        )
        return error(message, level.place or self.rule.place, "split the rule in two")


def _deleted_from_above(level: Level) -> list[str]:
    own = {node.name for node in level.pattern.nodes}
    return [name for name in level.delete_nodes if name not in own]


def _is_one_embargo(pattern: Pattern, typed: bool) -> bool:
    """It must be a single fact, or each fact must touch a node of its own."""
    if not all(_is_one_label(inner, typed) for inner in pattern.forbidden):
        return False
    own, facts = {node.name for node in pattern.nodes}, list(_ends(pattern))
    if not own and len(facts) + len(pattern.tests) < 2:
        return bool(facts or pattern.tests)
    return all(own.intersection(ends) for ends in facts)


def _is_one_label(pattern: Pattern, typed: bool) -> bool:
    """Whether a label that starts with `!` can forbid it. Typed, `!type:` never matches."""
    if pattern.nodes or pattern.bindings or pattern.tests or pattern.forbidden:
        return False
    about_types = any(kind_of(edge.label) is Kind.TYPE for edge in pattern.edges)
    return len(list(_ends(pattern))) == 1 and not (typed and about_types)


def _ends(pattern: Pattern) -> Iterator[tuple[str, ...]]:
    """The nodes of each fact other than a test."""
    for part in pattern.walk():
        yield from ((edge.source, edge.target) for edge in part.edges)
        yield from ((path.source, path.target) for path in part.paths)
        yield from ((binding.node, *variables(binding.expression)) for binding in part.bindings)
        yield from (*part.same, *part.different)


def _spell_out_injectivity(level: Level, above: tuple[str, ...], doomed: tuple[str, ...]) -> Level:
    """Touching the nodes that are deleted above makes a level act, as injectivity does."""
    pattern = _apart(level.pattern, above)
    pattern = evolve(pattern, same=(*pattern.same, *((name, name) for name in doomed)))
    above, doomed = above + _exclusive(pattern), doomed + level.delete_nodes
    children = tuple(_spell_out_injectivity(child, above, doomed) for child in level.children)
    return evolve(level, pattern=pattern, children=children)


def _apart(pattern: Pattern, above: tuple[str, ...]) -> Pattern:
    names = above + _exclusive(pattern)
    pairs = (pair for pair in combinations(names, 2) if pair[1] not in above)
    forbidden = tuple(_apart(inner, names) for inner in pattern.forbidden)
    return evolve(pattern, different=(*pattern.different, *pairs), forbidden=forbidden)


def _exclusive(pattern: Pattern) -> tuple[str, ...]:
    return tuple(node.name for node in pattern.nodes if not (node.sort or node.overlaps))


def _state_types(level: Level, outer: Typing) -> Level:
    pattern, typing = _with_types(level.pattern, outer, forbidden=False)
    merged, created = {name for below in level.walk() for name, _ in below.merges}, list[Edge]()
    for edge in level.create_edges:
        match edge.label:
            case Wildcard(Kind.TYPE):
                created += _covering_type(edge.source, typing.options(edge.label), typing.schema)
            case Label(Kind.TYPE, name) if edge.source in merged:  # GROOVE fears a subtype
                edge = evolve(edge, label=ExactType(name))
        created.append(edge)
    children = tuple(_state_types(child, typing) for child in level.children)
    return evolve(level, pattern=pattern, create_edges=tuple(created), children=children)


def _with_types(pattern: Pattern, outer: Typing, forbidden: bool) -> tuple[Pattern, Typing]:
    """GROOVE wants a type on each node, where the model can infer it or has only a wildcard."""
    typing, labels = outer.enter(pattern, forbidden), list[Edge]()
    stated = {
        edge.source
        for edge in pattern.edges
        if kind_of(edge.label) is Kind.TYPE and not isinstance(edge.label, Wildcard)
    }
    for name in (node.name for node in pattern.nodes if not node.sort and node.name not in stated):
        equals = (typing.nodes[one] for one, other in pattern.same if other == name)
        labels += _covering_type(name, typing.nodes[name].intersection(*equals), typing.schema)
    inner = tuple(_with_types(part, typing, forbidden=True)[0] for part in pattern.forbidden)
    edges = (*labels, *pattern.edges)
    # GROOVE refuses `!=` between nodes whose types keep them apart anyway.
    different = tuple(
        pair for pair in pattern.different if typing.nodes[pair[0]] & typing.nodes[pair[1]]
    )
    return evolve(pattern, edges=edges, different=different, forbidden=inner), typing


def _covering_type(node: str, types: frozenset[str], schema: Schema) -> list[Edge]:
    """The label of the lowest type above all these, if there is one."""
    covers = [top for top in schema.names if types <= schema.below(top)]
    covers.sort(key=lambda top: (len(schema.below(top)), top))
    return [Edge(node, Label(Kind.TYPE, top), node) for top in covers[:1]]
