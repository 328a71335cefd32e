"""Errors and warnings about a user's input, with the place that caused them."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches
from typing import cast

from attrs import field, frozen

_CONTEXT = 45  # characters on either side of a caret


@frozen
class Place:
    """A file and, where it is known, the text at fault."""

    file: str
    line: int | None = None  # counted from 1; None where lines mean nothing to the user
    text: str | None = None  # the whole line, or the label of a drawn graph
    column: int | None = None  # within `text`, counted from 1
    width: int = 1

    def __str__(self) -> str:
        if self.line is None:
            return self.file
        return f"{self.file}:{self.line}" + (f":{self.column}" if self.column else "")

    def excerpt(self) -> list[str]:
        """The text at fault, with a caret under it. Of a very long line, only what is near."""
        if self.text is None:
            return []
        at = (self.column or 1) - 1
        before, after = self.text[:at], self.text[at:]
        if len(self.text) > 4 * _CONTEXT:
            before = "..." * (len(before) > _CONTEXT) + before[-_CONTEXT:]
            after = after[:_CONTEXT] + "..." * (len(after) > _CONTEXT)
        lines = [(before + after).expandtabs(4)]
        if self.column is not None:
            lines.append(
                " " * len(before.expandtabs(4)) + "^" * max(1, min(self.width, len(after)))
            )
        return lines


def place_field() -> Place | None:
    """The `place` of a model value. It serves messages and takes no part in equality."""
    return cast(Place | None, field(default=None, eq=False, repr=False, kw_only=True))


@frozen
class Problem:
    """One thing that is wrong or doubtful, and a likely fix."""

    message: str
    place: Place | None = None
    hint: str | None = None

    def render(self, severity: str = "error") -> str:
        lines = [f"{self.place}: " * bool(self.place) + f"{severity}: {self.message}"]
        if self.place:
            lines += [f"    {line}" for line in self.place.excerpt()]
        if self.hint:
            lines.append(f"  hint: {self.hint}")
        return "\n".join(lines)


class InputError(ValueError):
    """A grammar, graph, formula or option cannot be used. `problems` lists every reason."""

    def __init__(self, *problems: Problem | str) -> None:
        self.problems = tuple(Problem(p) if isinstance(p, str) else p for p in problems)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.render() for problem in self.problems)


def did_you_mean(name: str, known: Iterable[str]) -> str | None:
    """A hint that offers the known name closest to a misspelt one."""
    by_lower_case = {candidate.lower(): candidate for candidate in sorted(known)}
    close = get_close_matches(name.lower(), by_lower_case, n=1)
    return f"did you mean '{by_lower_case[close[0]]}'?" if close else None


def no_such(noun: str, name: object, choices: Collection[str]) -> InputError:
    """The error for a name that is none of a few."""
    hint = did_you_mean(str(name), choices) or f"choose from {', '.join(choices)}"
    return InputError(Problem(f"there is no {noun} '{name}'", hint=hint))
