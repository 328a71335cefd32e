"""Makes a request for a check out of what the user typed, and a verdict out of its report."""

import re
from typing import NamedTuple

from groovepy.model.grammar import Grammar
from groovepy.model.problems import Place
from groovepy.model.rule import Role
from groovepy.verify.questions import Request, questions
from groovepy.verify.results import Report, Result
from groovepy.verify.tokens import Source
from groovepy.view import verdicts
from groovepy.view.live.moves import Json


class Verdict(NamedTuple):
    result: Result
    report: Report
    followed: int | None = None  # how many steps it has, if its trace is the history

    def as_json(self) -> Json:
        result, trace = self.result, self.result.trace
        sentences = [verdicts.story(result)]
        if cut := self.followed is not None and self.followed < len(trace or ()):
            sentences.append(f"The history has its first {self.followed:,} steps.")
        others = [other for other in self.report if other is not result]
        for holds, lead in ((False, "Also violated"), (True, "Holds too" if result else "Holds")):
            if names := [verdicts.subject(other) for other in others if other.holds is holds]:
                sentences.append(f"{lead}: {', '.join(names)}.")
        if self.report.never_true:
            so_far = " so far" * (not self.report.space.complete)
            sentences.append(f"Never true{so_far}: {', '.join(self.report.never_true)}.")
        return {
            "property": verdicts.subject(result),
            "holds": result.holds,
            "story": " ".join(filter(None, sentences)),
            "steps": None if trace is None else len(trace),
            "loop": None if cut else verdicts.loop_start(result),
            "followed": self.followed is not None,
        }


def request_for(grammar: Grammar, text: str, fair: bool) -> Request:
    """Nothing asks for all that the grammar states. A formula is CTL if it has an A or an E."""
    text, rules = text.strip(), {rule.name for rule in grammar.rules}
    if not text:
        request = Request(fair=fair)
    elif text in (claim.name for claim in grammar.properties):
        request = Request(properties=[text], fair=fair)
    elif text == "deadlock" and text not in rules:
        request = Request(deadlock=True)
    else:
        words = (t.text for t in Source(text, Place("")).tokens() if t.kind == "word")
        branching = any(re.fullmatch("[XFG]*[AE][AEXFG]*", word) for word in words)
        request = Request(ctl=[text]) if branching else Request(ltl=[text], fair=fair)
    questions(grammar, request)  # its errors come at once, before anything is explored
    return request


def suggestions(grammar: Grammar) -> list[str]:
    rules = [rule for rule in grammar.rules if rule.enabled and rule.name.isidentifier()]
    changing = [rule.name for rule in rules if rule.role is Role.TRANSFORMER][:1]
    conditions = [rule.name for rule in rules if rule.role is Role.CONDITION][:3]
    return [
        *(claim.name for claim in grammar.properties),
        "deadlock",
        *(f"{operator} {name}" for name in conditions for operator in ("EF", "AF")),
        *(f"{operator} {name}" for name in changing for operator in ("AG EF", "G F")),
    ]


def main_result(report: Report, request: Request) -> Result | None:
    """The one that was asked for; of all that the grammar states, the one that is worst off."""
    results = report.results[: None if request.is_bare else 1]
    return min(results, key=lambda result: [False, None, True].index(result.holds), default=None)
