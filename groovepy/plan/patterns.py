"""Turns a pattern into constraints over registers."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Iterable
from typing import NamedTuple

from groovepy.model.labels import Backwards, Kind, Wildcard, atoms, kind_of
from groovepy.model.rule import Edge, Node, Path, Pattern, Rule
from groovepy.model.values import Apply, Expression, Family, Sort, Value, variables
from groovepy.plan.alphabet import Alphabet
from groovepy.plan.code import NEGATIONS, Code, Instruction, Op
from groovepy.plan.ordering import Constraint, Statistics, Way, order
from groovepy.plan.routes import route_table
from groovepy.plan.values import LABEL, TRUE, Values
from groovepy.plan.witnesses import with_ordering

_ANY_VALUE = {v.sort: v for v in (Value.of(0), Value.of(0.0), Value.of(True), Value.of(""))}


class Context(NamedTuple):
    """What the patterns of all rules share."""

    code: Code
    alphabet: Alphabet
    values: Values
    statistics: Statistics


class Scope:
    """One pattern's registers and constraints, within those of the patterns around it."""

    def __init__(self, context: Context, rule: Rule, outer: Scope | None = None) -> None:
        self.context, self.rule = context, rule
        self.code, self.alphabet, self.values, self.statistics = context
        self.nodes: ChainMap[str, Node] = outer.nodes.new_child() if outer else ChainMap()
        self.registers: ChainMap[str, int] = outer.registers.new_child() if outer else ChainMap()
        self.variables: ChainMap[str, int] = outer.variables.new_child() if outer else ChainMap()
        self.labels: ChainMap[Edge, int] = outer.labels.new_child() if outer else ChainMap()
        self.types: ChainMap[str, set[int]] = outer.types.new_child() if outer else ChainMap()
        self.own: set[int] = set()  # the registers that this pattern binds
        self.constraints: list[Constraint] = []
        self.apart: list[tuple[int, int]] = []  # registers that cannot hold the same node
        self.marks: set[int] = set()  # no graph without these can match
        self.edge_labels: set[int] = set()

    def add(self, pattern: Pattern) -> None:
        self._declare(pattern)
        for edge in dict.fromkeys(pattern.edges):
            if self.alphabet.is_mark(edge.label):
                self._mark(edge)
            else:
                self._edge(edge)
        for path in pattern.paths:
            self._path(path)
        for binding in pattern.bindings:
            self.equate(self.registers[binding.node], self.evaluate(binding.expression))
        for test in pattern.tests:
            self.equate(self.evaluate(test), self.code.constant(TRUE))
            if self.code.is_guided and self.values.family is Family.DEFAULT:
                self._offer_look_up(test)
        for one, other in pattern.same:
            self.equate(self.registers[one], self.registers[other])
        self.apart += self._injective_pairs(pattern)
        for one, other in pattern.different:
            pair = self.registers[one], self.registers[other]
            self.require(Way(pair, (), 0.9, Instruction(Op.DIFFERENT, *pair), effort=0))
        for forbidden in pattern.forbidden:
            self._forbid(forbidden)

    def require(self, *ways: Way) -> None:
        self.constraints.append(Constraint(ways))

    def register(self) -> int:
        register = self.code.register()
        self.own.add(register)
        return register

    def label(self, number: int) -> int:
        return self.code.constant(LABEL + number)

    def sort(self, name: str) -> Sort | None:
        return self.nodes[name].sort if name in self.nodes else None

    def outer_needs(self) -> set[int]:
        """The registers that this pattern reads but does not bind."""
        ways = (way for constraint in self.constraints for way in constraint.ways)
        return {register for way in ways for register in way.needs}.union(*self.apart) - self.own

    def plan(self, inputs: Iterable[int] = (), wanted: Iterable[int] = ()) -> list[Way]:
        if self.code.is_guided:
            _put_scans_last(self.constraints)
        return order(self.constraints, self.apart, self.outer_needs().union(inputs), set(wanted))

    def evaluate(self, expression: Expression) -> int:
        """The register that will hold the value of an expression."""
        if isinstance(expression, str):
            return self.registers[expression]
        if isinstance(expression, Value):
            return self.code.constant(self.values.constant(expression))
        arguments = [self.evaluate(argument) for argument in expression.arguments]
        b, c, d = (*arguments, arguments[0], arguments[0])[:3]
        result, operator = self.register(), self.code.operator(expression.operator)
        self.require(Way(arguments, [result], 1, Instruction(Op.APPLY, result, b, c, d, operator)))
        return result

    def equate(self, one: int, other: int) -> None:
        if one == other and one not in self.own:
            return
        copies = [
            Way([source], [target], 1, Instruction(Op.COPY, target, source), effort=0)
            for target, source in ((one, other), (other, one))
            if target in self.own and target in self.registers.values()  # results are only computed
        ]
        self.require(
            Way([one, other], (), 0.3, Instruction(Op.SAME, one, other), effort=0), *copies
        )

    def wildcard_label(self, edge: Edge) -> int:
        """The register with the mark or label that an edge's wildcard stands for."""
        assert isinstance(edge.label, Wildcard)
        admitted = self._admitted(edge)
        variable = self.variables[edge.label.variable] if edge.label.variable else self.register()
        if variable in self.own:
            choose = Instruction(Op.CHOOSE, variable, x=self.code.table(admitted))
            offer = Way((), [variable], len(admitted) ** 0.5, choose)
            self.constraints.append(Constraint([offer], optional=True))
        size = len(self.alphabet.names if edge.label.kind is Kind.EDGE else self.alphabet.marks)
        table = self.code.table(admitted.get(value, -1) for value in range(size))
        label = self.register()
        self.require(Way([variable], [label], 1, Instruction(Op.LOOK_UP, label, variable, x=table)))
        return label

    def _offer_look_up(self, test: Expression) -> None:
        """If an attribute must equal something, that can be the value to look it up by."""
        if not isinstance(test, Apply) or test.operator.name != "eq":
            return
        for name, other in (test.arguments, test.arguments[::-1]):
            if isinstance(name, str) and self.sort(name) in (Sort.INT, Sort.STRING):
                target = self.registers[name]
                if target in self.own and name not in variables(other):
                    source = self.evaluate(other)
                    offer = Way([source], [target], 1, Instruction(Op.COPY, target, source))
                    self.constraints.append(Constraint([offer], optional=True))

    def _admitted(self, edge: Edge) -> dict[int, int]:
        """For each value that a variable on this edge can have, the mark or label it gives."""
        if self.alphabet.is_mark(edge.label):
            return {mark: mark for mark in self.alphabet.marks_for(edge.label)}
        names, sort = set(self.alphabet.names_for(edge.label)), self.sort(edge.target)
        return {
            value: self.alphabet.label_numbers[name, sort]
            for value, name in enumerate(self.alphabet.names)
            if name in names and (name, sort) in self.alphabet.label_numbers
        }

    def _declare(self, pattern: Pattern) -> None:
        parameters = {parameter.node for parameter in self.rule.parameters}
        constants = {
            binding.node: binding.expression
            for binding in pattern.bindings
            if isinstance(binding.expression, Value) and binding.node not in parameters
        }
        everything = self.label(len(self.alphabet.marks))  # the mark that every node has
        for node in pattern.nodes:
            self.nodes[node.name] = node
            if node.name in constants:
                self.registers[node.name] = self.evaluate(constants[node.name])
                continue
            register = self.registers[node.name] = self.register()
            if node.sort is None:
                bind = Instruction(Op.MARKED, register, c=everything)
            elif self.values.family is Family.POINT:
                point = self.evaluate(_ANY_VALUE[node.sort])
                bind = Instruction(Op.COPY, register, point)
            else:
                continue
            offer = Way((), [register], self.statistics.nodes + 1, bind)
            self.constraints.append(Constraint([offer], optional=True))
        for edge in pattern.edges:
            name = edge.label.variable if isinstance(edge.label, Wildcard) else None
            if name and name not in self.variables:
                self.variables[name] = self.register()

    def _mark(self, edge: Edge) -> None:
        node, marks = self.registers[edge.source], self.alphabet.marks_for(edge.label)
        count = self.statistics.marks(marks)
        share = min(1, count / self.statistics.nodes)
        if self.alphabet.types and kind_of(edge.label) is Kind.TYPE:
            self.types[edge.source] = set(marks) & self.types.get(edge.source, set(marks))
        if isinstance(edge.label, Wildcard):
            mark = self.wildcard_label(edge)
        elif len(marks) == 1:
            mark = self.label(marks[0])
            self.marks.add(marks[0])
        else:  # a type with subtypes, of which a node has at most one
            table, mark = self.code.table(marks), self.code.register()
            scan = Instruction(Op.CHOOSE, mark, x=table), Instruction(Op.MARKED, node, c=mark)
            test = Instruction(Op.HAS_ANY, node, x=table)
            self.require(Way([node], (), share, test), Way((), [node], count, *scan))
            return
        self.labels[edge] = mark
        self.require(
            Way([node, mark], (), share, Instruction(Op.HAS, node, c=mark), effort=0),
            Way([mark], [node], count, Instruction(Op.MARKED, node, c=mark)),
        )

    def _edge(self, edge: Edge) -> None:
        source, target = self.registers[edge.source], self.registers[edge.target]
        sort = self.sort(edge.target)
        if isinstance(edge.label, Wildcard):
            label, numbers = self.wildcard_label(edge), list(self._admitted(edge).values())
        else:
            numbers = [self.alphabet.label_numbers[edge.label.name, sort]]
            label = self.label(numbers[0])
            self.edge_labels.add(numbers[0])
        self.labels[edge] = label
        count, nodes = self.statistics.labels(numbers), self.statistics.nodes
        ends = source, target, label
        ways = [Way(ends, (), min(0.5, count / nodes**2), Instruction(Op.EDGE, *ends))]
        if source != target:
            ways.append(Way([label], [source, target], count, Instruction(Op.EDGES, *ends)))
            ways.append(Way([source, label], [target], count / nodes, Instruction(Op.OUT, *ends)))
        if source != target and sort is None:
            ways.append(Way([target, label], [source], count / nodes, Instruction(Op.IN, *ends)))
        else:  # loops and the edges to a value are not indexed
            end = self.code.register()
            scan = Instruction(Op.EDGES, source, end, label), Instruction(Op.SAME, end, target)
            fanout = count / nodes if self.code.is_guided and source != target else count / 2
            ways.append(Way({target, label} - {source}, [source], fanout, *scan))
        self.require(*ways)

    def _path(self, path: Path) -> None:
        source, target = self.registers[path.source], self.registers[path.target]
        variables = [
            self.variables[atom.variable]
            for atom in atoms(path.route)
            if isinstance(atom, Wildcard) and atom.variable
        ]
        forward, backward = (
            self.code.table(route_table(route, self.sort(end), self.alphabet, self.variables))
            for route, end in ((path.route, path.target), (Backwards(path.route), path.source))
        )
        reach = self.statistics.nodes / 2
        test = Instruction(Op.REACHES, source, target, x=forward)
        self.require(
            Way([source, target, *variables], (), 0.5, test, effort=3),
            *(
                Way([start, *variables], [end], reach, Instruction(Op.PATH, start, end, x=table))
                for start, end, table in ((source, target, forward), (target, source, backward))
            ),
        )

    def _injective_pairs(self, pattern: Pattern) -> list[tuple[int, int]]:
        """The pairs that must differ, less those whose types keep them apart anyway."""
        if not self.rule.injective:
            return []
        own = {node.name for node in pattern.nodes}
        apart = [
            (name in own, self.registers[name], self.types.get(name))
            for name, node in self.nodes.items()
            if not (node.sort or node.overlaps)
        ]
        return [
            (one, other)
            for index, (is_own, one, types) in enumerate(apart)
            if is_own
            for _, other, others in apart[:index]
            if types is None or others is None or not types.isdisjoint(others)
        ]

    def _forbid(self, pattern: Pattern) -> None:
        inner = Scope(self.context, self.rule, self)
        inner.add(pattern)
        ways = with_ordering(inner.plan(), pattern, inner.registers)
        instructions = [instruction for way in ways for instruction in way.instructions]
        if len(instructions) == 1 and instructions[0].op in NEGATIONS:
            test, effort = (
                instructions[0]._replace(op=NEGATIONS[instructions[0].op]),
                ways[0].effort,
            )
        else:
            test, effort = Instruction(Op.NONE, x=self.code.program(instructions)), 2
        self.require(Way(inner.outer_needs(), (), 0.7, test, effort=effort))


def _put_scans_last(constraints: Iterable[Constraint]) -> None:
    """A long derivation can fill its graph with what was rare at the start."""
    for way in (way for constraint in constraints for way in constraint.ways):
        first, last = way.instructions[0], way.instructions[-1]
        by_value = last.op is Op.SAME and last.b != first.a
        if not by_value and (Op.MARKED in (first.op, last.op) or first.op is Op.EDGES):
            way.fanout *= 1e12
