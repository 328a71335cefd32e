"""Why a rule has no event in a graph.

The engine only says yes or no, so we ask it about weaker copies of the rule. First the conditions
of its pattern are added, a block at a time, and those that leave no match are missing. A block that
fails is halved, as in Junker's QuickXplain (2004). If nothing is missing, its forbidden patterns
are added, then its quantifiers, and last the check for dangling edges.
"""

from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum
from typing import NamedTuple

from attrs import evolve, frozen

from groovepy.explore.machine import Machine
from groovepy.explore.replay import Replay
from groovepy.explore.steps import Argument
from groovepy.kernel.brake import Brake
from groovepy.kernel.inspector import Exit
from groovepy.model.grammar import Grammar, Settings
from groovepy.model.graph import Graph
from groovepy.model.labels import Kind, kind_of
from groovepy.model.rule import Binding, Edge, Level, Node, Path, Pattern, Policy, Rule
from groovepy.model.validation.grammar import check_rule
from groovepy.model.values import Expression, Value, variables


class Comparison(NamedTuple):
    one: str
    other: str
    equal: bool


Part = Node | Edge | Path | Binding | Comparison | Expression
Match = Mapping[str, Argument]


class Cause(StrEnum):
    MISSING = "missing"
    FORBIDDEN = "forbidden"
    QUANTIFIER = "quantifier"
    DANGLING = "dangling"


@frozen
class Obstacle:
    cause: Cause
    match: Match  # the best there is; it includes the nodes of a forbidden pattern
    found: tuple[Part, ...]  # what that match has
    culprits: tuple[Part, ...] = ()  # what it lacks, or the forbidden pattern that it has
    absent: tuple[Part, ...] = ()  # what that forbidden pattern forbids in turn


def conditions(pattern: Pattern) -> list[Part]:
    """All that a pattern asks of its nodes, except for the patterns that it forbids."""
    same = (Comparison(*pair, True) for pair in pattern.same)
    different = (Comparison(*pair, False) for pair in pattern.different)
    edges = dict.fromkeys(pattern.edges)
    return [*edges, *pattern.paths, *same, *different, *pattern.bindings, *pattern.tests]


def definitions(pattern: Pattern) -> dict[str, Binding]:
    """The bindings that merely give a name to a constant or to a computed value."""
    own, read = {node.name for node in pattern.nodes}, {edge.target for edge in pattern.edges}
    return {
        binding.node: binding
        for binding in reversed(pattern.bindings)
        if binding.node in own
        and (isinstance(binding.expression, Value) or binding.node not in read)
    }


def find_obstacle(
    grammar: Grammar, graph: Graph, rule: Rule, brake: Brake | None = None
) -> Obstacle | None:
    """None if the rule matches, or if only the values of its input parameters can decide that."""
    return _Inquiry(grammar, graph, rule, brake).obstacle()


