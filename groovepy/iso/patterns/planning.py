"""Writes the search for a pattern as a program for the rule engine's matcher."""

from collections.abc import Iterator, Sequence

from groovepy.iso.patterns.pattern import ANY_LINK, Link, Pattern
from groovepy.iso.patterns.target import Target
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.plan.code import GENERATORS, Instruction, Op
from groovepy.plan.plan import Plan
from groovepy.plan.symmetry import Ordering
from groovepy.plan.values import LABEL

_SHORT_LIST = 4  # up to this degree, going through a node's edges beats the edge set


class SearchPlan:
    """The caller binds the first node of the order, so that threads can share its candidates."""

    def __init__(
        self, pattern: Pattern, target: Target, order: Sequence[int], ordering: Ordering
    ) -> None:
        self._pattern, self._target = pattern, target
        marks = {demand: Label(Kind.FLAG, str(n)) for n, demand in enumerate(target.demands)}
        labels = {link: Label(Kind.EDGE, str(n)) for n, link in enumerate(target.links)}
        edges = [HostEdge(0, mark, 0) for mark in marks.values()]
        edges += [HostEdge(0, label, 1) for label in labels.values()]
        self.plan = Plan(Grammar("pattern", start=Graph(("a", "b"), tuple(edges))))
        alphabet, self._code = self.plan.alphabet, self.plan.code
        self.marks = {demand: alphabet.mark_numbers[mark] for demand, mark in marks.items()}
        self.labels = {link: alphabet.label_numbers[to.name, None] for link, to in labels.items()}
        in_order = {node: self._code.register() for node in order}
        self.registers = [in_order[node] for node in range(pattern.size)]
        self.root = self.registers[order[0]]

        self._above = {later: earlier for earlier, later in ordering}
        steps = [step for at, node in enumerate(order) for step in self._bind(node, order[:at])]
        self.uses_edge_set = any(step.op in (Op.LINKED, Op.UNLINKED) for step in steps)
        self.start = self._code.program(steps)
        if not target.hubs_first:
            self._cut_lists()

    def _cut_lists(self) -> None:
        """After a candidate that is too high, the rest need no look."""
        program = self._code.instructions
        for at in range(self.start, len(program)):
            if program[at].op is Op.BELOW and program[at - 1].op in GENERATORS:
                program[at] = program[at]._replace(back=program[at - 1].back)

    def _bind(self, node: int, bound: Sequence[int]) -> Iterator[Instruction]:
        pattern, own = self._pattern, self.registers[node]
        demand = pattern.demands[node]
        mark = self._code.constant(LABEL + self.marks[demand])
        pairs = [(other, node) for other in reversed(bound)]
        if pattern.directed:
            pairs = [ends for pair in pairs for ends in (pair, pair[::-1])]
        linked = [ends for ends in pairs if ends in pattern.links]
        if linked:
            yield self._edge(Op.OUT if linked[0][1] == node else Op.IN, linked[0])
        elif bound:
            yield Instruction(Op.MARKED, own, c=mark)

        apart = set(pattern.neighbours[node])  # the host has no loops left
        if node in self._above:
            pair = own, self.registers[self._above[node]]
            yield Instruction(Op.BELOW, *(pair[::-1] if self._target.hubs_first else pair))
        higher = node
        while higher in self._above:
            apart.add(higher := self._above[higher])
        if (linked or not bound) and not self._target.demands[demand].all():
            yield Instruction(Op.HAS, own, c=mark)

        short = self._target.most_successors <= _SHORT_LIST
        for ends in linked[1:]:
            yield self._edge(Op.EDGE if short else Op.LINKED, ends)
        others = [self.registers[other] for other in bound if other not in apart]
        if len(others) > 2:
            yield Instruction(Op.FRESH, own, others[0])
        else:
            yield from (Instruction(Op.DIFFERENT, own, other) for other in others)
        for ends in pairs if pattern.induced else ():
            if ends not in pattern.links:
                yield self._edge(Op.NO_EDGE if short else Op.UNLINKED, ends)

    def _edge(self, op: Op, ends: tuple[int, int]) -> Instruction:
        link: Link = self._pattern.links.get(ends, ANY_LINK)
        label = self._code.constant(LABEL + self.labels[link])
        return Instruction(op, self.registers[ends[0]], self.registers[ends[1]], label)
