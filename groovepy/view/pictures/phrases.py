"""The parts of a rule in words, spelt as in the grammar language but with its values filled in."""

from collections.abc import Mapping

from groovepy.explore.obstacles import Part, definitions
from groovepy.formats.dsl.writer.expressions import Phrase, spell_expression
from groovepy.formats.dsl.writer.labels import spell_label, spell_path
from groovepy.formats.dsl.writer.names import choose_names, is_made_up, suggest
from groovepy.formats.dsl.writer.values import blocks
from groovepy.model.labels import Atom, Kind, Label, kind_of
from groovepy.model.rule import Binding, Edge, Node, Path, Rule
from groovepy.model.values import Expression, Family, Value, variables
from groovepy.view.diagram import edge_key
from groovepy.view.pictures.graphs import mark_text


class Phrases:
    """A value node is called after the expression that defines it, or the attribute that it is."""

    def __init__(self, rule: Rule, images: Mapping[str, str] | None = None) -> None:
        """With `images`, nodes go by the names of what they match."""
        self.nodes = rule.nodes()
        self.names = {**_telling_names(rule), **(images or {})}
        patterns = [p for level in rule.root.walk() for p in level.pattern.walk()]
        named = {parameter.node for parameter in rule.parameters}
        named |= {fold.node for level in rule.root.walk() for fold in level.folds}
        self.inlined: dict[str, Expression] = {}
        self.fields: dict[str, Edge] = {}
        for pattern in patterns:
            for name, binding in definitions(pattern).items():
                if name not in named and self._size(binding.expression, name) <= 12:
                    self.inlined[name] = binding.expression
        attributes = set()
        for edge in (edge for pattern in patterns for edge in pattern.edges):
            taken = (
                edge.target in named or edge.target in self.inlined or edge.target in self.fields
            )
            field = edge.source, edge.label
            if self.is_value(edge.target) and not taken and field not in attributes:
                self.fields[edge.target] = edge
                attributes.add(field)

    def _size(self, expression: Expression, defined: str) -> int:
        """How many names it has when spelt out; too many if it depends on what it defines."""
        return sum(
            99 if name == defined else 1 + self._size(self.inlined.get(name, ""), defined)
            for name in variables(expression)
            if name
        )

    def is_value(self, name: str) -> bool:
        return name in self.nodes and self.nodes[name].sort is not None

    def name(self, node: str) -> str:
        """Empty for a node that the user did not name."""
        node = self.names.get(node, node)
        return node.rpartition("#")[0] if node.rpartition("#")[2].isdigit() else node

    def subject(self, node: str) -> str:
        return self.expression(node) if self.is_value(node) else self.name(node) or "_"

    def expression(self, expression: Expression) -> str:
        return self._phrase(expression).text

    def _phrase(self, expression: Expression) -> Phrase:
        return spell_expression(expression, self._variable, Family.BIG)

    def _variable(self, name: str) -> Phrase:
        if name in self.inlined:
            return self._phrase(self.inlined[name])
        if edge := self.fields.get(name):
            return Phrase(f"{self.name(edge.source) or '_'}.{label_text(edge.label)}")
        return Phrase(self.name(name) or name)

    def mark(self, edge: Edge) -> str:
        """A type, flag, loop or attribute, as a line in the box of its node."""
        if not self.is_value(edge.target):
            return mark_text(kind_of(edge.label), label_text(edge.label))
        if self.fields.get(edge.target) == edge:
            return f"{label_text(edge.label)}: {self.nodes[edge.target].sort}"
        return f"{label_text(edge.label)} = {self.expression(edge.target)}"

    def part(self, part: Part) -> str:
        match part:
            case Node(name):
                return self.subject(name)
            case Edge(source, label, target) if source == target or self.is_value(target):
                dot = kind_of(label) is Kind.FLAG or self.is_value(target)
                return self.subject(source) + "." * dot + self.mark(part)
            case Edge(source, _, target) | Path(source, _, target):
                return f"{self.subject(source)} -{link_text(part)}-> {self.subject(target)}"
            case Binding(node, expression):
                if self.inlined.get(node) == Value.of(False):
                    return f"not ({self.expression(expression)})"
                return f"{self.expression(node)} = {self._phrase(expression).compared}"
            case (one, other, equal):
                return f"{self.subject(one)} {'==' if equal else '!='} {self.subject(other)}"
        return self.expression(part)

    def key(self, part: Part) -> str:
        """The key that it has in the diagram of the rule."""
        if isinstance(part, Node):
            return part.name
        if not isinstance(part, Edge | Path):
            return self.part(part)
        target = part.source if self.is_value(part.target) else part.target
        return edge_key(part.source, link_text(part), target)


def _telling_names(rule: Rule) -> dict[str, str]:
    """GROOVE's editor numbers nodes. We call them after their labels, as `convert` does."""
    edges = [e for b in blocks(rule.root) for e in (*b.pattern.edges, *b.create_edges)]
    suggestions, nodes = {}, rule.nodes()
    for name, node in nodes.items():
        if is_made_up(name) and "#" not in name and node.sort is None:
            marks = [edge.label for edge in edges if edge.source == edge.target == name]
            incoming = [edge.label for edge in edges if edge.source != edge.target == name]
            suggestions[name] = suggest(marks, incoming, "node")
    chosen = choose_names(nodes.keys() - suggestions.keys(), suggestions)
    return {name: chosen[name] for name in suggestions}


def label_text(atom: Atom) -> str:
    return atom.name if isinstance(atom, Label) else spell_label(atom)


def link_text(link: Edge | Path) -> str:
    return label_text(link.label) if isinstance(link, Edge) else spell_path(link.route)