class _Inquiry:
    def __init__(self, grammar: Grammar, graph: Graph, rule: Rule, brake: Brake | None) -> None:
        settings = Settings(algebra=grammar.settings.algebra, type_policy=Policy.OFF)
        self.grammar = Grammar(grammar.name, (), graph, grammar.types, settings=settings)
        self.rule, self.pattern, self.brake = rule, rule.root.pattern, brake
        self.nodes, self.defined = rule.nodes(), definitions(self.pattern)

    def obstacle(self) -> Obstacle | None:
        nodes = [node for node in self.pattern.nodes if node.sort is None]
        asked = [part for part in conditions(self.pattern) if part not in self.defined.values()]
        parts = [*nodes, *sorted(asked, key=self._rank)]
        found, missing = self._best_match(parts)
        match = self._match(Level(pattern=self._weakened(found))) or {}
        if missing:
            return Obstacle(Cause.MISSING, match, tuple(found), tuple(missing))
        base = self._weakened([*found, *self.defined.values()])
        for pattern in self.pattern.forbidden:
            stricter = evolve(base, forbidden=(*base.forbidden, pattern))
            if not self._decidable(Level(pattern=stricter)):
                continue
            if (survivor := self._match(Level(pattern=stricter))) is None:
                match = self._match(Level(pattern=_joined(base, pattern))) or match
                absent = tuple(part for inner in pattern.forbidden for part in conditions(inner))
                culprits = (*(n for n in pattern.nodes if n.sort is None), *conditions(pattern))
                return Obstacle(Cause.FORBIDDEN, match, tuple(found), culprits, absent)
            base, match = stricter, survivor
        whole = _without_changes(self.rule.root)
        if not self._decidable(whole):
            return None
        if (survivor := self._match(whole)) is None:
            undecided = tuple(part for part in asked if part not in found)
            return Obstacle(Cause.QUANTIFIER, match, tuple(found), undecided)
        doomed = self.rule.root.delete_nodes if self.rule.check_dangling else ()
        if doomed and self._match(evolve(whole, delete_nodes=doomed)) is None:
            return Obstacle(
                Cause.DANGLING, survivor, tuple(found), tuple(map(self.nodes.__getitem__, doomed))
            )
        return None

    def _rank(self, part: Part) -> int:
        """What seldom changes comes first, so that the blame falls on flags and values."""
        if not isinstance(part, Edge):
            return 2 if isinstance(part, Path | Comparison) else 5
        if kind_of(part.label) is Kind.TYPE:
            return 0
        return 4 if self.nodes[part.target].sort else 3 if part.source == part.target else 1

    def _best_match(self, parts: list[Part]) -> tuple[list[Part], list[Part]]:
        """What is found and what is missing. If leaving out one part is enough, that is done."""
        found: list[Part] = []
        missing: list[Part] = []

        def add(block: list[Part]) -> None:
            block = [p for p in block if not any(self.nodes[n] in missing for n in _names(p))]
            verdict = self._holds([*found, *block]) if block else True
            if verdict:
                found.extend(block)
            elif len(block) > 1:
                add(block[: len(block) // 2])
                add(block[len(block) // 2 :])
            elif verdict is False:
                missing.extend(block)

        def lone_culprits(block: list[Part]) -> Iterator[Part]:
            verdict = self._holds([part for part in parts if part not in block])
            if len(block) == 1 and verdict:
                yield block[0]
            elif len(block) > 1 and verdict is not False:
                yield from lone_culprits(block[len(block) // 2 :])
                yield from lone_culprits(block[: len(block) // 2])

        add(parts)
        if len(missing) > 1:
            for culprit in lone_culprits([part for part in found if not isinstance(part, Node)]):
                return [part for part in parts if part != culprit], [culprit]
        return found, missing

    def _holds(self, parts: list[Part]) -> bool | None:
        level = Level(pattern=self._weakened(parts))
        return bool(self._exits(level)[1]) if self._decidable(level) else None

    def _weakened(self, parts: Sequence[Part]) -> Pattern:
        """The pattern with only these parts, and the definitions that they need."""
        kept, names = list(dict.fromkeys(parts)), set()
        for part in kept:
            names.update(used := list(_names(part)))
            kept += [b for b in dict.fromkeys(map(self.defined.get, used)) if b and b not in kept]
        pairs = [part for part in kept if isinstance(part, Comparison)]
        return Pattern(
            tuple(node for node in self.pattern.nodes if node.name in names),
            tuple(part for part in kept if isinstance(part, Edge)),
            tuple(part for part in kept if isinstance(part, Path)),
            tuple(part for part in kept if isinstance(part, Binding)),
            tuple(part for part in kept if isinstance(part, Expression)),
            tuple((one, other) for one, other, equal in pairs if equal),
            tuple((one, other) for one, other, equal in pairs if not equal),
        )

    def _copy(self, level: Level) -> Rule:
        return Rule("weakened", level, injective=self.rule.injective, check_dangling=True)

    def _decidable(self, level: Level) -> bool:
        """Whether all its values and label variables are still determined."""
        return not check_rule(self._copy(level), family=self.grammar.settings.algebra)

    def _exits(self, level: Level) -> tuple[Replay, list[Exit]]:
        machine = Machine(evolve(self.grammar, rules=(self._copy(level),)), canonical=False)
        replay = Replay(machine, self.brake)
        return replay, replay.exits(replay.start())

    def _match(self, level: Level) -> Match | None:
        replay, exits = self._exits(level)
        return replay.take(replay.start(), exits[0])[0].applications[0].match if exits else None


def _names(part: Part) -> Iterator[str]:
    match part:
        case Node(name):
            yield name
        case Edge(one, _, other) | Path(one, _, other) | Comparison(one, other, _):
            yield from (one, other)
        case Binding(node, expression):
            yield from (node, *variables(expression))
        case _:
            yield from variables(part)


def _joined(outer: Pattern, inner: Pattern) -> Pattern:
    fields = ("nodes", "edges", "paths", "bindings", "tests", "same", "different", "forbidden")
    return Pattern(*(getattr(outer, name) + getattr(inner, name) for name in fields))


def _without_changes(level: Level) -> Level:
    children = tuple(map(_without_changes, level.children))
    return evolve(
        level,
        delete_nodes=(),
        delete_edges=(),
        create_nodes=(),
        create_edges=(),
        merges=(),
        children=children,
    )
