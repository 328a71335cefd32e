"""Gathers the problems of a grammar, so that the user sees all of them at once."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from attrs import Factory, define

from groovepy.model.problems import InputError, Place, Problem

_T = TypeVar("_T")


def error(message: str, place: Place | None, hint: str | None = None) -> InputError:
    return InputError(Problem(message, place, hint))


@define
class Report:
    errors: list[Problem] = Factory(list)
    warnings: dict[str, Problem] = Factory(dict)  # by message: each is given only once

    def add(self, message: str, place: Place | None, hint: str | None = None) -> None:
        self.errors.append(Problem(message, place, hint))

    def warn(self, message: str, place: Place | None, hint: str | None = None) -> None:
        self.warnings.setdefault(message, Problem(message, place, hint))

    def old_form(self, form: str, place: Place | None, hint: str | None = None) -> None:
        self.warn(f"only old versions of GROOVE accept {form}", place, hint)

    @contextmanager
    def catch(self) -> Iterator[None]:
        """Notes the errors of the block, and goes on after it."""
        try:
            yield
        except InputError as failure:
            self.errors += failure.problems

    def unless_faulty(self, read: Callable[[], _T], instead: _T) -> _T:
        """What `read` gives, if it reports no error."""
        before = len(self.errors)
        result = read()
        return result if len(self.errors) == before else instead

    def part(self) -> Report:
        """A report with errors of its own, for a file that may turn out not to matter."""
        return Report(warnings=self.warnings)

    def check(self) -> None:
        if self.errors:
            raise InputError(*dict.fromkeys(self.errors))
