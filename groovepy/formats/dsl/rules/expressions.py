"""Finds the sort of every part of an expression, and with that its operators.

The context comes first. Where it leaves a choice, the rest of the grammar says which sort an
attribute has. A whole number counts as an int, unless a real is called for.
"""

from collections.abc import Collection

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import a_sort, misfit
from groovepy.formats.dsl.report import error
from groovepy.formats.dsl.rules.scope import Scope, Variable
from groovepy.formats.dsl.spelling import OVERLOADS
from groovepy.model.problems import InputError, did_you_mean
from groovepy.model.values import Apply, Expression, Operator, Sort, Value

Sorts = frozenset[Sort]
ANY: Sorts = frozenset(Sort)
NUMBER: Sorts = frozenset({Sort.INT, Sort.REAL})

# The evidence that is heard, one step after the other, until one sort is left.
_CONTEXT, _GRAMMAR, _WHOLE_NUMBERS = range(3)


def _node_as_value(reference: syntax.Reference, node: Variable) -> InputError:
    name = reference.name
    hint = f"if it stands for a value, give its sort where it is matched: {name}:int"
    if node.types:
        hint = f"write {name}.size for an attribute, or -next-> {name} in a pattern for an edge"
    return error(f"'{name}' is a node, not a value", reference.place, hint)


class Expressions:
    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.context = scope.context

    def lower(
        self, tree: syntax.Expression, allowed: Collection[Sort] = ANY, likely: Sorts = ANY
    ) -> tuple[Expression, Sort]:
        """The model of an expression that must have one of the `allowed` sorts."""
        sorts = self.sorts(tree, _CONTEXT)
        if sorts.isdisjoint(allowed):
            found = self.describe(tree)
            wanted = " or ".join(a_sort(sort) for sort in Sort if sort in allowed)
            raise error(f"expected {wanted}, but this is of sort {found}", tree.place)
        sorts = sorts.intersection(allowed)
        sorts = sorts & likely or sorts
        for evidence in (_GRAMMAR, _WHOLE_NUMBERS):
            if len(sorts) > 1:
                sorts = sorts & self.sorts(tree, evidence) or sorts
        if len(sorts) > 1:
            raise self.undecided(tree)
        (sort,) = sorts
        return self.build(tree, sort), sort

    def build(self, tree: syntax.Expression, sort: Sort) -> Expression:
        if constant := self.constant(tree):
            return constant if constant.sort is sort else self.context.constants.as_real(constant)
        if isinstance(tree, syntax.Field):
            return self.scope.field(tree, sort).name
        if isinstance(tree, syntax.Ascription):
            return self.build(tree.expression, sort)
        if isinstance(tree, syntax.Reference):
            return self.scope.get(tree).name
        assert isinstance(tree, syntax.Operation)
        operators = [op for op in self.overloads(tree, _CONTEXT) if op.result is sort]
        for evidence in (_GRAMMAR, _WHOLE_NUMBERS):
            if len(operators) > 1:
                fitting = self.overloads(tree, evidence)
                operators = [op for op in operators if op in fitting] or operators
        if len(operators) > 1:
            raise self.undecided(tree)
        return Apply(operators[0], tuple(map(self.build, tree.arguments, operators[0].arguments)))

    def sorts(self, tree: syntax.Expression, evidence: int) -> Sorts:
        """The sorts that an expression can have."""
        if constant := self.constant(tree):
            flexible = constant.sort is Sort.INT and evidence < _WHOLE_NUMBERS
            return NUMBER if flexible else frozenset({constant.sort})
        if isinstance(tree, syntax.Field):
            return self.field_sorts(tree, evidence)
        if isinstance(tree, syntax.Ascription):
            inner = tree.expression
            if not isinstance(inner, syntax.Field) and tree.sort not in self.sorts(inner, _CONTEXT):
                hint = f"to convert it, write {tree.sort}(...)"
                raise error(f"this is not {a_sort(tree.sort)}", tree.place, hint)
            return frozenset({tree.sort})
        if isinstance(tree, syntax.Reference):
            variable = self.scope.get(tree)
            if not variable.is_value:
                raise _node_as_value(tree, variable)
            return frozenset({variable.value_sort()})
        assert isinstance(tree, syntax.Operation)
        operators = self.overloads(tree, evidence)
        if not operators and evidence == _CONTEXT:
            raise misfit(tree, [self.describe(argument) for argument in tree.arguments])
        return frozenset(operator.result for operator in operators)

    def overloads(self, operation: syntax.Operation, evidence: int) -> list[Operator]:
        if operation.name not in OVERLOADS:
            raise misfit(operation, ())
        sorts = [self.sorts(argument, evidence) for argument in operation.arguments]
        return [
            operator
            for operator in OVERLOADS[operation.name]
            if len(operator.arguments) == len(sorts)
            and all(map(frozenset.__contains__, sorts, operator.arguments))
        ]

    def constant(self, tree: syntax.Expression) -> Value | None:
        """The value of a literal or a param. A name of the rule hides a param."""
        constants = self.context.constants
        if isinstance(tree, syntax.Reference):
            is_param = tree.name in constants.values and not self.scope.find(tree.name)
            return constants.value(tree) if is_param else None
        return constants.literal(tree) if isinstance(tree, syntax.Literal) else None

    def field_sorts(self, field: syntax.Field, evidence: int) -> Sorts:
        owner = self.scope.get(field.owner)
        if owner.is_value or owner.created:
            what = "a value" if owner.is_value else "a new node"
            raise error(f"'{field.owner.name}' is {what}, with no attributes to read", field.place)
        declared, likely = self.attribute_sorts(owner, field.name)
        if declared is ANY and likely is ANY:
            self.check_is_attribute(field)
        return declared if evidence == _CONTEXT else likely

    def attribute_sorts(self, owner: Variable, name: str) -> tuple[Sorts, Sorts]:
        """The sorts that the types allow, and those that the grammar suggests."""
        if declared := frozenset(self.context.vocabulary.declared_sorts(name, owner.types)):
            return declared, declared
        return ANY, self.context.meaning(name).sorts or ANY

    def check_is_attribute(self, field: syntax.Field) -> None:
        written = f"{field.owner.name}.{field.name}"
        if self.context.meaning(field.name).is_flag:
            hint = f"write {written} in 'match' or 'forbid', or in 'create' or 'delete'"
            raise error(f"'{field.name}' is a flag, not an attribute", field.place, hint)
        if types := self.context.vocabulary.types:
            known = [edge.label.name for edge in types.edges if isinstance(edge.target, Sort)]
            close = did_you_mean(field.name, known)
            hint = close or f"declare it in a type, as in {field.name}: int"
            raise error(f"no type has an attribute '{field.name}'", field.place, hint)

    def describe(self, tree: syntax.Expression) -> str:
        sorts = self.sorts(tree, _WHOLE_NUMBERS) or self.sorts(tree, _CONTEXT)
        return "any" if sorts == ANY else " or ".join(sort for sort in Sort if sort in sorts)

    def undecided(self, tree: syntax.Expression) -> InputError:
        """Blames the first attribute whose sort is open."""
        while isinstance(tree, syntax.Operation):
            open_parts = [a for a in tree.arguments if len(self.sorts(a, _WHOLE_NUMBERS)) != 1]
            tree = (open_parts or tree.arguments)[0]
        written = f"{tree.owner.name}.{tree.name}" if isinstance(tree, syntax.Field) else "(...)"
        hint = f"state it, as in {written}:int"
        return error(f"cannot tell the sort of {written}", tree.place, hint)
