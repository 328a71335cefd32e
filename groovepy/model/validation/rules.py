"""The checks on a rule that need no type graph: names, scopes, sorts and roles."""

from __future__ import annotations

from attrs import define, evolve, field, frozen

from groovepy.model.algebra import FOLDS
from groovepy.model.labels import ExactType, Kind, Route, Wildcard, atoms, kind_of
from groovepy.model.operators import OPERATORS, operator
from groovepy.model.problems import Place, did_you_mean
from groovepy.model.rule import (
    Direction,
    Edge,
    Fold,
    Level,
    Node,
    Pattern,
    Policy,
    Quantifier,
    Role,
    Rule,
)
from groovepy.model.validation.report import Report, describe_sort, listing, repeats
from groovepy.model.values import Apply, Expression, Sort, Value


def check_structure(rule: Rule, report: Report) -> bool:
    """Tells whether all names resolve, without which no further check makes sense."""
    checker = _Checker(rule.nodes(), report)
    if rule.root.quantifier is not Quantifier.EXISTS:
        report.add("the rule as a whole cannot be quantified", hint="nest the quantifier in it")
    checker.level(rule.root, _Scope())
    _check_parameters(rule, report)
    _check_role(rule, report)
    return checker.names_resolve


@frozen
class _Scope:
    """What the surrounding patterns and levels have introduced."""

    matched: frozenset[str] = frozenset()
    created: frozenset[str] = frozenset()
    edges: frozenset[Edge] = frozenset()
    variables: frozenset[str] = frozenset()  # the label variables that are bound


