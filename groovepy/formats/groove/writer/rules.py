"""Draws a rule. Expressions become product nodes, which can stand at any level."""

from collections.abc import Iterator
from typing import NamedTuple

from groovepy.formats.groove.aspects import Mode
from groovepy.formats.groove.expressions import declaring_sort
from groovepy.formats.groove.partition import Partition
from groovepy.formats.groove.routes import EMPTY
from groovepy.formats.groove.writer.canvas import Canvas
from groovepy.formats.groove.writer.drawable import drawable
from groovepy.formats.groove.writer.spelling import constant, route_label
from groovepy.model.labels import Atom, Chain
from groovepy.model.operators import OPERATORS
from groovepy.model.rule import Direction, Fold, Level, Pattern, Role, Rule
from groovepy.model.types import TypeGraph
from groovepy.model.values import Apply, Expression, Family, Sort, Value

_PARAMETERS = {Direction.IN: "parin", Direction.OUT: "parout", Direction.EITHER: "par"}
_TRUE = Value.of(True)
_ROOT = -1


class _Spot(NamedTuple):
    mode: Mode
    quantifier: int  # its node, or _ROOT


def write_rule(rule: Rule, types: TypeGraph | None, family: Family) -> str:
    """The text of a `.gpr` file."""
    rule = drawable(rule, types)
    painter = _Painter(rule, family)
    painter.level(rule.root, _ROOT)
    painter.mark_anchors()
    evident = rule.role is Role.TRANSFORMER and any(level.changes for level in rule.root.walk())
    properties = {
        "remark": rule.remark,
        "priority": str(rule.priority or ""),
        "enabled": "" if rule.enabled else "false",
        "injective": "true" if rule.injective else "",
        "actionRole": "" if evident else str(rule.role),
        "transitionLabel": rule.transition_label,
    }
    return painter.canvas.gxl(rule.name, "rule", properties)


