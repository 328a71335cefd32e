"""What the atoms of a formula mean for a grammar, and in which states they are true."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from groovepy.explore.space import StateSpace
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Brake
from groovepy.model.grammar import Grammar
from groovepy.model.problems import Problem, did_you_mean
from groovepy.model.values import Sort, Value
from groovepy.model.wording import counted
from groovepy.plan.values import FIRST_VALUE, NOTHING
from groovepy.verify.formula import Atom, Formula
from groovepy.verify.system import System

_STATUSES = {"$final": Status.FINAL, "$result": Status.RESULT, "$error": Status.VIOLATION}
_ALL_STATUSES = (*_STATUSES, "$start", "$deadlock")


def atom_problems(formula: Formula, grammar: Grammar) -> Iterator[Problem]:
    signatures = _signatures(grammar)
    for part in formula.walk():
        if part.atom and (fault := _fault(part.atom, signatures, grammar)):
            yield Problem(fault[0], part.place, fault[1])


def _signatures(grammar: Grammar) -> dict[str, list[Sort | None]]:
    """The sorts of each action's parameters; None for a node."""
    recipes = (procedure for procedure in grammar.control.procedures if procedure.recipe)
    signatures = {recipe.name: [formal.sort for formal in recipe.formals] for recipe in recipes}
    for rule in grammar.rules:
        nodes = rule.nodes()
        signatures[rule.name] = [nodes[parameter.node].sort for parameter in rule.parameters]
    return signatures


def _fault(
    atom: Atom, signatures: dict[str, list[Sort | None]], grammar: Grammar
) -> tuple[str, str | None] | None:
    name = atom.name
    if atom.is_status:
        if name in ("$fair", "$fair_nodes"):
            return f"{name} can only be the premise of a whole LTL formula", f"write {name} -> …"
        close = did_you_mean(name, _ALL_STATUSES) or f"there are {', '.join(_ALL_STATUSES)}"
        return None if name in _ALL_STATUSES else (f"there is no atom {name}", close)
    if name not in signatures:
        unprefixed = name.lstrip("AEXFG")
        if unprefixed in signatures:
            return f"there is no rule '{name}'", f"put a space before '{unprefixed}'"
        hint = did_you_mean(name, [*signatures, *_ALL_STATUSES, "true", "false"])
        listed = f"the grammar has {', '.join(signatures)}" if 0 < len(signatures) <= 12 else None
        return f"there is no rule '{name}'", hint or listed
    if atom.arguments is None:
        return None
    sorts = signatures[name]
    if len(atom.arguments) != len(sorts):
        message = f"'{name}' has {counted(len(sorts), 'parameter')}"
        return message, f"write {name}({', '.join('_' * len(sorts))}), or just {name}"
    for number, (given, sort) in enumerate(zip(atom.arguments, sorts, strict=True), 1):
        own = given.sort if isinstance(given, Value) else None
        if given is not None and own != sort and (own, sort) != (Sort.INT, Sort.REAL):
            kind = f"of type {sort}" if sort else "a node"
            quote = sort is Sort.STRING and isinstance(given, str)
            return (
                f"parameter {number} of '{name}' is {kind}",
                f'write "{given}"' if quote else None,
            )
        if isinstance(given, str) and grammar.settings.isomorphism:
            return (
                f"'{given}' names a node, but states that differ only in who is who are merged",
                "write _ for any node, give this node a flag of its own and test that in a "
                "condition, or keep isomorphic states apart with --no-iso",
            )
        if isinstance(given, str) and _start_node(given, grammar) is None:
            return f"the start graph has no node '{given}'", did_you_mean(
                given, grammar.start.nodes
            )
    return None


def _start_node(name: str, grammar: Grammar) -> int | None:
    for spell in (str, lambda text: text.replace(" ", "")):
        names = [spell(node) for node in grammar.start.nodes]
        if spell(name) in names:
            return names.index(spell(name))
    return None


class Valuation:
    """The states in which each atom is known to be true. In open states little is known."""

    def __init__(self, space: StateSpace, brake: Brake) -> None:
        transitions = space._store.transitions
        assert transitions is not None
        self.space, self._plan, self._labels = space, space._machine.plan, transitions.label_words()
        self.system = system = System(space._store.statuses, transitions, brake)
        self.open = system.everything & ~system.with_status(Status.CLOSED)
        self._known: dict[Atom, int] = {}

    def surely(self, atom: Atom) -> int:
        if atom not in self._known:
            self._known[atom] = self._status(atom.name) if atom.is_status else self._action(atom)
        return self._known[atom]

    def possibly(self, atom: Atom) -> int:
        return 1 if atom == Atom("$start", is_status=True) else self.surely(atom) | self.open

    def _status(self, name: str) -> int:
        if name == "$start":
            return 1
        if name in _STATUSES:
            return self.system.with_status(_STATUSES[name]) & ~self.open
        stuck, errors = map(self.system.with_status, (Status.STUCK, Status.VIOLATION))
        if self._plan.grammar.settings.deadlock_is_error:
            broken = self.space._replay.inspector.broken
            codes = self.space._store.states
            errors = self.set_of([s for s in self._members(errors) if broken(codes.get(s))])
        return stuck & ~errors

    def _action(self, atom: Atom) -> int:
        action, wanted = self._plan.action_numbers[atom.name], atom.arguments or ()
        chosen = [label[0] == action and self._fits(wanted, label[1:]) for label in self._labels]
        states = self.system.with_label(chosen)
        if not any(isinstance(given, str) for given in wanted):
            return states
        return self.set_of([s for s in self._members(states) if self._names(s, action, wanted)])

    def _fits(self, wanted: Sequence[Value | str | None], words: Sequence[int]) -> bool:
        return len(words) >= len(wanted) and all(
            FIRST_VALUE <= word != NOTHING and _same(given, self._plan.values.value(word))
            for given, word in zip(wanted, words, strict=False)
            if isinstance(given, Value)
        )

    def _names(self, state: int, action: int, wanted: Sequence[Value | str | None]) -> bool:
        """Without isomorphism, a node of the start graph keeps its number as its identity."""
        replay, code = self.space._replay, self.space._store.states.get(state)
        nodes = {
            place: _start_node(given, self._plan.grammar)
            for place, given in enumerate(wanted)
            if isinstance(given, str)
        }
        for way in replay.inspector.exits(code):
            if way.action == action and self._fits(wanted, way.arguments):
                identities = replay.identities(code, way)
                if all(identities[place] == node for place, node in nodes.items()):
                    return True
        return False

    def _members(self, states: int) -> Iterator[int]:
        for state, digit in enumerate(reversed(f"{states:b}")):
            if digit == "1":
                self.system.check_brake()
                yield state

    def set_of(self, states: Sequence[int]) -> int:
        bits = bytearray(self.system.size // 8 + 1)
        for state in states:
            bits[state >> 3] |= 1 << (state & 7)
        return int.from_bytes(bits, "little")


def _same(given: Value, found: Value) -> bool:
    if isinstance(found.data, float) and isinstance(given.data, int | Decimal):
        return float(Decimal(given.data)) == found.data
    return given.data == found.data or str(given) == str(found)
