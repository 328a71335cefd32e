"""The rules of a grammar in one state: the events of each, and what they would touch."""

from collections import defaultdict
from collections.abc import Mapping
from time import perf_counter
from typing import Any

from groovepy.explore.steps import Step
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.rule import Policy, Role, Rule
from groovepy.view.diagram import shown
from groovepy.view.live.walk import Walk
from groovepy.view.pictures.graphs import facts
from groovepy.view.pictures.matches import images, keys
from groovepy.view.pictures.phrases import Phrases
from groovepy.view.pictures.rules import ROLES

FIRST_MOVES = 9  # of one action, until the user asks for more
PATIENCE = 0.5  # seconds, after which an action gets no more moves than it must

Json = dict[str, Any]


def list_actions(walk: Walk, wanted: Mapping[str, int]) -> list[Json]:
    """Every rule and recipe, with its first moves or as many of them as are `wanted`."""
    here, grammar = walk.here, walk.atlas.machine.grammar
    rules, actions = {rule.name: rule for rule in grammar.rules}, walk.atlas.machine.plan.actions
    exits, events = here.exits, defaultdict(list)
    for index, way in enumerate(exits):
        events[actions[way.action]].append(index)
    deadline, entries = perf_counter() + PATIENCE, []
    for name in actions:
        rule = rules.get(name)
        moves: list[Json] = []
        if rule and (not rule.enabled or rule.policy is Policy.OFF) and not events[name]:
            continue
        for index in sorted(events[name], key=lambda index: exits[index] != walk.ahead):
            enough = len(moves) >= max(FIRST_MOVES, wanted.get(name, 0))
            if enough or (perf_counter() > deadline and len(moves) >= wanted.get(name, 1)):
                break
            step, target = walk.atlas.replay.take(here.state, exits[index])[0], exits[index].code
            stays = step.is_property and target == here.state.code
            place = {"id": index, "target": None if stays else walk.atlas.number(target)}
            moves.append({**place, "ahead": exits[index] == walk.ahead, **describe(grammar, step)})
        position = {node: number for number, node in enumerate(here.graph.nodes)}
        moves.sort(key=lambda move: [position.get(image, -1) for _, image in move["match"]])
        role = ROLES.get(rule.role, "rule") if rule else "recipe"
        entries.append(
            {
                "name": name,
                "role": role,
                "priority": rule.priority if rule else 0,
                "count": len(events[name]),
                "moves": moves,
                "violated": rule and rule.role is (Role.FORBIDDEN if moves else Role.INVARIANT),
            }
        )
    return entries


def describe(grammar: Grammar, step: Step) -> Json:
    """`lit` has the keys of what a step matches, and `doomed` of what it deletes."""
    first = step.applications[0]
    rule = next(rule for rule in grammar.rules if rule.name == first.rule)
    before, after = facts(step.source), facts(step.graph)
    gone, new = [f for f in before if f not in after], [f for f in after if f not in before]
    touched = [end for f in (*gone, *new) for end in (f.source, f.target) if isinstance(end, str)]
    lost = set(step.source.nodes).difference(step.graph.nodes)
    pattern = rule.root.pattern
    return {
        "rule": rule.name,
        "match": _named(rule, step),
        "lit": keys([*images([*pattern.nodes, *pattern.edges], first.match), *touched]),
        "doomed": keys([*sorted(lost), *(fact.key for fact in gone)]),
    }


def sizes(graph: Graph) -> str:
    edges = sum(isinstance(target, int) and target != source for source, _, target in graph.edges)
    counts = (len(graph.nodes), "node"), (edges, "edge")
    return ", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for count, noun in counts)


def _named(rule: Rule, step: Step) -> list[tuple[str, str]]:
    """Pairs of a node of the rule and its image; for a recipe, its arguments."""
    match, parameters = step.applications[0].match, {p.node for p in rule.parameters}
    phrases = Phrases(rule)
    pairs = [
        (phrases.name(name), image)
        for name, image in match.items()
        if isinstance(image, str) or name in parameters
    ]
    if step.action != rule.name and step.arguments:
        pairs = [("", argument) for argument in step.arguments]
    return [(name, "_" if image is None else shown(str(image))) for name, image in pairs]
