"""Decides which block each name of a rule belongs to, before any clause is translated."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.report import error
from groovepy.formats.dsl.rules.expressions import NUMBER, Expressions
from groovepy.formats.dsl.rules.scope import Scope, Variable
from groovepy.formats.dsl.rules.unrolling import fields_in
from groovepy.formats.dsl.spelling import FOLDS
from groovepy.model.labels import ExactType, Kind, Label
from groovepy.model.problems import Problem, did_you_mean
from groovepy.model.rule import Binding, Fold, Quantifier
from groovepy.model.values import Sort

_FOLD_OPERATORS = {spelling: operator for operator, spelling in FOLDS.items()}
_CHANGES = ("delete", "create", "set", "merge", "anchor", "gather")


def declare_names(scope: Scope, parameters: tuple[syntax.ParameterDeclaration, ...] = ()) -> None:
    """Names come from the parameters, `match`, `let`, an inner `gather`, and last `create`."""
    report = scope.context.report
    _open_inner_scopes(scope)
    scope.mentioned = set(_fields_read(scope))
    for _, reference, sort in parameters:
        if sort and reference.name not in scope.names and not _is_let(reference.name, scope):
            scope.declare(reference.name, reference.place, sort)
    for term in _terms(scope, "match"):
        with report.carry_on():
            _declare_matched(scope, term)
    for statement in scope.body:
        if isinstance(statement, syntax.Let):
            with report.carry_on():
                _declare_let(scope, statement)
    for inner in scope.inner:
        _declare_gathered(scope, inner)
    _declare_created(scope)
    for inner in scope.inner:
        declare_names(inner)


def _is_let(name: str, scope: Scope) -> bool:
    return any(isinstance(s, syntax.Let) and s.name.text == name for s in scope.body)


def _open_inner_scopes(scope: Scope) -> None:
    levels = [s for s in scope.body if isinstance(s, syntax.Quantified | syntax.Alternatives)]
    for statement in scope.body:
        if isinstance(statement, syntax.Forbid | syntax.Quantified):
            scope.inner.append(Scope(scope.context, statement.body, scope, statement))
        elif isinstance(statement, syntax.Alternatives) and len(levels) == 1:
            scope.any_child = True
            scope.inner += [Scope(scope.context, q.body, scope, q) for q in statement.levels]
        elif isinstance(statement, syntax.Alternatives):
            holder = syntax.Quantified(Quantifier.EXISTS, (statement,), statement.levels[0].place)
            scope.inner.append(Scope(scope.context, holder.body, scope, holder))
    if scope.forbids:
        misplaced = [clause.place for clause in scope.clauses(*_CHANGES)]
        misplaced += [s.opener.place for s in scope.inner if s.opener and not s.forbids]
        for place in misplaced:
            message = "a 'forbid' can only hold match, where, let and forbid"
            scope.context.report.add(Problem(message, place))


def _fields_read(scope: Scope) -> Iterator[tuple[str, str]]:
    yield from fields_in(tuple(s for s in scope.body if isinstance(s, syntax.Clause | syntax.Let)))
    for term in _terms(scope, "set"):
        if term.reference and isinstance(mark := term.marks[-1], syntax.Attribute):
            yield term.reference.name, mark.name
    for clause in scope.clauses("match", "delete"):
        for item in clause.parts:
            if isinstance(item, syntax.Dotted) and item.node.reference:
                is_flag = scope.context.meaning(item.name).is_flag
                yield from () if is_flag else [(item.node.reference.name, item.name)]


def _terms(scope: Scope, keyword: str) -> Iterator[syntax.NodeTerm]:
    for clause in scope.clauses(keyword):
        for item in clause.parts:
            ends = (item.node,) if isinstance(item, syntax.Dotted) else item.ends
            yield from (end for end in ends if isinstance(end, syntax.NodeTerm))


def _declare_matched(scope: Scope, term: syntax.NodeTerm) -> None:
    if term.reference is None:
        return
    name = term.reference.name
    variable = scope.find(name) or scope.declare(name, term.place)
    is_own = name in scope.names
    if variable.created:
        raise error(f"'{name}' is a new node, so it cannot be matched", term.place, "rename one")
    if term.overlaps and not is_own:
        raise error(f"'any' must stand where '{name}' is introduced", term.place)
    if term.sort and is_own and not variable.sort:
        variable.sort = term.sort
    variable.overlaps |= term.overlaps
    note_types(variable, term)


def note_types(variable: Variable, term: syntax.NodeTerm) -> None:
    for mark in term.marks:
        atom = mark.atom if isinstance(mark, syntax.Mark) else None
        if isinstance(atom, ExactType) or (isinstance(atom, Label) and atom.kind is Kind.TYPE):
            variable.types.append(atom.name)


def _declare_created(scope: Scope) -> None:
    terms = [(term.reference.name, term) for term in _terms(scope, "create") if term.reference]
    known = [name for outer in scope.outwards() for name in outer.names]
    nodes = [v for outer in scope.outwards() for v in outer.names.values() if not v.is_value]
    all_typed = nodes and all(node.types for node in nodes)
    untyped_hint = "match it first, or give it a type" if all_typed else None
    mentions = Counter(name for name, _ in terms)
    for name, term in terms:
        if not scope.find(name):
            scope.declare(name, term.place).created = True
            bare = not term.marks and mentions[name] == 1
            hint = did_you_mean(name, [*known, *scope.context.constants.values]) if bare else None
            if bare and (hint := hint or untyped_hint):
                warning = Problem(f"this creates a new node '{name}'", term.place, hint)
                scope.context.report.warnings.append(warning)
        if name in scope.names:
            note_types(scope.names[name], term)


def _declare_let(scope: Scope, let: syntax.Let) -> None:
    _, name, place = let.name
    matched = scope.names.get(name)
    if matched and not matched.is_value:  # `match p -age-> n` with `let n = ...`
        variable = matched
    elif scope.find(name):
        hint = f"choose another name, or compare with: where {name} is ..."
        raise error(f"there is already a node or value named '{name}'", place, hint)
    else:
        variable = scope.declare(name, place)

    def define() -> None:
        expression, variable.sort = Expressions(scope).lower(let.value)
        scope.bindings.append(Binding(variable.name, expression, place=place))

    variable.define = define


def _declare_gathered(scope: Scope, level: Scope) -> None:
    """A name that is new belongs to the block around the `forall`. A known one is compared."""
    for clause in level.clauses("gather"):
        for gathering in clause.parts:
            _, name, place = gathering.name
            if not scope.find(name):
                scope.declare(name, place).define = partial(add_fold, level, gathering)


def add_fold(level: Scope, gathering: syntax.Gathering) -> None:
    (_, name, place), function, argument = gathering
    if any(fold.place is place for fold in level.folds):
        return
    universal = isinstance(level.opener, syntax.Quantified) and level.opener.quantifier.universal
    variable = level.parent.find(name) if level.parent else None
    if variable is None or not universal:
        raise error("'gather' must stand directly inside a 'forall'", place)
    if not variable.is_value:
        raise error(f"'{name}' is a node, not a value", place, "choose another name")
    operator = _FOLD_OPERATORS.get(function.text)
    if operator is None:
        hint = did_you_mean(function.text, _FOLD_OPERATORS) or "use " + ", ".join(_FOLD_OPERATORS)
        raise error(f"cannot gather with '{function.text}'", function.place, hint)
    if (operator == "count") != (argument is None):
        takes = "no argument" if argument else "one argument"
        raise error(f"'{function.text}' takes {takes}", function.place)
    expression, sort = None, Sort.INT
    if argument is not None:
        allowed = {Sort.BOOL} if operator in ("bigand", "bigor") else NUMBER
        wanted = [sort for sort in allowed if sort is variable.sort]
        expression, sort = Expressions(level).lower(argument, wanted or allowed)
    variable.sort = variable.sort or sort
    level.folds.append(Fold(variable.name, operator, expression, place=place))
