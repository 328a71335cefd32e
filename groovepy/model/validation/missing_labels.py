"""Without types, a misspelt label shows only in that nothing can make it."""

from collections.abc import Iterator, Sequence

from groovepy.model.graph import Graph
from groovepy.model.labels import ExactType, Kind, Label, Route, atoms
from groovepy.model.problems import Place, Problem, did_you_mean
from groovepy.model.rule import Policy, Rule
from groovepy.model.validation.report import describe

_MOST_HINTS = 20  # each hint compares a label with all others


def missing_labels(rules: Sequence[Rule], graphs: Sequence[Graph]) -> list[Problem]:
    """A warning for each label that a rule looks for, but that no graph has and no rule creates."""
    rules = [rule for rule in rules if rule.policy is not Policy.OFF]
    made = {edge.label for graph in graphs for edge in graph.edges}
    created = (e.label for r in rules for level in r.root.walk() for e in level.create_edges)
    made.update(label for label in created if isinstance(label, Label))
    warnings: dict[Label, Problem] = {}
    for rule in rules:
        for label, place, attribute in _sought(rule):
            if label not in made and label not in warnings:
                what = describe(label, attribute)
                message = f"rule '{rule.name}': no graph has the {what}, and no rule creates it"
                hint = _hint(label, made) if len(warnings) < _MOST_HINTS else None
                warnings[label] = Problem(message, place or rule.place, hint)
    return list(warnings.values())


def _sought(rule: Rule) -> Iterator[tuple[Label, Place | None, bool]]:
    values = {name for name, node in rule.nodes().items() if node.sort}
    for level in rule.root.walk():
        for pattern in level.pattern.walk():
            for edge in pattern.edges:
                for label in _labels(edge.label):
                    yield label, edge.place, edge.target in values
            for path in pattern.paths:
                for label in _labels(path.route):
                    yield label, path.place, False


def _labels(route: Route) -> Iterator[Label]:
    for atom in atoms(route):
        if isinstance(atom, ExactType):
            yield Label(Kind.TYPE, atom.name)
        elif isinstance(atom, Label):
            yield atom


def _hint(label: Label, made: set[Label]) -> str | None:
    for kind in Kind:
        if (namesake := Label(kind, label.name)) in made:
            return f"there is only the {describe(namesake)}"
    return did_you_mean(label.name, (other.name for other in made if other.kind is label.kind))
