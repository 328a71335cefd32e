"""Collects problems, so that one run shows them all."""

from collections.abc import Iterator
from contextlib import contextmanager

from groovepy.model.problems import InputError, Place, Problem


def error(message: str, place: Place | None, hint: str | None = None) -> InputError:
    return InputError(Problem(message, place, hint))


class Report:
    def __init__(self) -> None:
        self.errors: list[Problem] = []
        self.warnings: list[Problem] = []
        self.broken: set[str] = set()  # names whose declarations failed: their uses are no news

    @contextmanager
    def carry_on(self, name: str | None = None) -> Iterator[None]:
        """Notes an error in the body instead of raising it."""
        try:
            yield
        except InputError as failure:
            self.add(*failure.problems)
            if name is not None:
                self.broken.add(name)

    def add(self, *problems: Problem) -> None:
        for problem in problems:
            if not any(f"'{name}'" in problem.message for name in self.broken):
                self.errors.append(problem)

    def raise_errors(self) -> None:
        """Raises the errors, if there are any, in the order of the text."""
        if self.errors:
            raise InputError(*sorted(dict.fromkeys(self.errors), key=_position))


def _position(problem: Problem) -> tuple[str, int, int]:
    place = problem.place or Place("")
    return place.file, place.line or 0, place.column or 0