@define
class _Checker:
    nodes: dict[str, Node]
    report: Report
    names_resolve: bool = True
    declared: set[str] = field(factory=set)
    variable_kinds: dict[str, Kind] = field(factory=dict)

    def level(self, level: Level, outer: _Scope) -> None:
        labels = (edge.label for edge in level.pattern.edges)
        bound = {label.variable or "" for label in labels if isinstance(label, Wildcard)}
        scope = evolve(outer, variables=outer.variables | bound)
        scope = self.pattern(level.pattern, scope, level.place)
        scope = evolve(scope, created=scope.created | self.declare(level.create_nodes))
        self.deletions(level, scope)
        self.creations(level, scope)
        self.merges(level, scope)
        for fold in level.folds:
            self.fold(fold, level, outer, scope)
        for child in level.children:
            self.level(child, scope)

    def pattern(self, pattern: Pattern, outer: _Scope, place: Place | None) -> _Scope:
        matched = outer.matched | self.declare(pattern.nodes)
        scope = evolve(outer, matched=matched, edges=outer.edges.union(pattern.edges))
        for edge in pattern.edges:
            self.edge(edge, scope, matched)
        for path in pattern.paths:
            self.node(path.source, matched, path.place)
            self.node(path.target, matched, path.place)
            self.label_variables(path.route, scope, path.place)
        for binding in pattern.bindings:
            sort = self.sort_of(binding.node, scope, binding.place)
            self.expect(binding.expression, sort, f"'{binding.node}'", scope, binding.place)
        for test in pattern.tests:
            self.expect(test, Sort.BOOL, "a test", scope, place)
        for pair in (*pattern.same, *pattern.different):
            for name in pair:
                self.node(name, matched, place)
        for forbidden in pattern.forbidden:
            self.pattern(forbidden, scope, place)
        return scope

    def deletions(self, level: Level, scope: _Scope) -> None:
        for name in level.delete_nodes:
            self.object_node(name, "deleted", scope.matched, level.place)
        for edge in level.delete_edges:
            if edge not in scope.edges:
                self.names_resolve = False
                message = f"the edge from '{edge.source}' is deleted, but not matched"
                self.report.add(message, edge.place, "match it first")

    def creations(self, level: Level, scope: _Scope) -> None:
        for node in level.create_nodes:
            self.object_node(node.name, "created", scope.created, node.place)
        for edge in level.create_edges:
            self.edge(edge, scope, scope.matched | scope.created)
            match edge.label:
                case Wildcard(kind, None):
                    self.names_resolve = False
                    hint = "give a label, or a label variable that the rule matches"
                    self.report.add(
                        f"a wildcard does not say which {kind} to create", edge.place, hint
                    )
                case ExactType(name):
                    hint = f"a new node of type {name} has exactly that type anyway"
                    self.report.add("an exact type can only be matched", edge.place, hint)

    def merges(self, level: Level, scope: _Scope) -> None:
        for pair in level.merges:
            for name in pair:
                self.object_node(name, "merged", scope.matched | scope.created, level.place)
        for name, _ in repeats(dict.fromkeys(level.merges), key=lambda pair: pair[0]):
            hint = "merge it into one of them, and that one into the other"
            self.report.add(f"'{name}' is merged into two different nodes", level.place, hint)

    def fold(self, fold: Fold, level: Level, outer: _Scope, scope: _Scope) -> None:
        name, place = fold.operator, fold.place or level.place
        if name != "count" and name not in FOLDS:
            self.report.add(f"unknown operator '{name}'", place, did_you_mean(name, FOLDS))
            return
        if not level.quantifier.universal:
            self.report.add(f"'{name}' needs a universal quantifier to range over", place)
        elif level.quantifier is Quantifier.FORALL and name.startswith("big"):
            hint = "use a quantifier that demands at least one match"
            self.report.add(f"'{name}' has no value if nothing matches", place, hint)
        if fold.node in scope.matched - outer.matched:
            self.report.add(f"the result of '{name}' belongs outside its quantifier", place)
        result = self.sort_of(fold.node, scope, place)
        if (fold.argument is None) != (name == "count"):
            self.report.add(f"'{name}' takes {'no' if name == 'count' else 'one'} argument", place)
        elif fold.argument is None:
            self.expect(fold.node, Sort.INT, "a count", scope, place)
        elif result and operator(FOLDS[name], result, result) is None:
            self.report.add(f"'{name}' cannot give {describe_sort(result)}", place)
        else:
            self.expect(fold.argument, result, f"the argument of '{name}'", scope, place)

    def edge(self, edge: Edge, scope: _Scope, visible: frozenset[str]) -> None:
        source = self.node(edge.source, visible, edge.place)
        self.node(edge.target, visible, edge.place)
        self.label_variables(edge.label, scope, edge.place)
        kind = kind_of(edge.label)
        if source and source.sort:
            self.names_resolve = False
            self.report.add(f"'{source.name}' is a value, and cannot have {kind}s", edge.place)
        elif kind is not Kind.EDGE and edge.source != edge.target:
            self.report.add(f"a {kind} belongs to one node, and cannot join two", edge.place)

    def label_variables(self, route: Route, scope: _Scope, place: Place | None) -> None:
        for atom in atoms(route):
            if not isinstance(atom, Wildcard) or atom.variable is None:
                continue
            subject = f"the label variable '{atom.variable}'"
            kind = self.variable_kinds.setdefault(atom.variable, atom.kind)
            if kind is not atom.kind:
                self.names_resolve = False
                message = f"{subject} stands for both {kind}s and {atom.kind}s"
                self.report.add(message, place, "use two variables")
            elif atom.variable not in scope.variables:
                self.names_resolve = False
                hint = did_you_mean(atom.variable, scope.variables)
                hint = (
                    hint or f"match it on a single {kind} that is neither forbidden nor in a path"
                )
                self.report.add(f"nothing gives {subject} a value", place, hint)

    def expect(
        self, expression: Expression, sort: Sort | None, use: str, scope: _Scope, at: Place | None
    ) -> None:
        found = self.sort_of(expression, scope, at)
        if sort and found and found is not sort:
            self.report.add(f"{use} must be {describe_sort(sort)}, not {describe_sort(found)}", at)

    def sort_of(self, expression: Expression, scope: _Scope, place: Place | None) -> Sort | None:
        """None after an error."""
        match expression:
            case Value(sort):
                return sort
            case Apply(applied, arguments):
                if applied not in OPERATORS.get(applied.name, ()):
                    hint = did_you_mean(applied.name, OPERATORS.keys() - {applied.name})
                    sorts = listing(set(applied.arguments), "and")
                    self.report.add(
                        f"there is no operator '{applied.name}' on {sorts}", place, hint
                    )
                elif len(arguments) != len(applied.arguments):
                    self.report.add(f"'{applied.name}' has the wrong number of arguments", place)
                for argument, sort in zip(arguments, applied.arguments, strict=False):
                    self.expect(argument, sort, f"the argument of '{applied.name}'", scope, place)
                return applied.result
        node = self.node(expression, scope.matched, place)
        if node and node.sort is None:
            self.names_resolve = False
            hint = "use one of its attributes"
            self.report.add(f"'{node.name}' is a node, but a value is needed", place, hint)
        return node.sort if node else None

    def declare(self, nodes: tuple[Node, ...]) -> frozenset[str]:
        for node in nodes:
            if node.name in self.declared:
                self.names_resolve = False
                self.report.add(f"two nodes are named '{node.name}'", node.place, "rename one")
            self.declared.add(node.name)
        return frozenset(node.name for node in nodes)

    def node(self, name: str, visible: frozenset[str], place: Place | None) -> Node | None:
        if name in visible:
            return self.nodes[name]
        self.names_resolve = False
        if name in self.nodes:
            hint = (
                "a forbidden or quantified node is known only within its own part of the rule, "
                "and a new node only to what is created or merged"
            )
            self.report.add(f"'{name}' cannot be used here", place, hint)
        else:
            self.report.add(f"unknown node '{name}'", place, did_you_mean(name, visible))
        return None

    def object_node(self, name: str, fate: str, visible: frozenset[str], at: Place | None) -> None:
        node = self.node(name, visible, at)
        if node and node.sort:
            self.names_resolve = False
            hint = "values always exist: change the attribute that holds it"
            self.report.add(f"'{name}' is a value, and cannot be {fate}", node.place or at, hint)


