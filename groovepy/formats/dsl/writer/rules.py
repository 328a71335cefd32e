"""Writes a rule: its heading, and the clauses of each block."""

from collections.abc import Iterable, Iterator, Set
from graphlib import TopologicalSorter

from groovepy.formats.dsl.parsing.builder import QUANTIFIERS, ROLES
from groovepy.formats.dsl.rules.doubts import falls_apart
from groovepy.formats.dsl.spelling import FOLDS
from groovepy.formats.dsl.writer.items import Items
from groovepy.formats.dsl.writer.lexicon import Lexicon
from groovepy.formats.dsl.writer.speller import Speller
from groovepy.formats.dsl.writer.text import block, comment, packed, quoted, word
from groovepy.formats.dsl.writer.values import depends_on
from groovepy.model.labels import Label
from groovepy.model.rule import Direction, Edge, Level, Pattern, Policy, Rule
from groovepy.model.values import Apply, Expression, Family, Sort, variables

_ROLES = {role: keyword for keyword, role in ROLES.items()}
_QUANTIFIERS = {quantifier: keyword for keyword, quantifier in QUANTIFIERS.items()}


def rule_lines(rule: Rule, lexicon: Lexicon, family: Family) -> list[str]:
    speller = Speller(rule, lexicon, family)

    def spell() -> list[str]:
        return block(_heading(speller), _Block(speller, rule.root).lines())

    spell()
    speller.choose_names()
    return comment(rule.remark) + spell()


def _heading(speller: Speller) -> str:
    rule, parameters = speller.rule, []
    for parameter in rule.parameters:
        direction = "" if parameter.direction is Direction.EITHER else f"{parameter.direction} "
        sort = speller.nodes[parameter.node].sort
        parameters.append(direction + speller.name(parameter.node) + f": {sort}" * bool(sort))
    modifiers = {
        f"priority {rule.priority}": rule.priority,
        "overlapping": not rule.injective,
        "check_dangling": rule.check_dangling and rule.root.delete_nodes,
        f"policy {rule.policy}": rule.policy is not Policy.ERROR,
        f"label {quoted(rule.transition_label)}": rule.transition_label,
        "disabled": not rule.enabled,
    }
    signature = word(rule.name) + f"({', '.join(parameters)})" * bool(parameters)
    return " ".join([_ROLES[rule.role], signature, *filter(modifiers.get, modifiers)])


def _clause(keyword: str, parts: Iterable[str]) -> list[str]:
    return packed(parts, f"{keyword:6} ")


