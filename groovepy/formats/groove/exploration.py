"""The property `explorationStrategy`: `STRATEGY ACCEPTOR [COUNT]`."""

import re

from attrs import evolve

from groovepy.formats.groove.report import error
from groovepy.formats.groove.syntax import Syntax, Text, parse
from groovepy.model.search import Goal, Search, Strategy

_PARTS = re.compile(r"(\S+)(?:\s+(.+?))??(?:\s+([0-9]{1,9}))?", re.DOTALL)
_BOUND = r"[0-9]{1,9}"
_HINT = 'choose another, as in -D "explorationStrategy=bfs final 0"'

# Each operator takes all that follows it.
_FORMULA = r"""
?start: RULE | "(" start ")" | "!" start -> not
      | RULE ("&&" | "&") start -> and
      | RULE ("||" | "|") start -> or
      | RULE "->" start -> implies
RULE: /((?!->)[^()>|&!\s])+/
%ignore /\s+/
"""


def read_search(text: Text) -> Search:
    parts = _PARTS.fullmatch(str(text))
    if parts is None:
        raise error("this is not an exploration strategy", text.place, _HINT)
    search = _strategy(text.part(*parts.span(1)))
    goal = _acceptor(text.part(*parts.span(2))) if parts[2] else search.goal
    return evolve(search, goal=goal, max_results=int(parts[3] or 0) or None)


def _strategy(text: Text) -> Search:
    written = str(text)
    if written in ("linear", "random"):
        return Search(Strategy(written))
    if match := re.fullmatch(rf"(bfs|dfs)(?::({_BOUND}))?", written):
        return _bounded(match[1], match[2])
    if match := re.fullmatch(r"crule:(.+)", written):
        return Search(stop_at=_condition(match[1]))
    if match := re.fullmatch(rf"uptorule:(bfs|dfs)({_BOUND})?->(.+)", written):
        return evolve(_bounded(match[1], match[2]), stop_at=_condition(match[3]))
    if match := re.fullmatch(rf"cnbound:({_BOUND})", written):
        return Search(max_nodes=int(match[1]))
    if match := re.fullmatch(rf"cebound:([^,>]+>{_BOUND}(,[^,>]+>{_BOUND})*)", written):
        bounds = (bound.split(">") for bound in match[1].split(","))
        return Search(max_edges=tuple((label, int(most)) for label, most in bounds))
    raise error(f"the exploration strategy '{written}' is not supported", text.place, _HINT)


def _bounded(name: str, bound: str | None) -> Search:
    """GROOVE's depth-first search also expands the states at its bound, and 0 is no bound."""
    depth = int(bound or 0)
    return Search(Strategy(name), max_depth=depth + (name == "dfs") if depth else None)


def _acceptor(text: Text) -> Goal:
    name, colon, argument = str(text).partition(":")
    if name in ("final", "any", "none") and not colon:
        return Goal(name)
    if name == "inv" and argument:
        return _condition(argument)
    if name == "ruleapp" and argument:
        return Goal("fires", argument)
    if name == "formula":
        return _goal(parse(_FORMULA, text.part(len(name + colon)), "formula"))
    raise error(f"the acceptor '{text}' is not supported", text.place, _HINT)


def _condition(written: str) -> Goal:
    matches = Goal("matches", written.removeprefix("!"))
    return Goal("not", operands=(matches,)) if written.startswith("!") else matches


def _goal(tree: Syntax) -> Goal:
    if tree.kind == "RULE":
        return Goal("matches", str(tree))
    operands = tuple(map(_goal, tree.children))
    if tree.kind == "implies":
        return Goal("or", operands=(Goal("not", operands=operands[:1]), operands[1]))
    return Goal(tree.kind, operands=operands)
