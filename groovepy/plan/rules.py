"""Compiles a rule: for each level, a search program, an anchor and a list of effects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from attrs import frozen

from groovepy.model.algebra import FOLDS
from groovepy.model.labels import Label, Wildcard, kind_of
from groovepy.model.operators import operator
from groovepy.model.problems import InputError, Problem
from groovepy.model.rule import Edge, Fold, Level, Quantifier, Rule
from groovepy.model.values import Family, Sort, Value
from groovepy.plan import anchors
from groovepy.plan.code import COUNT, Instruction, Op
from groovepy.plan.ordering import Unbound, Way
from groovepy.plan.patterns import Context, Scope
from groovepy.plan.values import FIRST_VALUE, NOTHING
from groovepy.plan.witnesses import with_ordering


@frozen
class LevelPlan:
    level: Level
    search: int  # the program that finds its candidates
    effects: int
    anchor: tuple[int, ...]  # registers, in an order that is the same in every plan of the rule
    acts: bool  # whether its matches are part of the event
    children: tuple[LevelPlan, ...]


@frozen
class RulePlan:
    """A rule, planned for one choice of the parameters that are given."""

    rule: Rule
    root: LevelPlan
    parameters: tuple[int, ...]  # registers
    nodes: dict[str, int]  # the register of each node that the root matches
    distinct: bool  # whether no two matches can be one event
    marks: frozenset[int]  # a graph needs these marks and labels for a match
    labels: frozenset[int]


def plan_rule(context: Context, rule: Rule, given: Sequence[bool]) -> RulePlan:
    try:
        root = _LevelPlanner(context, rule, rule.root, None)
        parameters = tuple(root.scope.registers[parameter.node] for parameter in rule.parameters)
        root.finish([register for register, known in zip(parameters, given, strict=True) if known])
    except Unbound:
        message = f"rule '{rule.name}' uses a value that nothing determines"
        hint = "bind it through an attribute, an expression or an input parameter"
        raise InputError(Problem(message, rule.place, hint)) from None
    scope = root.scope
    return RulePlan(
        rule,
        root.result(),
        parameters,
        {node.name: scope.registers[node.name] for node in rule.root.pattern.nodes},
        root.distinct and not rule.root.children,
        frozenset(scope.marks),
        frozenset(scope.edge_labels),
    )


class _LevelPlanner:
    scope: Scope
    doomed: set[str]  # the nodes that this level or one above deletes

    def __init__(
        self, context: Context, rule: Rule, level: Level, parent: _LevelPlanner | None
    ) -> None:
        self.rule, self.level, self.code = rule, level, context.code
        self.scope = scope = Scope(context, rule, parent.scope if parent else None)
        scope.add(level.pattern)
        scope.registers.update({node.name: self.code.register() for node in level.create_nodes})
        self.creates = {scope.registers[node.name] for node in level.create_nodes}
        self.created: set[int] = self.creates | (parent.created if parent else set())
        doomed_above: set[str] = parent.doomed if parent else set()
        self.doomed = doomed_above | set(level.delete_nodes)
        self.anchor: set[int] = set()
        self.effects = list(self._effects())
        if rule.check_dangling and not parent:
            for name in level.delete_nodes:
                self._forbid_dangling(name)

        names = anchors.changed_nodes(level, self.doomed)
        held = anchors.held_erasers(rule, level, doomed_above)
        listed = {*rule.anchors, *(parameter.node for parameter in rule.parameters)}
        names |= held | listed.intersection(node.name for node in level.pattern.nodes)
        self.acts: bool = level.changes or bool(held) or not parent
        self.anchor |= {scope.registers[name] for name in names}

        self.children = [_LevelPlanner(context, rule, child, self) for child in level.children]
        self.arguments = [
            scope.evaluate(Value.of(1) if fold.argument is None else fold.argument)
            for fold in level.folds
        ]
        self.needs: set[int] = set()  # what this level and those below read from above
        for child in self.children:
            child.finish()
            self._consult(child)
            self.anchor |= child.anchor - child.scope.own - child.creates
            self.needs |= child.needs
        self.search, self.distinct = 0, False

    def finish(self, inputs: Sequence[int] = ()) -> None:
        """Plans the search. A level that chooses one match needs one witness for each anchor."""
        decisive = self.anchor | self.needs
        ways = self.scope.plan(inputs, decisive)
        last = max((index for index, way in enumerate(ways) if way.binds & decisive), default=-1)
        cut = sum(len(way.instructions) for way in ways[: last + 1])
        universal = self.level.quantifier.universal
        if not universal and not self.level.folds:
            folded = {fold.node for level in self.level.walk() for fold in level.folds}
            ways[last + 1 :] = with_ordering(
                ways[last + 1 :], self.level.pattern, self.scope.registers, folded
            )
        instructions = [instruction for way in ways for instruction in way.instructions]
        self.search = self.code.program(instructions, None if universal else cut)
        self.distinct = all(way.binds <= self.anchor for way in ways[: last + 1] if way.generates)
        self.needs = (decisive | self.scope.outer_needs() | set(self.arguments)) - self.scope.own
        self.needs -= self.created

    def result(self, anchor_above: frozenset[int] = frozenset()) -> LevelPlan:
        anchor = self.anchor
        if anchor & (self.created - self.creates):  # tell the new nodes above apart
            anchor = anchor | anchor_above
        anchor = anchor - self.created - self.code.constants
        return LevelPlan(
            self.level,
            self.search,
            self.code.program(self.effects),
            tuple(sorted(anchor)),
            self.acts,
            tuple(child.result(anchor_above | anchor) for child in self.children),
        )

    def _effects(self) -> Iterator[Instruction]:
        level, registers, scope = self.level, self.scope.registers, self.scope
        for edge in anchors.erased_edges(level, self.doomed):
            op = Op.CLEAR_MARK if scope.alphabet.is_mark(edge.label) else Op.DELETE_EDGE
            label = scope.labels[edge]
            self.anchor.add(label)
            yield Instruction(op, registers[edge.source], registers[edge.target], label)
        for name in level.delete_nodes:
            yield Instruction(Op.DELETE_NODE, registers[name])
        for node in level.create_nodes:
            creator = self.code.creator(self.rule.name, node.name)
            yield Instruction(Op.CREATE_NODE, registers[node.name], x=creator)
        for edge in level.create_edges:
            op = Op.SET_MARK if scope.alphabet.is_mark(edge.label) else Op.CREATE_EDGE
            yield Instruction(op, registers[edge.source], registers[edge.target], self._label(edge))
        for node_name, into in level.merges:
            yield Instruction(Op.MERGE, registers[node_name], registers[into])

    def _label(self, edge: Edge) -> int:
        """The register with the mark or label of an edge to be created; a variable anchors."""
        scope, atom = self.scope, edge.label
        if isinstance(atom, Wildcard):
            label = scope.wildcard_label(edge)
            assert atom.variable
            self.anchor |= {label, scope.variables[atom.variable]}
            return label
        if scope.alphabet.is_mark(atom):
            mark = atom if isinstance(atom, Label) else Label(kind_of(atom), atom.name)
            return scope.label(scope.alphabet.mark_numbers[mark])
        return scope.label(scope.alphabet.label_numbers[atom.name, scope.sort(edge.target)])

    def _forbid_dangling(self, name: str) -> None:
        scope = self.scope
        edges = [edge for edge in self.level.pattern.edges if name in (edge.source, edge.target)]
        marks = [
            scope.labels[e] for e in edges if scope.alphabet.is_mark(e.label) and e in scope.labels
        ]
        ends = [
            register
            for edge in edges
            if not scope.alphabet.is_mark(edge.label) and not scope.sort(edge.target)
            for register in (
                scope.registers[edge.source],
                scope.labels[edge],
                scope.registers[edge.target],
            )
        ]
        node, table = scope.registers[name], self.code.table([len(marks), *marks, *ends])
        test = Instruction(Op.COVERED, node, x=table)
        scope.require(Way([node, *marks, *ends], (), 0.8, test, effort=2))

    def _consult(self, child: _LevelPlanner) -> None:
        """Adds the constraints that a child's candidates put on this level's match."""
        needs = child.scope.outer_needs()
        if child.level.quantifier is Quantifier.FORALL_NONEMPTY:
            self.scope.require(Way(needs, (), 0.7, Instruction(Op.SOME, x=child.search), effort=3))
        for fold, argument in zip(child.level.folds, child.arguments, strict=True):
            result = self.scope.register()
            start, combine = self._folding(fold)
            gather = Instruction(Op.FOLD, result, argument, start, child.search, combine)
            reads = needs | ({argument} - child.scope.own)
            self.scope.require(Way(reads, [result], 1, gather, effort=4))
            if self.scope.values.family is Family.POINT and fold.argument is None:
                result = self.scope.evaluate(Value.of(0))
            self.scope.equate(self.scope.registers[fold.node], result)

    def _folding(self, fold: Fold) -> tuple[int, int]:
        """The register with a fold's first value, and its operator."""
        if fold.argument is None:
            return self.code.constant(FIRST_VALUE), COUNT
        sort = self.scope.sort(fold.node)
        assert sort
        combine = operator(FOLDS[fold.operator], sort, sort)
        assert combine
        neutral = {"sum": 0, "prod": 1}.get(fold.operator)
        if neutral is None:
            return self.code.constant(NOTHING), self.code.operator(combine)
        start = Value(sort, float(neutral) if sort is Sort.REAL else neutral)
        return self.scope.evaluate(start), self.code.operator(combine)
