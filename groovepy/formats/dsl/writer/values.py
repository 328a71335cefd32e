"""Decides which value nodes of a rule need no name.

In the model every value is a node. In the text most are an attribute such as `p.meals`, or an
expression that stands where it is used.
"""

from collections import Counter
from collections.abc import Iterator, Set

from groovepy.formats.dsl.writer.lexicon import Lexicon
from groovepy.model.labels import Label
from groovepy.model.rule import Edge, Level, Rule
from groovepy.model.values import Expression, Sort, Value, variables


def inner_blocks(block: Level) -> list[Level]:
    """A forbidden pattern is treated as a level that changes nothing."""
    return [*(Level(pattern=pattern) for pattern in block.pattern.forbidden), *block.children]


def blocks(block: Level) -> Iterator[Level]:
    yield block
    for inner in inner_blocks(block):
        yield from blocks(inner)


def depends_on(name: str, definitions: dict[str, Expression], expression: Expression) -> bool:
    pending, seen = set(variables(expression)), set()
    while pending:
        seen.add(other := pending.pop())
        if other in definitions:
            pending |= set(variables(definitions[other])) - seen
    return name in seen


class Values:
    def __init__(self, rule: Rule, lexicon: Lexicon) -> None:
        self.inlined: dict[str, Expression] = {}
        self.fields: dict[str, tuple[str, Label]] = {}  # the owner and label of the attribute
        self.unread: set[str] = set()  # fields that their own block would not otherwise mention
        self._lexicon = lexicon
        self._uses = Counter(name for block in blocks(rule.root) for name in uses(block))
        self._named = {name for block in blocks(rule.root) for name in _named(block)}
        self._named |= {*rule.anchors, *(parameter.node for parameter in rule.parameters)}
        self._decide(rule.root, frozenset())

    def is_field(self, edge: Edge) -> bool:
        return self.fields.get(edge.target) == (edge.source, edge.label)

    def _decide(self, block: Level, fields_above: Set[tuple[str, Label]]) -> None:
        """All mentions of `p.x` are one value, so only one node on each branch can be that."""
        pattern, fields, here = block.pattern, set(fields_above), Counter(uses(block))
        bound = {binding.node: binding.expression for binding in pattern.bindings}
        sorts = {n.name: n.sort for n in pattern.nodes if n.sort and n.name not in self._named}
        for name, expression in bound.items():
            once = here[name] == self._uses[name] == 1
            short = isinstance(expression, Value) or once
            if name in sorts and short and not depends_on(name, self.inlined, expression):
                self.inlined[name] = expression
        for edge in pattern.edges:
            name, label = edge.target, edge.label
            if name not in sorts or name in bound or name in self.fields:
                continue
            assert isinstance(label, Label)
            unread = here[name] == 1 and edge not in block.delete_edges
            may_be_bare = sorts[name] != Sort.BOOL and self._lexicon.evident(
                label.name, sorts[name]
            )
            free = (edge.source, label) not in fields and not self._lexicon.is_flag(label.name)
            if free and (may_be_bare or not unread):
                fields.add((edge.source, label))
                self.fields[name] = edge.source, label
                self.unread.update([name] * unread)
        for inner in inner_blocks(block):
            self._decide(inner, fields)


def uses(block: Level) -> Iterator[str]:
    """The nodes that the block's edges end in and that its expressions read, with repeats."""
    pattern = block.pattern
    yield from (e.target for e in (*{*pattern.edges, *block.delete_edges}, *block.create_edges))
    arguments = (fold.argument for fold in block.folds if fold.argument is not None)
    for expression in (*pattern.tests, *(b.expression for b in pattern.bindings), *arguments):
        yield from variables(expression)


def _named(block: Level) -> Iterator[str]:
    """The nodes that stand where only a name can."""
    pattern = block.pattern
    for pair in (*pattern.same, *pattern.different, *((p.source, p.target) for p in pattern.paths)):
        yield from pair
    edges = (*pattern.edges, *block.create_edges)
    yield from (edge.target for edge in edges if not isinstance(edge.label, Label))
    yield from (fold.node for fold in block.folds)
    own = {node.name for node in pattern.nodes}
    bindings = Counter(binding.node for binding in pattern.bindings)
    yield from (name for name, times in bindings.items() if times > 1 or name not in own)
