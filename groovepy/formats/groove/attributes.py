"""Expands `let:`, `test:`, fields and expression nodes into value nodes, edges and formulas."""

from collections.abc import Collection

from attrs import frozen

from groovepy.formats.groove.aspects import IDENTIFIER, SORTS, Aspects, Mode
from groovepy.formats.groove.expressions import (
    SET_OPERATORS,
    Name,
    Operation,
    Reading,
    Typer,
    parse_expression,
    sort_of,
)
from groovepy.formats.groove.literals import literal
from groovepy.formats.groove.node_types import stated_types
from groovepy.formats.groove.operations import add_fold, expand_products
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.routes import Relation
from groovepy.formats.groove.sketch import (
    Attribution,
    Formula,
    Item,
    Link,
    Scope,
    Sketch,
    deepest,
    edge_mode,
)
from groovepy.formats.groove.syntax import Syntax, Text
from groovepy.model.labels import Kind, Label, Wildcard
from groovepy.model.operators import OPERATORS
from groovepy.model.problems import Place, did_you_mean
from groovepy.model.types import TypeGraph
from groovepy.model.values import Apply, Expression, Family, Sort, Value


def expand_attributes(
    sketch: Sketch, types: TypeGraph | None, family: Family, report: Report
) -> None:
    """Works in GROOVE's order, which decides what mentions of a field share one value."""

    def expander(holder: Item, mode: Mode, place: Place) -> _Expander:
        scope = holder.opens.parent or sketch.root if holder.opens else holder.scope
        return _Expander(sketch, types, family, report, holder, mode, scope, place)

    labels = [label for label in sketch.attributions if not label.source.product]
    defined = [(item, item.definition) for item in sketch.items.values() if item.definition]
    for item, definition in defined:
        with report.catch():
            expander(item, item.mode, definition.place).define(definition)
    for prefixes, expand in (
        ({"let"}, _Expander.assign),
        ({"test", "pred"}, _Expander.test),
        (SORTS, _Expander.field),
    ):
        for label in (label for label in labels if label.aspects.prefix in prefixes):
            with report.catch():
                expand(expander(label.source, label.mode, label.aspects.place), label)
    if labels or any(item.definition for item, _ in defined):
        # GROOVE rebuilds the constants of such a rule, and drops their `@` edges.
        for item, _ in defined:
            if not item.definition and item.mode is Mode.USE:
                item.scope = sketch.root
    expand_products(sketch, report)


