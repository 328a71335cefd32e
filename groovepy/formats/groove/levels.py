"""Sorts the elements of a sketch into levels, patterns and negative conditions."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from attrs import Factory, define, evolve, frozen

from groovepy.formats.groove.aspects import Mode
from groovepy.formats.groove.partition import Partition
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.routes import EMPTY, Relation
from groovepy.formats.groove.sketch import Fact, Formula, Item, Link, Scope, Sketch, deepest
from groovepy.formats.groove.syntax import MAX_DEPTH
from groovepy.model.labels import Atom, Backwards, ExactType, Kind, Label, Wildcard
from groovepy.model.rule import Binding, Edge, Level, Node, Path, Pattern

_T = TypeVar("_T")
_Key = tuple[Item, Relation, Item]  # the same label between the same nodes is one edge


@frozen
class Checks:
    """The properties of the grammar that bear on what a drawn rule means."""

    typed: bool = False
    injective: bool = False
    dangling: bool = False
    creator_edges: bool = False
    rhs_is_nac: bool = False


def build_levels(sketch: Sketch, checks: Checks, report: Report) -> Level:
    builder = _Builder(sketch, checks, report)
    for item in sketch.items.values():
        if item.opens is None:
            builder.items[item.scope].append(item)
        elif len(list(item.opens.chain())) > MAX_DEPTH:
            raise error(f"quantifiers are nested deeper than the limit of {MAX_DEPTH}", item.place)
        else:
            builder.children[item.opens.parent].append(item.opens)
    for fact in sketch.facts:
        with report.catch():
            builder.facts[_scope_of(fact, sketch)].append(fact)
    report.check()
    return builder.level(sketch.root, set())


def _scope_of(fact: Fact, sketch: Sketch) -> Scope:
    ends = sketch.ends(fact)
    stated = fact.scope if isinstance(fact, Formula) else fact.level or sketch.root
    scope = deepest([stated, *(item.scope for item in ends)], fact.place)
    if isinstance(fact, Formula) and scope is not stated:
        raise error("this reads a value that exists only inside a deeper quantifier", fact.place)
    for item in ends:
        if item.mode in (Mode.NOT, Mode.CNEW) and item.scope is not scope:
            message = f"this touches the '{item.mode}:' node {item.name} of another level"
            raise error(message, fact.place, "give that node an '@' edge of its own")
    return scope


@define
class _Builder:
    sketch: Sketch
    checks: Checks
    report: Report
    items: dict[Scope, list[Item]] = Factory(lambda: defaultdict(list))
    facts: dict[Scope, list[Fact]] = Factory(lambda: defaultdict(list))
    children: dict[Scope | None, list[Scope]] = Factory(lambda: defaultdict(list))

    def level(self, scope: Scope, present: set[_Key]) -> Level:
        """GROOVE does not create the edges `present` after the nearest changing level above."""
        items, facts = self.items[scope], self.facts[scope]
        matched = [fact for fact in facts if fact.mode.matched]
        pattern = self.pattern([item for item in items if item.mode.matched], matched, {})
        for nodes, parts in self.negative_conditions(items, facts):
            pattern = self.forbid(pattern, nodes, parts)
        links = [fact for fact in facts if isinstance(fact, Link)]
        deleted, created = _changes(links)
        created = [link for link in created if _key(link) not in present or _is_equality(link)]
        modes = {item.mode for item in items} | {link.mode for link in links}
        if scope is self.sketch.root or modes - {Mode.USE, Mode.NOT}:
            present = _left_by(links)
        children = tuple(self.level(child, present) for child in self.children[scope])
        return Level(
            scope.quantifier,
            pattern,
            delete_nodes=tuple(item.name for item in items if item.mode is Mode.DEL),
            delete_edges=_edges(deleted),
            create_nodes=tuple(_node(item, {}) for item in items if item.mode.created),
            create_edges=self.new_edges(created),
            merges=_distinct(
                (link.source.name, link.target.name) for link in created if _is_equality(link)
            ),
            folds=tuple(scope.folds),
            children=children,
            any_child=scope.quantifier.universal and len(children) > 1,
            place=scope.place,
        )

    def new_edges(self, links: list[Link]) -> tuple[Edge, ...]:
        """A type variable decides the type of a new node, whatever else is written on it."""
        variables = {
            link.source: link
            for link in reversed(links)
            if self.checks.typed and isinstance(link.node_type, Wildcard)
        }
        links = [variables.get(link.source, link) if link.node_type else link for link in links]
        return _distinct(
            evolve(edge, label=Label(Kind.TYPE, edge.label.name))
            if isinstance(edge.label, ExactType)
            else edge
            for edge in _edges(links)
        )

    def is_forbidden(self, element: Item | Fact) -> bool:
        if element.mode is not Mode.NEW:
            return not element.mode.matched
        if (
            isinstance(element, Link)
            and element.source.mode.matched
            and element.target.mode.matched
        ):
            return self.checks.rhs_is_nac or self.checks.creator_edges
        return self.checks.rhs_is_nac

    def negative_conditions(
        self, items: list[Item], facts: list[Fact]
    ) -> Iterable[tuple[list[Item], list[Fact]]]:
        """Forbidden elements belong together if forbidden nodes connect them."""
        groups: Partition[Item | Fact] = Partition(filter(self.is_forbidden, items))
        for fact in filter(self.is_forbidden, facts):
            groups.join(fact, *filter(self.is_forbidden, self.sketch.ends(fact)))
        for one, other in self.sketch.alternatives:
            if one.scope is not other.scope:
                raise error("an 'or:' edge must stay within one level", one.place)
            if one in items:
                groups.join(one, other)
        for group in groups.blocks():
            nodes = [element for element in group if isinstance(element, Item)]
            parts = [element for element in group if not isinstance(element, Item)]
            yield nodes, parts + self.types_of_new(nodes)

    def types_of_new(self, items: list[Item]) -> list[Link]:
        """With a type graph, a node never comes without its type."""
        return [
            link
            for link in self.sketch.links
            if self.checks.typed and link.mode.created and link.source in items and link.node_type
        ]

    def forbid(self, pattern: Pattern, items: list[Item], facts: list[Fact]) -> Pattern:
        # A node that is both forbidden and created is two nodes of the model.
        fresh = self.sketch.names.fresh
        aliases = {item: fresh(f"old_{item.name}") for item in items if item.mode.created}
        condition = self.pattern(items, facts, aliases)
        if items or not condition.same:
            return evolve(pattern, forbidden=_distinct((*pattern.forbidden, condition)))
        if self.checks.injective:  # GROOVE then skips `not:=`, even between values
            return pattern
        return evolve(pattern, different=_distinct(pattern.different + condition.same))

    def pattern(
        self, items: Sequence[Item], facts: Sequence[Fact], aliases: Mapping[Item, str]
    ) -> Pattern:
        parts = [self.part(fact, aliases) for fact in facts]
        return Pattern(
            nodes=tuple(_node(item, aliases) for item in items),
            edges=_distinct(edge for part in parts for edge in part.edges),
            paths=_distinct(path for part in parts for path in part.paths),
            bindings=_distinct(binding for part in parts for binding in part.bindings),
            tests=_distinct(test for part in parts for test in part.tests),
            same=_distinct(pair for part in parts for pair in part.same),
            different=_distinct(pair for part in parts for pair in part.different),
            forbidden=_distinct(inner for part in parts for inner in part.forbidden),
        )

    def part(self, fact: Fact, aliases: Mapping[Item, str]) -> Pattern:
        """The pattern that consists of one fact."""
        if isinstance(fact, Formula):
            if fact.result is None:
                return Pattern(tests=(fact.expression,))
            return Pattern(bindings=(Binding(fact.result.name, fact.expression, place=fact.place),))
        source, target = (aliases.get(end, end.name) for end in (fact.source, fact.target))
        if not fact.relation.negated:
            return self.connection(source, fact, target)
        if fact.relation.route == EMPTY:
            return Pattern(different=((source, target),))
        if self.checks.typed and isinstance(fact.node_type, Label):
            message = "with a type graph, GROOVE never matches '!type:'"
            self.report.warn(message, fact.place, "write 'not:type:' to exclude a type")
            return Pattern(different=((source, source),))
        return Pattern(forbidden=(self.connection(source, fact, target),))

    def connection(self, source: str, link: Link, target: str) -> Pattern:
        match link.relation.route:
            case route if route == EMPTY:
                return Pattern(same=((source, target),))
            case route if isinstance(route, Atom):
                return Pattern(edges=(Edge(source, route, target, place=link.place),))
            # An edge would count as matched in the dangling check, and a path does not.
            case Backwards(Label(Kind.EDGE) as label) if not self.checks.dangling:
                return Pattern(edges=(Edge(target, label, source, place=link.place),))
            case route:
                return Pattern(paths=(Path(source, route, target, place=link.place),))


def _changes(links: list[Link]) -> tuple[list[Link], list[Link]]:
    """What a level deletes and creates. An edge that is both matched and created just stays."""
    matched = {_key(link) for link in links if link.mode.matched}
    made = {_key(link) for link in links if link.mode.created}
    kept = matched & made
    changed = [link for link in links if _key(link) not in kept]
    deleted = [
        link
        for link in changed
        if link.mode is Mode.DEL and Mode.DEL not in (link.source.mode, link.target.mode)
    ]
    return deleted, [link for link in changed if link.mode.created]


def _left_by(links: list[Link]) -> set[_Key]:
    """The edges that a level creates or only reads."""
    read = {_key(link) for link in links if link.mode is Mode.USE}
    deleted = {_key(link) for link in links if link.mode is Mode.DEL}
    return (read - deleted) | {_key(link) for link in links if link.mode.created}


def _key(link: Link) -> _Key:
    return link.source, link.relation, link.target


def _edges(links: list[Link]) -> tuple[Edge, ...]:
    return _distinct(
        Edge(link.source.name, link.relation.route, link.target.name, place=link.place)
        for link in links
        if isinstance(link.relation.route, Atom)
    )


def _node(item: Item, aliases: Mapping[Item, str]) -> Node:
    return Node(aliases.get(item, item.name), item.sort, place=item.place)


def _is_equality(link: Link) -> bool:
    return link.relation == Relation(EMPTY)


def _distinct(values: Iterable[_T]) -> tuple[_T, ...]:
    return tuple(dict.fromkeys(values))
