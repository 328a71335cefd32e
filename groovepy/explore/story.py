"""Traces and steps in words and as JSON. Graph elements are spelt as in the grammar language."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from groovepy.explore.steps import Application, Argument, Step
from groovepy.explore.traces import Trace
from groovepy.formats.dsl.writer.labels import spell_node
from groovepy.formats.dsl.writer.text import packed, quoted, word
from groovepy.model.graph import Graph
from groovepy.model.labels import Kind, Label
from groovepy.model.values import Value

MOST_NODES = 24  # of the last state that are listed
MOST_CHANGES = 40  # of one step, in text
_Edge = tuple[str, Label, str | Value]
_SIGNS = {Kind.TYPE: ":", Kind.FLAG: ".", Kind.EDGE: "@"}


def changes(before: Graph, after: Graph) -> tuple[list[str], list[str]]:
    """The nodes and edges that are gone, and those that are new, going by the nodes' names."""
    old, new = _named_edges(before), _named_edges(after)
    gone, come = [e for e in old if e not in new], [e for e in new if e not in old]
    return _listed(gone, before, after), _listed(come, after, before)


def tell(trace: Trace) -> Iterator[str]:
    width = len(str(len(trace)))
    indent = " " * (width + 2)
    for index, step in enumerate(trace):
        if index == trace.loop_start:
            yield "Loop:"
        head, *details = _step_lines(step)
        yield f"{index + 1:>{width}}. {head}"
        yield from (indent + line for line in details)
    if trace.loop_start is not None and trace.loop_start < len(trace):
        yield from _closing(trace, trace.loop_start)
        return
    state = "last" if trace else "start"
    facts = [trace.remark] if trace.remark else []
    if trace.loop_start is not None:
        facts.append("no rule applies, so the run stays there for ever")
    yield f"In the {state} state {', and '.join(facts)}:" if facts else f"The {state} state:"
    yield from (f"  {line}" for line in _state_lines(trace.graph, trace.start))


def step_as_json(step: Step) -> dict[str, object]:
    """A recipe has `applications`, each with a `rule`, in place of a `match`."""
    head = {"action": step.action, "label": str(step), "arguments": [*map(_plain, step.arguments)]}
    if not _is_recipe(step):
        return {**head, **_effect(step.applications[0])}
    rules = [{"rule": one.rule, **_effect(one)} for one in step.applications]
    return {**head, "removed": step.removed, "added": step.added, "applications": rules}


def graph_as_json(graph: Graph) -> dict[str, object]:
    """An attribute has a list of values. Loops are edges."""
    nodes: list[dict[str, Any]] = [
        {"name": name, "types": [], "flags": [], "attributes": {}} for name in graph.nodes
    ]
    edges = []
    for source, (kind, name), target in graph.edges:
        if isinstance(target, Value):
            nodes[source]["attributes"].setdefault(name, []).append(_plain(target))
        elif kind is Kind.EDGE:
            edges.append(
                {"source": graph.nodes[source], "label": name, "target": graph.nodes[target]}
            )
        else:
            nodes[source]["types" if kind is Kind.TYPE else "flags"].append(name)
    return {"nodes": nodes, "edges": edges}


def spell_match(match: Mapping[str, Argument]) -> str:
    return ", ".join(f"{name} = {_shown(image)}" for name, image in _named(match).items())


def _listed(edges: list[_Edge], graph: Graph, other: Graph) -> list[str]:
    """Nodes that only the first graph has, unless their type names them; loops; other edges."""
    typed = (source for source, label, _ in edges if label.kind is Kind.TYPE)
    nodes = () if graph.nodes == other.nodes else graph.nodes
    named = {*typed, *other.nodes} if nodes else set()
    edges.sort(key=lambda edge: edge[0] != edge[2])
    return [*(node for node in nodes if node not in named), *(_spelt(*edge) for edge in edges)]


def _is_recipe(step: Step) -> bool:
    return step.action != step.applications[0].rule


