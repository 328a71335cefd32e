"""Says in words why a rule or recipe has no transition in a state."""

from collections.abc import Collection

from groovepy.explore.obstacles import Cause, Obstacle, Part, definitions, find_obstacle
from groovepy.kernel.batch import Status
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.labels import Kind, kind_of
from groovepy.model.rule import Direction, Edge, Node, Policy, Role, Rule
from groovepy.model.values import Value
from groovepy.view.diagram import shown
from groovepy.view.live.limits import TooMuch, bounded
from groovepy.view.live.moves import Json
from groovepy.view.pictures.matches import images, keys
from groovepy.view.pictures.phrases import Phrases

_LEADS = {
    Cause.MISSING: "needs",
    Cause.FORBIDDEN: "blocked by",
    Cause.QUANTIFIER: "a quantified part fails",
    Cause.DANGLING: "would leave edges dangling at",
}


def explain(
    grammar: Grammar, graph: Graph, name: str, firing: Collection[str], status: int
) -> Json:
    """`lead` and `parts` make a sentence. The rest says what to light up."""
    rule = next((rule for rule in grammar.rules if rule.name == name), None)
    try:
        obstacle = rule and bounded(lambda brake: find_obstacle(grammar, graph, rule, brake))
    except TooMuch:
        return _plain("the search for a reason took too long")
    if rule and obstacle:
        return _described(rule, obstacle)
    subject = "matches, but " * bool(rule)
    if status & Status.VIOLATION:
        return _plain(f"{subject}no step leaves an error state")
    priorities = {
        rule.name: rule.priority for rule in grammar.rules if rule.role is Role.TRANSFORMER
    }
    priorities |= {procedure.name: procedure.priority for procedure in grammar.control.procedures}
    ahead = [other for other in firing if priorities.get(other, 0) > priorities.get(name, 0)]
    if ahead and name in priorities:
        return _plain(f"{subject}priority goes to", ahead)
    if rule is None:
        return _plain("is not called here, or cannot run to its end")
    if any(parameter.direction is Direction.IN for parameter in rule.parameters):
        return _plain("is not called here, or not with inputs that match")
    removes = Policy.REMOVE in (grammar.settings.type_policy, *(r.policy for r in grammar.rules))
    causes = [
        "the control program does not allow it here",
        "its results are removed by a constraint",
    ]
    if not (grammar.control.main or grammar.control.procedures) and removes:
        return _plain(subject + causes[1])
    return _plain(subject + ", or ".join(causes[: 1 + removes]))


def _plain(lead: str, parts: Collection[str] = ()) -> Json:
    return {"lead": lead, "parts": [*parts], "without": [], "match": []}


def _described(rule: Rule, obstacle: Obstacle) -> Json:
    phrases, match, culprits = Phrases(rule), obstacle.match, obstacle.culprits
    present = obstacle.cause in (Cause.FORBIDDEN, Cause.DANGLING)
    nodes = {name: image for name, image in match.items() if isinstance(image, str)}
    wording = Phrases(rule, nodes) if present else phrases
    defined = [b for p in rule.root.pattern.walk() for b in definitions(p).values()]
    said = [part for part in culprits if part not in defined]
    if obstacle.cause is Cause.FORBIDDEN:
        links = [part for part in said if not _only_introduces(part)]
        said = links or [part for part in said if isinstance(part, Node)]
    absent = [part for part in obstacle.absent if part not in defined]
    values = [
        (phrases.expression(name), str(image))
        for name, image in match.items()
        if isinstance(image, Value) and name in phrases.fields
    ]
    pairs = [(phrases.name(name), image) for name, image in nodes.items() if phrases.name(name)]
    return {
        "lead": _LEADS[obstacle.cause] + " for" * bool(said and obstacle.cause is Cause.QUANTIFIER),
        "parts": [shown(_text(wording, part, present), 100) for part in said],
        "without": [shown(wording.part(part), 100) for part in absent],
        "match": [(name, shown(image)) for name, image in (*pairs, *values)],
        "lit": keys(images(obstacle.found, match)),
        "blamed": keys(images(culprits if present else (), match)),
        "in_rule": keys(map(phrases.key, culprits)),
    }


def _only_introduces(part: Part) -> bool:
    return isinstance(part, Node) or (isinstance(part, Edge) and kind_of(part.label) is Kind.TYPE)


def _text(phrases: Phrases, part: Part, present: bool) -> str:
    return "a node " * (isinstance(part, Node) and not present) + phrases.part(part)
