"""Checking the properties of a grammar."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike
from typing import TYPE_CHECKING, Unpack

from groovepy.api.exploring import Keywords, options_from
from groovepy.api.grammar import Grammar, as_grammar
from groovepy.api.texts import as_texts
from groovepy.explore.watch import Stop
from groovepy.verify.checking import check_grammar
from groovepy.verify.questions import Request
from groovepy.verify.results import Report

if TYPE_CHECKING:
    from groovepy.api.grammar import Start


def check(
    grammar: Grammar | str | PathLike[str],
    *,
    ctl: str | Iterable[str] = (),
    ltl: str | Iterable[str] = (),
    deadlock: bool = False,
    properties: str | Iterable[str] = (),
    fair: bool = False,
    fair_nodes: bool = False,
    start: Start | None = None,
    **keywords: Unpack[Keywords],
) -> Report:
    """Decides properties. The grammar's invariants and forbidden patterns are always among them.

    Args:
        ctl, ltl: A formula, or several.
        deadlock: Asks whether every reachable state has a step.
        properties: Names of the grammar's properties. If nothing is asked, all are checked.
        fair: LTL considers only runs that neglect no rule that stays enabled.
        fair_nodes: Nor one that stays enabled on the same nodes. This needs `no_iso`.
        start, keywords: As for `explore`.

    Raises:
        InputError: A formula is malformed, or names what the grammar does not have.
    """
    loaded = as_grammar(grammar, start)
    request = Request(
        as_texts(ctl), as_texts(ltl), deadlock, as_texts(properties), fair, fair_nodes
    )
    report = check_grammar(loaded._model, request, options_from(keywords).opening(grammar))
    if report.space.stop_reason is Stop.INTERRUPTED:
        raise KeyboardInterrupt
    return report