def _check_parameters(rule: Rule, report: Report) -> None:
    matched = {node.name for node in rule.root.pattern.nodes}
    created = {node.name: node for node in rule.root.create_nodes}
    for parameter in rule.parameters:
        name = parameter.node
        if name in created and parameter.direction is Direction.IN:
            message = f"'{name}' is created, so it cannot be an input parameter"
            report.add(message, created[name].place, "make it an output parameter")
        elif name not in matched and name not in created:
            message = f"the parameter '{name}' must be matched or created outside all quantifiers"
            report.add(message, hint=did_you_mean(name, [*matched, *created]))
    for parameter in repeats(rule.parameters, key=lambda parameter: parameter.node):
        report.add(f"the parameter '{parameter.node}' is listed twice")
    matched.update(node.name for level in rule.root.walk() for node in level.pattern.nodes)
    for name in rule.anchors:
        if name not in matched:
            report.add(f"'{name}' cannot tell events apart, because it is not matched")


def _check_role(rule: Rule, report: Report) -> None:
    constraint = rule.role in (Role.INVARIANT, Role.FORBIDDEN)
    if not constraint and rule.policy in (Policy.REMOVE, Policy.SILENT):
        report.add(f"only invariants and forbidden patterns can have the policy '{rule.policy}'")
    if rule.role is Role.TRANSFORMER:
        return
    noun = {Role.INVARIANT: "an invariant", Role.FORBIDDEN: "a forbidden pattern"}
    subject, hint = noun.get(rule.role, "a condition"), "make it an ordinary rule"
    for level in rule.root.walk():
        if level.changes:
            report.add(f"{subject} cannot change the graph", level.place, hint)
    if rule.priority:
        report.add(f"{subject} is tested in every state, and cannot have a priority", hint=hint)
    if any(parameter.direction is Direction.IN for parameter in rule.parameters):
        report.add(f"{subject} cannot have input parameters", hint=hint)