class _Painter:
    def __init__(self, rule: Rule, family: Family) -> None:
        self.rule, self.family, self.declared = rule, family, rule.nodes()
        self.canvas = Canvas()
        self.nodes: dict[str, int] = {}
        self.spots: dict[int, _Spot] = {}
        self.products: set[int] = set()

    def level(self, level: Level, quantifier: int) -> None:
        use, delete, new = (_Spot(mode, quantifier) for mode in (Mode.USE, Mode.DEL, Mode.NEW))
        self.pattern(level.pattern, use, level)
        for forbidden in level.pattern.forbidden:
            self.embargo(forbidden, _Spot(Mode.NOT, quantifier))
        self.nodes.update((node.name, self.node(new)) for node in level.create_nodes)
        for spot, edges in ((delete, level.delete_edges), (new, level.create_edges)):
            for edge in edges:
                self.link(edge.source, route_label(edge.label), edge.target, spot)
        for name, into in level.merges:
            self.link(name, "=", into, new)
        for child in level.children:
            inner = self.canvas.node(f"{child.quantifier}:")
            if quantifier != _ROOT:
                self.canvas.edge(inner, "in", quantifier)
            self.level(child, inner)
            self.folds(child.folds, use, _Spot(Mode.USE, inner))

    def pattern(self, pattern: Pattern, spot: _Spot, level: Level) -> None:
        """Leaves out the edges that `level` deletes, and what the pattern forbids."""
        own = {node.name for node in pattern.nodes}
        constants = {
            binding.node: binding.expression
            for binding in pattern.bindings
            if isinstance(binding.expression, Value) and binding.node in own
        }
        for node in pattern.nodes:
            mode = Mode.DEL if node.name in level.delete_nodes else spot.mode
            self.nodes[node.name] = self.node(spot._replace(mode=mode))
            if node.sort:
                value = constant(constants[node.name]) if node.name in constants else ""
                self.canvas.label(self.nodes[node.name], f"{node.sort}:{value}")
        deleted = {(e.source, route_label(e.label), e.target) for e in level.delete_edges}
        for link in _links(pattern):
            if link not in deleted:
                self.link(*link, spot)
        for binding in pattern.bindings:
            if constants.get(binding.node) != binding.expression:
                self.compute(binding.expression, self.nodes[binding.node], spot)
        for test in pattern.tests:
            self.compute(test, self.value(_TRUE, spot), spot)

    def embargo(self, pattern: Pattern, spot: _Spot) -> None:
        """`or:` edges make one condition of its unconnected parts."""
        if not pattern.nodes and (pattern.same or pattern.different):
            return self.negate(pattern, spot._replace(mode=Mode.USE))
        first, drawn = self.canvas.order, len(self.canvas.arrows)
        self.pattern(pattern, spot, Level())
        for inner in pattern.forbidden:
            self.negate(inner, spot)
        parts: Partition[int] = Partition(range(first, self.canvas.order))
        for source, _, target in list(self.canvas.arrows)[drawn:]:
            if min(source, target) >= first:
                parts.join(source, target)
        heads = [min(set(block) - self.products or block) for block in parts.blocks()]
        for head in heads[1:]:
            self.canvas.edge(heads[0], "or:", head)

    def negate(self, pattern: Pattern, spot: _Spot) -> None:
        for source, label, target in _links(pattern):
            negated = "=" if label == "!=" else f"!{label}" if ":" not in label else None
            self.link(source, negated or f"!{{{label.strip('{}')}}}", target, spot)

    def folds(self, folds: tuple[Fold, ...], above: _Spot, spot: _Spot) -> None:
        counts = [fold.node for fold in folds if fold.argument is None]
        if counts:
            self.canvas.edge(spot.quantifier, "count", self.nodes[counts[0]])
        for name in counts[1:]:
            self.compute(counts[0], self.nodes[name], above)
        for fold in folds:
            if fold.argument is not None:
                argument, sort = self.value(fold.argument, spot), self.sort(fold.argument)
                if self.spots[argument] != spot:
                    argument = self.value(self.identity(fold.argument), spot)
                self.product(f"{sort}:{fold.operator}", [argument], self.nodes[fold.node], spot)

    def value(self, expression: Expression, spot: _Spot) -> int:
        if isinstance(expression, str):
            return self.nodes[expression]
        if isinstance(expression, Value):
            return self.node(spot, f"{expression.sort}:{constant(expression)}")
        result = self.node(spot, f"{expression.operator.result}:")
        self.compute(expression, result, spot)
        return result

    def compute(self, expression: Expression, result: int, spot: _Spot) -> None:
        if not isinstance(expression, Apply) and self.family is Family.TERM:
            return self.edge(self.value(expression, spot), "=", result, spot)
        call = expression if isinstance(expression, Apply) else self.identity(expression)
        arguments = [self.value(argument, spot) for argument in call.arguments]
        label = f"{declaring_sort(call.operator)}:{call.operator.name}"
        self.product(label, arguments, result, spot)

    def identity(self, value: Expression) -> Apply:
        """An operation that gives `value`: an `=` edge does not bind a value node."""
        for choose in OPERATORS["ite"]:
            if choose.result is self.sort(value):
                return Apply(choose, (_TRUE, value, value))
        return Apply(OPERATORS["and"][0], (value, value))

    def sort(self, value: Expression) -> Sort | None:
        if isinstance(value, Apply):
            return value.operator.result
        return (self.declared[value] if isinstance(value, str) else value).sort

    def product(self, operator: str, arguments: list[int], result: int, spot: _Spot) -> None:
        product = self.node(spot, "prod:")
        self.products.add(product)
        for number, argument in enumerate(arguments):
            self.canvas.edge(product, f"arg:{number}", argument)
        self.canvas.edge(product, operator, result)

    def mark_anchors(self) -> None:
        for number, parameter in enumerate(self.rule.parameters):
            label = f"{_PARAMETERS[parameter.direction]}:{number}"
            self.canvas.label(self.nodes[parameter.node], label)
        numbered = {parameter.node for parameter in self.rule.parameters}
        for node in (self.nodes[name] for name in self.rule.anchors if name not in numbered):
            mode, quantifier = self.spots[node]
            if mode is Mode.USE:  # inside a quantifier, only a colour tells events apart
                self.canvas.label(node, "par:" if quantifier == _ROOT else "color:black")

    def node(self, spot: _Spot, *labels: str) -> int:
        node = self.canvas.node(*[f"{spot.mode}:"] * (spot.mode is not Mode.USE), *labels)
        self.spots[node] = spot
        if spot.quantifier != _ROOT:
            self.canvas.edge(node, "@", spot.quantifier)
        return node

    def link(self, source: str, label: str, target: str, spot: _Spot) -> None:
        self.edge(self.nodes[source], label, self.nodes[target], spot)

    def edge(self, source: int, label: str, target: int, spot: _Spot) -> None:
        """States the role and the level, unless they follow from the ends."""
        ends = self.spots[source], self.spots[target]
        modes = {end.mode for end in ends} - {Mode.USE} or {Mode.USE}
        mode = Mode.DEL if spot.mode is Mode.USE and Mode.DEL in modes else spot.mode
        if all(end.quantifier != spot.quantifier for end in ends):
            self.canvas.label(spot.quantifier, f"id:q{spot.quantifier}")
            label = f"{mode}=q{spot.quantifier}:{label}"
        elif modes != {mode}:
            label = f"{mode}:{label}"
        self.canvas.edge(source, label, target)


def _links(pattern: Pattern) -> Iterator[tuple[str, str, str]]:
    yield from ((edge.source, route_label(edge.label), edge.target) for edge in pattern.edges)
    for path in pattern.paths:  # a lone label would be an edge, which is matched once for each
        route = Chain((path.route, EMPTY)) if isinstance(path.route, Atom) else path.route
        lone = isinstance(route, Chain) and len(route.parts) == 1
        yield path.source, route_label(Chain((route, EMPTY)) if lone else route), path.target
    yield from ((one, "=", other) for one, other in pattern.same)
    yield from ((one, "!=", other) for one, other in pattern.different)
