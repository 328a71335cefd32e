"""Translates the items of `match`, `delete` and `create` into edges and paths."""

from collections.abc import Collection, Iterator

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import a_sort
from groovepy.formats.dsl.graphs import edge_from_value
from groovepy.formats.dsl.report import error
from groovepy.formats.dsl.rules.expressions import ANY, Expressions
from groovepy.formats.dsl.rules.names import note_types
from groovepy.formats.dsl.rules.scope import Scope, Variable
from groovepy.formats.dsl.vocabulary import Usage
from groovepy.model.labels import Atom, Chain, Kind, Label, Route
from groovepy.model.problems import InputError, Place
from groovepy.model.rule import Edge, Path
from groovepy.model.values import Sort


def _not_a_flag(name: str, written: str, sorts: Collection[Sort], place: Place) -> InputError:
    hint = f"give its value: {written} = {'true' if Sort.BOOL in sorts else '...'}"
    return error(f"'{name}' is an attribute, not a flag", place, hint)


class Items:
    """The items of one kind of clause."""

    def __init__(self, scope: Scope, keyword: str) -> None:
        self.scope = scope
        self.keyword = keyword
        self.expressions = Expressions(scope)

    def translate(self, item: syntax.Item) -> Iterator[Edge | Path]:
        if isinstance(item, syntax.Dotted):
            node = self.node(item.node)
            yield from self.marks(node, item.node)
            yield self.dotted(node, item)
            return
        ends = [self.node(end) if isinstance(end, syntax.NodeTerm) else end for end in item.ends]
        for end, term in zip(ends, item.ends, strict=True):
            if isinstance(end, Variable) and isinstance(term, syntax.NodeTerm):
                yield from self.marks(end, term)
        for link, left, right in zip(item.links, ends, ends[1:], strict=False):
            if link.forwards:
                yield self.connect(left, link.route, right, link.place)
            if link.backwards:
                yield self.connect(right, link.route, left, link.place)

    def node(self, term: syntax.NodeTerm) -> Variable:
        if term.overlaps and self.keyword != "match":
            raise error("'any' can only stand in 'match' and 'forbid'", term.place)
        if term.tagged and self.keyword == "delete":
            name = term.reference.name if term.reference else "n"
            hint = f"give the type in 'match'; to take a type away, delete {name} {{ :Type }}"
            raise error("'delete' takes the name of a node without its type", term.place, hint)
        if term.reference is None:
            return self.anonymous(term)
        variable = self.scope.get(term.reference)
        if term.sort and not (variable.is_value and variable.value_sort() is term.sort):
            hint = "introduce a value in 'match', with one sort"
            raise error(f"'{term.reference.name}' is not {a_sort(term.sort)}", term.place, hint)
        return variable

    def anonymous(self, term: syntax.NodeTerm) -> Variable:
        creates = self.keyword == "create"
        if creates and term.sort:
            raise error("this does not say which value to create", term.place)
        variable = self.scope.declare(None, term.place, term.sort)
        variable.created = creates
        variable.overlaps = (term.overlaps or self.scope.forbids) and not term.sort
        note_types(variable, term)
        return variable

    def marks(self, node: Variable, term: syntax.NodeTerm) -> Iterator[Edge | Path]:
        for mark in term.marks:
            if isinstance(mark, syntax.Attribute):
                edge = self.connect(node, Label(Kind.EDGE, mark.name), mark.value, mark.place)
                if self.keyword == "create" and isinstance(edge, Edge):
                    self.scope.context.added.append(edge)
                yield edge
            elif isinstance(mark, syntax.Mark):
                self.check_flag(mark)
                yield self.connect(node, mark.atom, node, mark.place)
            else:
                label = Label(Kind.EDGE, self.scope.context.constants.text(mark.label))
                yield self.connect(node, label, node, mark.place)

    def check_flag(self, mark: syntax.Mark) -> None:
        if not self.untyped and isinstance(mark.atom, Label) and mark.atom.kind is Kind.FLAG:
            name = mark.atom.name
            meaning = self.scope.context.meaning(name)
            if meaning.sorts and not meaning.is_flag:
                raise _not_a_flag(name, name, meaning.sorts, mark.place)

    def dotted(self, node: Variable, item: syntax.Dotted) -> Edge | Path:
        """`p.x` is a flag, or else any value of the attribute."""
        meaning = self.scope.context.meaning(item.name)
        if meaning.is_flag or not meaning.sorts or (self.keyword == "create" and self.untyped):
            return self.connect(node, Label(Kind.FLAG, item.name), node, item.place)
        name = item.node.reference.name if item.node.reference else None
        sorts = self.expressions.attribute_sorts(node, item.name)[1]
        if self.keyword == "create" or (self.keyword == "match" and Sort.BOOL in sorts):
            raise _not_a_flag(item.name, f"{name or '_'}.{item.name}", sorts, item.place)
        if item.node.reference is None:
            value = self.scope.declare(None, item.place, min(sorts))
        else:
            field = syntax.Field(item.node.reference, item.name, item.place)
            value = self.scope.field(field, self.expressions.lower(field)[1])
        return Edge(node.name, Label(Kind.EDGE, item.name), value.name, place=item.place)

    @property
    def untyped(self) -> bool:
        return self.scope.context.vocabulary.types is None

    def connect(
        self,
        source: Variable | syntax.Expression,
        route: Route,
        target: Variable | syntax.Expression,
        place: Place,
    ) -> Edge | Path:
        if not isinstance(source, Variable) or (source.is_value and isinstance(route, Atom)):
            raise edge_from_value(place)
        if not isinstance(target, Variable):
            target = self.value(source, route, target)
        if isinstance(route, Label) and (target.is_value or route.kind is Kind.FLAG):
            sort = target.value_sort() if target.is_value else None
            self.scope.context.usages.add(Usage(route.name, sort, self.keyword == "create"))
        if isinstance(route, Atom):
            return Edge(source.name, route, target.name, place=place)
        if self.keyword != "match":
            hint = "a label with unusual characters needs `backquotes`"
            raise error(f"cannot {self.keyword} a path, only single edges", place, hint)
        if isinstance(route, Chain) and len(route.parts) == 1:
            route = route.parts[0]
        return Path(source.name, route, target.name, place=place)

    def value(self, owner: Variable, route: Route, tree: syntax.Expression) -> Variable:
        """What a rule creates is evidence for the sort of an attribute, so it needs none."""
        allowed = likely = ANY
        if isinstance(route, Label) and not (self.keyword == "create" and self.untyped):
            allowed, likely = self.expressions.attribute_sorts(owner, route.name)
        return self.scope.value_node(*self.expressions.lower(tree, allowed, likely), tree.place)
