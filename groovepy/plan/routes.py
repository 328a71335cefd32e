"""A route as an automaton without empty moves (Glushkov, 1961), in a table.

The table holds the sort of the end node and the number of states, and then for each state whether
it accepts and where its moves begin and end. State 0 is the start. A move is five numbers: its
`Move` kind, a mark or label, the state it leads to, and the register of a label variable (or -1)
with the value that the variable must have.
"""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from groovepy.model.labels import Atom, Backwards, Chain, Either, Repeat, Route, Wildcard
from groovepy.model.values import Sort
from groovepy.plan.alphabet import Alphabet
from groovepy.plan.values import SORTS


class Move(IntEnum):
    TEST = 0
    FORWARD = 1
    BACKWARD = 2


class _Fragment(NamedTuple):
    nullable: bool
    first: frozenset[int] = frozenset()
    last: frozenset[int] = frozenset()


def route_table(
    route: Route, end: Sort | None, alphabet: Alphabet, variables: Mapping[str, int]
) -> list[int]:
    positions: list[tuple[Atom, bool]] = []  # position p is state p + 1
    follow: list[set[int]] = [set()]

    def build(route: Route, backwards: bool) -> _Fragment:
        match route:
            case Backwards(inner):
                return build(inner, not backwards)
            case Either(options):
                built = [build(option, backwards) for option in options]
                return _Fragment(
                    any(part.nullable for part in built),
                    frozenset().union(*(part.first for part in built)),
                    frozenset().union(*(part.last for part in built)),
                )
            case Chain(parts):
                whole = _Fragment(True)
                for part in reversed(parts) if backwards else parts:
                    whole = then(whole, build(part, backwards))
                return whole
            case Repeat(inner, at_least_once):
                body = build(inner, backwards)
                then(body, body)
                return body._replace(nullable=body.nullable or not at_least_once)
        positions.append((route, backwards))
        follow.append(set())
        return _Fragment(False, frozenset([len(positions)]), frozenset([len(positions)]))

    def then(one: _Fragment, other: _Fragment) -> _Fragment:
        for state in one.last:
            follow[state] |= other.first
        return _Fragment(
            one.nullable and other.nullable,
            one.first | other.first if one.nullable else one.first,
            one.last | other.last if other.nullable else other.last,
        )

    def moves_into(state: int) -> Iterator[int]:
        atom, backwards = positions[state - 1]
        guard = variables[atom.variable] if isinstance(atom, Wildcard) and atom.variable else -1
        if alphabet.is_mark(atom):
            for mark in alphabet.marks_for(atom):
                yield from (Move.TEST, mark, state, guard, mark)
            return
        names, kind = set(alphabet.names_for(atom)), Move.BACKWARD if backwards else Move.FORWARD
        for label, (name, _) in enumerate(alphabet.labels):
            if name in names:
                yield from (kind, label, state, guard, alphabet.names.index(name))

    whole = build(route, False)
    follow[0] |= whole.first
    head, moves = [SORTS.index(end), len(follow)], list[int]()
    for state, successors in enumerate(follow):
        start = 2 + 3 * len(follow) + len(moves)
        moves += [number for successor in sorted(successors) for number in moves_into(successor)]
        accepts = state in whole.last or (state == 0 and whole.nullable)
        head += [accepts, start, 2 + 3 * len(follow) + len(moves)]
    return head + moves