class _Block:
    def __init__(
        self, speller: Speller, level: Level, above: Set[Edge] = frozenset(), forbids: bool = False
    ) -> None:
        self.speller = speller
        self.level = level
        self.pattern = level.pattern
        self.above = above  # the edges that the blocks around this one match
        self.forbids = forbids
        self.own = [node.name for node in self.pattern.nodes if speller.is_named(node.name)]
        self.lets: dict[str, Expression] = {}
        for binding in self.pattern.bindings:
            name, expression = binding.node, binding.expression
            if name in self.own and not depends_on(name, self.definitions(), expression):
                self.lets.setdefault(name, expression)

    def definitions(self) -> dict[str, Expression]:
        return self.speller.values.inlined | self.lets

    def lines(self) -> list[str]:
        speller, level = self.speller, self.level
        lines = _clause("match", self.matches())
        needs = {name: sorted(variables(expression)) for name, expression in self.lets.items()}
        for name in filter(needs.__contains__, TopologicalSorter(needs).static_order()):
            lines += _clause("let", [f"{speller.name(name)} = {self.text(self.lets[name])}"])
        lines += _clause("where", self.tests())
        for pattern in self.pattern.forbidden:
            lines += self.forbid(pattern)
        lines += self.changes()
        lines += _clause("gather", self.gatherings())
        lines += _clause("anchor", (speller.name(n) for n in self.own if n in speller.rule.anchors))
        lines += self.children()
        alone = len(lines) == 1 and not level.children
        return [" ".join(lines[0].split(maxsplit=1))] if alone else lines

    def text(self, expression: Expression) -> str:
        return self.speller.expression(expression).text

    def matches(self) -> Iterator[str]:
        """What is deleted is matched anyway, and so is an attribute that is read."""
        speller, values = self.speller, self.speller.values
        ends = {edge.target for edge in self.pattern.edges}
        ends |= {end for path in self.pattern.paths for end in (path.source, path.target)}
        declared = {fold.node for child in self.level.children for fold in child.folds}
        declared |= {p.node for p in speller.rule.parameters if speller.nodes[p.node].sort}
        new = [n for n in self.own if n not in self.lets and (n in ends or n not in declared)]
        new_values = {name for name in new if speller.nodes[name].sort}
        implied = {edge for edge in self.level.delete_edges if edge.target not in new_values}
        edges = [
            edge
            for edge in self.pattern.edges
            if (edge in self.above or edge not in implied) and not self.is_own_field(edge)
        ]
        keyword = "forbid" if self.forbids else "match"
        yield from Items(speller, keyword, new, [*edges, *self.pattern.paths]).spell()
        for node in self.pattern.nodes:
            if node.name in values.unread:
                yield speller.field(*values.fields[node.name])

    def is_own_field(self, edge: Edge) -> bool:
        return self.speller.values.is_field(edge) and edge not in self.above

    def tests(self) -> Iterator[str]:
        speller = self.speller
        for binding in self.pattern.bindings:
            name = binding.node
            if speller.is_named(name) and self.lets.get(name) != binding.expression:
                yield f"{speller.name(name)} is {speller.expression(binding.expression).compared}"
        for pair in self.pattern.same:
            comparable = self.same_sort(*pair)
            yield self.compare(*pair, True) if comparable else self.compare(pair[0], pair[0], False)
        for pair in self.pattern.different:
            if self.same_sort(*pair):
                yield self.compare(*pair, False)
        for test in self.pattern.tests:
            # The reader splits a conjunction, and the term `true and true` is not `true`.
            whole = speller.family is Family.TERM and isinstance(test, Apply)
            yield speller.expression(test).of_sort(Sort.BOOL).text if whole else self.text(test)

    def same_sort(self, one: str, other: str) -> bool:
        return self.speller.nodes[one].sort is self.speller.nodes[other].sort

    def compare(self, one: str, other: str, equal: bool) -> str:
        operators = ("is not", "is") if self.speller.nodes[one].sort else ("!=", "==")
        return f"{self.speller.name(one)} {operators[equal]} {self.speller.name(other)}"

    def inner(self, level: Level, forbids: bool = False) -> list[str]:
        return _Block(self.speller, level, self.above | {*self.pattern.edges}, forbids).lines()

    def forbid(self, pattern: Pattern) -> list[str]:
        body = self.inner(Level(pattern=pattern), forbids=True)
        if len(body) == 1 and body[0].startswith("match ") and not falls_apart(pattern):
            return [f"forbid {body[0].removeprefix('match ')}"]
        return block("forbid", body)

    def changes(self) -> list[str]:
        speller, level = self.speller, self.level
        deleted, created = [], list(level.create_edges)
        fields, assignments = [], []
        for old in level.delete_edges:
            sort = speller.nodes[old.target].sort
            if not (speller.values.is_field(old) and isinstance(old.label, Label) and sort):
                deleted.append(old)
            elif new := next((edge for edge in created if self.replaces(edge, old)), None):
                created.remove(new)
                value = speller.attribute(old.label, new.target)
                assignments.append(f"{speller.name(old.source)}.{value}")
            elif speller.lexicon.evident(old.label.name, sort):
                fields.append(speller.field(old.source, old.label))
            else:
                deleted.append(old)
        nodes = map(speller.name, level.delete_nodes)
        new_nodes = (node.name for node in level.create_nodes)
        merges = (f"{speller.name(a)} into {speller.name(b)}" for a, b in level.merges)
        return [
            *_clause("delete", [*nodes, *Items(speller, "delete", (), deleted).spell(), *fields]),
            *_clause("create", Items(speller, "create", new_nodes, created).spell()),
            *_clause("set", assignments),
            *_clause("merge", merges),
        ]

    def replaces(self, new: Edge, old: Edge) -> bool:
        same_attribute = (new.source, new.label) == (old.source, old.label)
        return same_attribute and self.same_sort(new.target, old.target)

    def gatherings(self) -> Iterator[str]:
        for fold in self.level.folds:
            argument = "" if fold.argument is None else f"({self.text(fold.argument)})"
            yield f"{self.speller.name(fold.node)} = {FOLDS[fold.operator]}{argument}"

    def children(self) -> Iterator[str]:
        for index, child in enumerate(self.level.children):
            head = "or " * (index > 0 and self.level.any_child) + _QUANTIFIERS[child.quantifier]
            yield from block(head, self.inner(child))
