"""A rule halfway: one flat graph, as in GROOVE, whose elements have a mode and a quantifier."""

from __future__ import annotations

from collections.abc import Iterator

from attrs import Factory, define, frozen

from groovepy.formats.groove.aspects import Aspects, Mode
from groovepy.formats.groove.names import Names
from groovepy.formats.groove.report import error
from groovepy.formats.groove.routes import Relation
from groovepy.model.labels import Atom, Kind, kind_of
from groovepy.model.problems import Place
from groovepy.model.rule import Fold, Quantifier
from groovepy.model.values import Expression, Sort, Value, variables


@define(eq=False)
class Scope:
    """A quantifier, or the root of the rule."""

    quantifier: Quantifier
    place: Place
    parent: Scope | None = None
    count: Item | None = None
    folds: list[Fold] = Factory(list)

    def chain(self) -> Iterator[Scope]:
        """This scope and those around it, inner ones first."""
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.parent


def deepest(scopes: list[Scope], place: Place) -> Scope:
    for scope in scopes:
        if set(scope.chain()).issuperset(scopes):
            return scope
    raise error("this joins quantifiers of which neither is inside the other", place)


@define(eq=False)
class Item:
    """A node."""

    name: str
    scope: Scope
    place: Place
    mode: Mode = Mode.USE
    sort: Sort | None = None
    opens: Scope | None = None  # for a quantifier node
    product: bool = False  # it joins an operator to its arguments
    coloured: bool = False
    parameter: Aspects | None = None
    definition: Aspects | None = None  # the label that gives its value, as in `int:x+1`
    constant: Value | None = None  # replaces `definition`, once that is known to be a constant


@define(eq=False)
class Link:
    """An edge."""

    source: Item
    relation: Relation
    target: Item
    mode: Mode
    place: Place
    level: Scope | None = None  # where the label places it

    @property
    def node_type(self) -> Atom | None:
        """The label, if it is about the type of its node."""
        route = self.relation.route
        return route if isinstance(route, Atom) and kind_of(route) is Kind.TYPE else None


@frozen(eq=False)
class Formula:
    """An expression that gives the value of `result` or, without that, must be true."""

    result: Item | None
    expression: Expression
    mode: Mode
    scope: Scope
    place: Place


Fact = Link | Formula


@frozen
class Attribution:
    """A label about attributes: `let:`, `test:`, `arg:`, a field or an operator."""

    source: Item
    aspects: Aspects
    target: Item
    mode: Mode
    level: Scope | None


@define
class Sketch:
    root: Scope
    items: dict[str, Item] = Factory(dict)  # by name
    ids: dict[str, Item] = Factory(dict)
    links: list[Link] = Factory(list)
    attributions: list[Attribution] = Factory(list)
    formulas: list[Formula] = Factory(list)
    alternatives: list[tuple[Item, Item]] = Factory(list)  # the ends of `or:` edges
    names: Names = Factory(Names)

    @property
    def facts(self) -> list[Fact]:
        return [*self.links, *self.formulas]

    def add_value(self, wish: str, sort: Sort, mode: Mode, scope: Scope, place: Place) -> Item:
        item = Item(self.names.fresh(wish), scope, place, mode, sort)
        self.items[item.name] = item
        return item

    def read_by(self, expression: Expression) -> list[Item]:
        return [self.items[name] for name in variables(expression)]

    def ends(self, fact: Fact) -> list[Item]:
        if isinstance(fact, Link):
            return [fact.source, fact.target]
        return ([fact.result] if fact.result else []) + self.read_by(fact.expression)


_FITTING_ENDS = {
    Mode.USE: {Mode.USE},
    Mode.DEL: {Mode.USE, Mode.DEL},
    Mode.NEW: {Mode.USE, Mode.NEW, Mode.CNEW},
    Mode.CNEW: {Mode.USE, Mode.CNEW},
    Mode.NOT: {Mode.USE, Mode.DEL, Mode.CNEW, Mode.NOT},
}


def edge_mode(stated: Mode | None, source: Item, target: Item, place: Place) -> Mode:
    """An edge without a mode of its own takes that of its ends."""
    ends = {source.mode, target.mode}
    mode = stated or next(
        mode for mode in (Mode.NOT, Mode.DEL, Mode.CNEW, Mode.NEW, Mode.USE) if mode in ends
    )
    if not stated and (ends == {Mode.NEW, Mode.CNEW} or ends - _FITTING_ENDS[mode]):
        message = f"this edge joins a '{source.mode}:' node to a '{target.mode}:' node"
        raise error(message, place)
    if misfits := ends - _FITTING_ENDS[mode]:
        raise error(f"a '{mode}:' edge cannot touch a '{min(misfits)}:' node", place)
    return mode