@frozen
class _Expander:
    """Expands one label of the node `holder`."""

    sketch: Sketch
    types: TypeGraph | None
    family: Family
    report: Report
    holder: Item
    mode: Mode
    scope: Scope
    place: Place

    @property
    def value_mode(self) -> Mode:
        return Mode.NOT if self.mode is Mode.NOT else Mode.USE

    def define(self, definition: Aspects) -> None:
        """`int:3` and `int:x.v+1`."""
        item, text = self.holder, definition.text
        reading: Reading | None = literal(str(text), self.family)
        if reading is None or sort_of(reading) is not item.sort:
            reading = self.read(parse_expression(text), [Sort(str(definition.prefix))])
        expression = self.expand(reading)
        if isinstance(expression, Value):
            item.constant, item.definition = expression, None
            return
        if isinstance(expression, str):  # the node stands for that value, wherever it is
            item.scope = self.sketch.items[expression].scope
        self.sketch.formulas.append(Formula(item, expression, item.mode, item.scope, self.place))

    def assign(self, label: Attribution) -> None:
        """`let:v=E`, which replaces the old value unless it has a mode."""
        tree = parse_expression(label.aspects.text)
        name = str(tree.children[0]) if tree.kind == "assignment" else ""
        if not IDENTIFIER.fullmatch(name) or literal(name, self.family):
            raise error("this is not an assignment", self.place, "write 'let:name=value'")
        if self.mode is Mode.NOT:
            raise error("'let:' cannot be forbidden", self.place, "use 'test:' to compare a field")
        reading = self.read(tree.children[1], self.field_sorts(self.holder, name))
        sort = sort_of(reading)
        value = self.node_for(self.expand(reading), f"new_{name}", sort)
        if self.mode is Mode.USE:
            self.field_link(self.holder, name, sort).mode = Mode.DEL
        self.link(self.holder, name, value, Mode.NEW if self.mode is Mode.USE else self.mode)

    def test(self, label: Attribution) -> None:
        """`test:E`, or `test:v=E` for `test:v==E`."""
        if self.mode not in (Mode.USE, Mode.NOT, self.holder.mode):
            raise error(f"a test cannot be '{self.mode}:'", self.place)
        tree = parse_expression(label.aspects.text)
        if tree.kind == "assignment":
            name, value = tree.children
            equals = Syntax("EQUALITY", (), Text(self.place.file, "=="))
            tree = Syntax("infix", (name, equals, value), tree.text)
        expression = self.expand(self.read(tree, [Sort.BOOL]))
        if self.mode is Mode.NOT and self.holder.mode.matched:
            hint = "write 'test:!(...)' to require that it is false"
            message = "GROOVE negates 'not:test:' twice: it forbids that the test is false"
            self.report.warn(message, self.place, hint)
            expression = Apply(OPERATORS["not"][0], (expression,))
        formula = Formula(None, expression, self.value_mode, self.scope, self.place)
        self.sketch.formulas.append(formula)

    def field(self, label: Attribution) -> None:
        """`use:int:v`, `del:int:v` and `not:int:v`."""
        if label.source is not label.target:
            raise error("an operator edge must leave a 'prod:' node", self.place)
        if self.mode.created:
            raise error("a field cannot be created without a value", self.place, "use 'new:let:'")
        name, sort = label.aspects.identifier(), Sort(str(label.aspects.prefix))
        scope = deepest([self.scope, label.level or self.scope], self.place)
        value = self.sketch.add_value(name, sort, self.value_mode, scope, self.place)
        self.link(self.holder, name, value, self.mode)

    def read(self, tree: Syntax, expected: Collection[Sort]) -> Reading:
        return Typer(self.family, self.sorts_of, self.report).read(tree, expected)

    def sorts_of(self, text: Text) -> Collection[Sort]:
        item, field = self.look_up(text)
        if field is None:
            return [item.sort] if item.sort else []
        return [Sort.INT] if item.opens else self.field_sorts(item, field)

    def look_up(self, text: Text) -> tuple[Item, str | None]:
        """A value node, or the owner and the name of a field."""
        owner, _, name = str(text).rpartition(".")
        ids = self.sketch.ids
        if not owner and name in ids and ids[name].sort:
            return ids[name], None
        item = self.holder if owner in ("", "self") else ids.get(owner)
        if item is None:
            raise error(f"no node has the id '{owner}'", text.place, did_you_mean(owner, ids))
        if item.sort or item.mode.created or (item.opens and name != "count"):
            what = "value" if item.sort else "quantifier" if item.opens else "new node"
            raise error(f"a {what} has no field '{name}' to read", text.place)
        return item, name

    def field_sorts(self, owner: Item, name: str) -> Collection[Sort]:
        """What the type graph allows, or else every sort."""
        if self.types is None:
            return tuple(Sort)
        atoms = stated_types(self.sketch)[owner]
        stated = {atom.name for atom in atoms if not isinstance(atom, Wildcard)}
        return [
            edge.target
            for edge in self.types.edges
            if edge.label.name == name
            and isinstance(edge.target, Sort)
            and stated & self.types.subtypes.get(edge.source, frozenset())
        ] or tuple(Sort)

    def expand(self, reading: Reading) -> Expression:
        if isinstance(reading, Value):
            return reading
        if isinstance(reading, Name):
            item, field = self.look_up(reading.text)
            if field is None:
                return item.name
            if item.opens:
                return self.count(item.name, item.opens).name
            return self.field_link(item, field, reading.sort).target.name
        arguments = tuple(map(self.expand, reading.arguments))
        if reading.operator.name in SET_OPERATORS:
            return self.fold(reading, arguments[0]).name
        return Apply(reading.operator, arguments)

    def count(self, name: str, level: Scope) -> Item:
        above = level.parent or self.sketch.root
        level.count = level.count or self.sketch.add_value(
            f"{name}_count", Sort.INT, Mode.USE, above, self.place
        )
        return level.count

    def fold(self, call: Operation, argument: Expression) -> Item:
        operator, place = call.operator, call.text.place
        level = deepest(
            [self.scope, *(item.scope for item in self.sketch.read_by(argument))], place
        )
        result = self.sketch.add_value(
            f"{operator.name}_value", operator.result, self.value_mode, self.scope, place
        )
        add_fold(level, result, operator, argument, place)
        return result

    def field_link(self, owner: Item, name: str, sort: Sort) -> Link:
        """The matched edge for this field, which is added unless the rule has it already."""
        relation = Relation(Label(Kind.EDGE, name))
        for link in self.sketch.links:
            fits = link.source is owner and link.relation == relation and link.target.sort is sort
            if fits and link.mode.matched and not link.level and not link.target.definition:
                return link
        value = self.sketch.add_value(name, sort, self.value_mode, owner.scope, self.place)
        return self.link(owner, name, value, None)

    def node_for(self, expression: Expression, wish: str, sort: Sort) -> Item:
        if isinstance(expression, str):
            return self.sketch.items[expression]
        item = self.sketch.add_value(wish, sort, Mode.USE, self.scope, self.place)
        self.sketch.formulas.append(Formula(item, expression, Mode.USE, self.scope, self.place))
        return item

    def link(self, owner: Item, name: str, value: Item, mode: Mode | None) -> Link:
        mode = edge_mode(mode, owner, value, self.place)
        link = Link(owner, Relation(Label(Kind.EDGE, name)), value, mode, self.place)
        self.sketch.links.append(link)
        return link
