"""Translates the clauses of a rule, block by block."""

from collections.abc import Callable
from typing import Any

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.report import error
from groovepy.formats.dsl.rules.doubts import falls_apart
from groovepy.formats.dsl.rules.expressions import Expressions
from groovepy.formats.dsl.rules.names import add_fold
from groovepy.formats.dsl.rules.patterns import Items
from groovepy.formats.dsl.rules.scope import Scope, Variable
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Problem
from groovepy.model.rule import Binding, Edge, Level, Pattern, Quantifier
from groovepy.model.values import Sort, Value


class LevelBuilder:
    def __init__(self, scope: Scope, anchors: list[str]) -> None:
        self.scope = scope
        self.anchors = anchors
        self.expressions = Expressions(scope)
        self.delete_nodes: dict[str, None] = {}
        self.delete_edges: dict[Edge, None] = {}
        self.create_edges: dict[Edge, None] = {}
        self.merges: list[tuple[str, str]] = []
        self.assigned: set[str] = set()
        self.inner = [LevelBuilder(inner, anchors) for inner in scope.inner]

    def translate(self) -> None:
        report = self.scope.context.report
        translators: dict[str, Callable[[Any], None]] = {
            "match": self.match,
            "where": self.where,
            "gather": lambda gathering: add_fold(self.scope, gathering),
            "delete": self.delete,
            "create": self.create,
            "set": self.assign,
            "merge": self.merge,
            "anchor": lambda reference: self.anchors.append(self.scope.get(reference).name),
        }
        for variable in list(self.scope.variables):
            if variable.define:
                with report.carry_on():
                    variable.value_sort()
        for keyword, translator in translators.items():
            for clause in self.scope.clauses(keyword):
                for part in clause.parts:
                    with report.carry_on():
                        translator(part)
        for inner in self.inner:
            inner.translate()
        opener = self.scope.opener
        if isinstance(opener, syntax.Forbid) and opener.is_list:
            self.doubt_list(opener)

    def doubt_list(self, forbid: syntax.Forbid) -> None:
        if falls_apart(self.scope.pattern()):
            hint = (
                "for 'none of these', give each its own 'forbid'; "
                "if 'not all of these' is meant, write forbid { match ... }"
            )
            warning = Problem("this forbids only all its parts together", forbid.place, hint)
            self.scope.context.report.warnings.append(warning)

    def level(self) -> Level:
        scope, opener = self.scope, self.scope.opener
        return Level(
            opener.quantifier if isinstance(opener, syntax.Quantified) else Quantifier.EXISTS,
            scope.pattern(),
            tuple(self.delete_nodes),
            tuple(self.delete_edges),
            tuple(variable.node() for variable in scope.variables if variable.created),
            tuple(self.create_edges),
            tuple(self.merges),
            tuple(scope.folds),
            tuple(inner.level() for inner in self.inner if not inner.scope.forbids),
            scope.any_child,
            place=opener.place if opener else None,
        )

    def match(self, item: syntax.Item) -> None:
        for element in Items(self.scope, "match").translate(item):
            if isinstance(element, Edge):
                self.scope.edges[element] = None
            else:
                self.scope.paths.append(element)

    def delete(self, item: syntax.Item) -> None:
        items = Items(self.scope, "delete")
        if isinstance(item, syntax.Walk):
            for term in item.ends:
                if isinstance(term, syntax.NodeTerm) and not (term.reference or term.sort):
                    raise error("'delete' needs a name for this node", term.place, "match it first")
            term = item.ends[0]
            if isinstance(term, syntax.NodeTerm) and not item.links and not term.marks:
                self.delete_nodes[self.existing(items.node(term), term).name] = None
        for end in item.ends if isinstance(item, syntax.Walk) else (item.node,):
            if isinstance(end, syntax.NodeTerm) and end.reference and items.node(end).created:
                message = f"'{end.reference.name}' is not matched, so it has nothing to delete"
                raise error(message, end.place, "name it in 'match'; without that it is a new node")
        for edge in items.translate(item):
            assert isinstance(edge, Edge)
            self.delete_edges[edge] = None
            if not any(edge in scope.edges for scope in self.scope.outwards()):
                self.scope.edges[edge] = None

    def existing(self, node: Variable, term: syntax.NodeTerm) -> Variable:
        if node.created or node.is_value:
            what = "a new node" if node.created else "a value"
            hint = "to replace a node, give the new one another name" if node.created else None
            raise error(f"cannot delete {what}", term.place, hint)
        return node

    def create(self, item: syntax.Item) -> None:
        for edge in Items(self.scope, "create").translate(item):
            assert isinstance(edge, Edge)
            self.create_edges[edge] = None

    def assign(self, assignment: syntax.Walk) -> None:
        """Replaces the value of an attribute. A new node has none to replace."""
        term = assignment.ends[0]
        assert isinstance(term, syntax.NodeTerm)
        *others, attribute = term.marks
        if others or term.reference is None or not isinstance(attribute, syntax.Attribute):
            raise error("'set' takes the name of a node", term.place, "write: set p.size = 3")
        owner = self.scope.get(term.reference)
        if owner.created:
            self.create(assignment)
            return
        field = syntax.Field(term.reference, attribute.name, attribute.place)
        self.expressions.field_sorts(field, 0)
        allowed, likely = self.expressions.attribute_sorts(owner, attribute.name)
        expression, sort = self.expressions.lower(attribute.value, allowed, likely)
        old = self.scope.field(field, sort)
        if old.name in self.assigned:
            raise error(
                f"{old.name} is set twice", attribute.place, "all of a rule happens at once"
            )
        self.assigned.add(old.name)
        new = self.scope.value_node(expression, sort, attribute.value.place)
        label = Label(Kind.EDGE, attribute.name)
        self.delete_edges[Edge(owner.name, label, old.name, place=attribute.place)] = None
        self.create_edges[Edge(owner.name, label, new.name, place=attribute.place)] = None

    def merge(self, pair: tuple[syntax.Reference, syntax.Reference]) -> None:
        self.merges.append((self.scope.get(pair[0]).name, self.scope.get(pair[1]).name))

    def where(self, test: syntax.Expression) -> None:
        match test:
            case syntax.Operation("and", (left, right)):
                self.where(left)
                self.where(right)
            case syntax.Operation("is" | "is not") if not self.compares_nodes(test):
                self.identity(test)
            case _:
                pattern, scope = self.as_pattern(test), self.scope
                scope.tests += pattern.tests
                scope.same += pattern.same
                scope.different += pattern.different
                scope.negated += pattern.forbidden

    def as_pattern(self, test: syntax.Expression) -> Pattern:
        """Nodes are no values, so logic over their comparisons becomes forbidden patterns."""
        if not isinstance(test, syntax.Operation) or not self.compares_nodes(test):
            return Pattern(tests=(self.expressions.lower(test, {Sort.BOOL})[0],))
        if test.name in ("not", "or", "and"):
            parts = tuple(map(self.as_pattern, test.arguments))
            if test.name == "and":
                return Pattern(forbidden=tuple(Pattern(forbidden=(part,)) for part in parts))
            none = Pattern(forbidden=parts)
            return none if test.name == "not" else Pattern(forbidden=(none,))
        one, other = (str(self.node_named(side)) for side in test.arguments)
        if test.name in ("==", "is"):
            return Pattern(same=((one, other),))
        return Pattern(different=((one, other),))

    def compares_nodes(self, test: syntax.Expression) -> bool:
        match test:
            case syntax.Operation("not" | "and" | "or", parts):
                return any(map(self.compares_nodes, parts))
            case syntax.Operation("==" | "!=" | "is" | "is not", (left, right)):
                return bool(self.node_named(left) and self.node_named(right))
        return False

    def node_named(self, tree: syntax.Expression) -> str | None:
        variable = self.scope.find(tree.name) if isinstance(tree, syntax.Reference) else None
        return variable.name if variable and not variable.is_value else None

    def identity(self, test: syntax.Operation) -> None:
        """`is` compares values exactly, and gives a variable its value if it has none."""
        comparison = self.expressions.lower(test._replace(name="=="))[0]
        assert not isinstance(comparison, str | Value)
        (left, right), sort = comparison.arguments, comparison.operator.arguments[0]
        node = self.scope.value_node(left, sort, test.place).name
        if test.name == "is not":
            self.scope.different.append((node, self.scope.value_node(right, sort, test.place).name))
        else:
            self.scope.bindings.append(Binding(node, right, place=test.place))
