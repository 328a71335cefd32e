"""What a check finds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple, overload

from attrs import field, frozen

from groovepy.explore.space import StateSpace
from groovepy.explore.traces import Trace
from groovepy.model.wording import counted
from groovepy.verify.product import Run

_VERDICTS = {True: "holds", False: "violated", None: "unknown"}


class Finding(NamedTuple):
    """A verdict, with a run that is yet to be replayed."""

    holds: bool | None
    run: Run | None = None
    remark: str = ""


@frozen
class Result:
    """The verdict on one property.

    Attributes:
        property: Its name, or its formula if it has none.
        kind: "ctl", "ltl", "deadlock", "invariant", "forbidden" or "types".
        holds: None if the part of the state space that was explored does not settle it.
        trace: A counterexample or a witness, if a single run can be one.
        fair: "rules" or "nodes", if only runs count that are weakly fair to those.
    """

    property: str
    kind: str
    holds: bool | None
    trace: Trace | None = field(default=None, repr=False)
    formula: str = field(default="", repr=False)
    fair: str | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        return self.holds is True

    def __str__(self) -> str:
        subject = self.property
        if self.kind in ("invariant", "forbidden"):
            subject = f"{self.kind if self.kind == 'invariant' else 'never'} {subject}"
        elif self.formula not in ("", subject):
            subject = f"{subject}: {self.formula}"
        if self.fair and "$fair" not in subject:
            subject += f" (on runs that are fair to {self.fair})"
        lines = [f"{_VERDICTS[self.holds]:<8}  {subject}"]
        if self.trace is not None:
            lines += [f"  {line}" for line in (*self._heading(self.trace), *_lines(self.trace))]
        return "\n".join(lines)

    def _heading(self, trace: Trace) -> Iterator[str]:
        loop_start = len(trace) if trace.loop_start is None else trace.loop_start
        lengths = [counted(loop_start, "step")] if loop_start else []
        if loop_start < len(trace):
            lengths.append(f"a loop of {counted(len(trace) - loop_start, 'step')}")
        if lengths:
            yield f"{'Witness' if self.holds else 'Counterexample'}, {' and '.join(lengths)}:"

    def _as_json(self) -> dict[str, object]:
        from groovepy.explore.story import step_as_json

        trace = self.trace
        return {
            "property": self.property,
            "kind": self.kind,
            "formula": self.formula or None,
            "fair": self.fair,
            "holds": self.holds,
            "trace": None if trace is None else [*map(step_as_json, trace)],
            **{key: getattr(trace, key, None) for key in ("loop_start", "renaming", "remark")},
        }


@frozen(eq=False, repr=False)
class Report(Sequence[Result]):
    """The results of a check, in order. It is true if all properties hold.

    Attributes:
        space: The states that were explored.
        never_true: The atoms of the formulas that hold in none of them.
    """

    results: list[Result]
    space: StateSpace
    never_true: list[str]

    @property
    def holds(self) -> bool | None:
        """False if a property is violated; else None if one is unknown."""
        verdicts = {result.holds for result in self.results} or {self.space.complete or None}
        return False if False in verdicts else None if None in verdicts else True

    def summary(self) -> dict[str, object]:
        """What `groovepy check --json` prints."""
        results = [result._as_json() for result in self.results]
        checked = {"holds": self.holds, "results": results, "never_true": self.never_true}
        return {**checked, **self.space.summary()}

    def __bool__(self) -> bool:
        return self.holds is True

    def __len__(self) -> int:
        return len(self.results)

    @overload
    def __getitem__(self, index: int) -> Result: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Result]: ...
    def __getitem__(self, index: int | slice) -> Result | Sequence[Result]:
        return self.results[index]

    def __str__(self) -> str:
        texts = [f"{result}\n" if result.trace is not None else str(result) for result in self]
        return "\n".join(texts).rstrip()

    def __repr__(self) -> str:
        verdicts = (f"{result.property!r} {_VERDICTS[result.holds]}" for result in self)
        return f"<Report: {', '.join(verdicts) or 'no properties'}>"


def _lines(trace: Trace) -> list[str]:
    return str(trace).split("\n")