def _effect(one: Application) -> dict[str, object]:
    match = {name: _plain(image) for name, image in _named(one.match).items()}
    removed, added = changes(one.source, one.graph)
    return {"match": match, "removed": removed, "added": added}


def _step_lines(step: Step) -> Iterator[str]:
    if _is_recipe(step):
        yield str(step)
    for application in step.applications:
        yield from _application_lines(application)


def _application_lines(one: Application) -> Iterator[str]:
    listed = ", ".join(map(_shown, one.arguments))
    head = f"{one.rule}({listed})" if listed else one.rule
    yield one.label or (f"{head} with {match}" if (match := spell_match(one.match)) else head)
    for sign, elements in zip("-+", changes(one.source, one.graph), strict=True):
        rest = len(elements) - MOST_CHANGES
        yield from packed(
            [*elements[:MOST_CHANGES], *[f"and {rest} more"] * (rest > 0)], f"  {sign} "
        )


def _closing(trace: Trace, loop_start: int) -> Iterator[str]:
    where = f"the state before step {loop_start + 1}"
    if trace.renaming:
        yield f"This is {where} up to a renaming:"
        yield from packed((f"{new} stands for {old}" for old, new in trace.renaming.items()), "  ")
        yield "So the loop can repeat for ever, with the nodes renamed each time round."
    else:
        yield f"This is {where} again, so the loop can repeat for ever."
    if trace.remark:
        yield f"Throughout the loop {trace.remark}."


def _state_lines(graph: Graph, start: Graph) -> list[str]:
    """Each node with its edges. Of a large graph, first the nodes that have changed."""
    marks, attributes, links = defaultdict(list), defaultdict(list), defaultdict(list)
    edges = _named_edges(graph)
    for source, label, target in edges:
        if isinstance(target, Value):
            attributes[source].append(f"{word(label.name)} = {_shown(target)}")
        elif source == target:
            marks[source].append(label)
        else:
            links[source].append(f"-{word(label.name)}-> {target}")
    nodes = list(graph.nodes)
    if len(nodes) > MOST_NODES:
        changed = {source for source, _, _ in edges.keys() ^ _named_edges(start).keys()}
        nodes.sort(key=lambda node: node not in changed)
    spelt = {node: spell_node(node, marks[node], attributes[node]) for node in nodes[:MOST_NODES]}
    lines = [f"{text} {', '.join(links[node])}" for node, text in spelt.items() if links[node]]
    lines += packed(text for node, text in spelt.items() if not links[node])
    rest = len(nodes) - len(spelt)
    return [*lines, f"and {rest} more"] if rest else lines or ["the graph is empty"]


def _named_edges(graph: Graph) -> dict[_Edge, None]:
    names = graph.nodes
    return {
        (names[source], label, target if isinstance(target, Value) else names[target]): None
        for source, label, target in graph.edges
    }


def _spelt(source: str, label: Label, target: str | Value) -> str:
    if isinstance(target, Value):
        return f"{source}.{word(label.name)} = {_shown(target)}"
    if source == target:
        return f"{source}{_SIGNS[label.kind]}{word(label.name)}"
    return f"{source} -{word(label.name)}-> {target}"


def _named(match: Mapping[str, Argument]) -> dict[str, Argument]:
    """Leaves out the rule's nodes that have no name from the user."""
    return {
        name.partition("#")[0]: image for name, image in match.items() if not name.startswith("#")
    }


def _shown(argument: Argument) -> str:
    if isinstance(argument, Value) and isinstance(argument.data, str):
        return quoted(argument.data)
    return "_" if argument is None else str(argument)


def _plain(argument: Argument) -> object:
    """A node's name, or a value as JSON has it if it can."""
    if not isinstance(argument, Value):
        return argument
    data = argument.data
    fits = isinstance(data, str) or (isinstance(data, int | float) and abs(data) < 2**1023)
    return data if fits else str(argument)
