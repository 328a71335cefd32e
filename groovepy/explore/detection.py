"""Puts the stages that the options name into the store. Without any, `iso` is never imported."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from attrs import asdict, frozen

from groovepy.explore.machine import Machine
from groovepy.kernel.brake import Brake
from groovepy.model.problems import InputError, Problem

if TYPE_CHECKING:
    from groovepy.explore.options import Options

Stage = str | Callable[..., Any]  # a name, or a user's function


def as_stages(given: Stage | Iterable[Stage] | None) -> tuple[Stage, ...]:
    if given is None:
        return ()
    return (given,) if isinstance(given, str) or not isinstance(given, Iterable) else tuple(given)


def is_staged(options: Options) -> bool:
    """Whether the options ask for more than the store's own comparison of canonical bytes."""
    usual = options.certificate in (None, "canonical") and options.checker is None
    return not usual or bool(options.filters)


class Detection:
    """`sieve` is for the store, and `machine` is set to leave the order of nodes alone."""

    def __init__(self, machine: Machine, options: Options, brake: Brake) -> None:
        from groovepy.iso import registry
        from groovepy.iso.certificates.refiner import NodeValues, Refiner
        from groovepy.iso.digraph import Bench
        from groovepy.iso.pipeline import Pipeline
        from groovepy.iso.stages import Chain

        if not machine.grammar.settings.isomorphism:
            message = "isomorphism checking is off, so no certificate, filter or checker can work"
            hint = "leave out --no-iso; for a GROOVE grammar, add -D checkIsomorphism=true"
            raise InputError(Problem(message, hint=hint))
        # The states inside recipes and atomic blocks never reach the store. They are merged by
        # their bytes, and the number of transitions depends on that.
        machine.canonical = bool(machine.plan.automaton.transient)
        certifier = registry.certificate(
            "canonical" if options.certificate is None else options.certificate
        )
        usual = "canonical" if certifier.name == "canonical" else "groove"
        checker = registry.checker(usual if options.checker is None else options.checker, certifier)
        self._bench = Bench(machine.plan.alphabet, machine.plan.values)
        self._bench.obey(brake)
        self._filters = registry.filters(options.filters)
        by_nodes = [NodeValues(certifier)] if isinstance(certifier, Refiner) else []
        self.sieve = Pipeline(self._bench, certifier, Chain([*by_nodes, *self._filters]), checker)

    def finish(self) -> Decisions:
        """The sieve goes on serving traces, for which the run's brake does not hold."""
        from groovepy.iso.checkers.groove import DirectSearch

        sieve, checker = self.sieve, self.sieve.checker
        self._bench.obey(Brake())
        separated = dict(zip(sieve.filters.parts, sieve.separated.tolist(), strict=True))
        by_filter = {part.name: separated.pop(part) for part in self._filters}
        return Decisions(
            certificate=sieve.certifier.name,
            checker=checker.name,
            lookups=sieve.lookups,
            new_by_certificate=sieve.empty_buckets,
            iso_checks=sieve.pairs,
            identical=sieve.identical,
            separated_by_node_values=sum(separated.values()),
            separated_by_filter=by_filter,
            isomorphic_by_checker=sieve.isomorphic,
            different_by_checker=sieve.different,
            direct_searches=checker.direct_searches if isinstance(checker, DirectSearch) else None,
            seconds=round(sieve.seconds, 6),
        )


@frozen(kw_only=True)
class Decisions:
    """What each stage decided."""

    certificate: str
    checker: str
    lookups: int  # graphs that were sought in the store
    new_by_certificate: int  # those whose bucket was empty
    iso_checks: int  # pairs of such a graph and a state in its bucket; the next five add up to it
    identical: int
    separated_by_node_values: int  # of a certificate that has them
    separated_by_filter: dict[str, int]
    isomorphic_by_checker: int
    different_by_checker: int
    direct_searches: int | None  # isomorphisms for which GROOVE's checker had to search
    seconds: float

    @property
    def false_positives(self) -> int:
        """The pairs that shared a certificate and were not isomorphic."""
        return self.separated_by_node_values + self.node_false_positives

    @property
    def node_false_positives(self) -> int:
        """Those of them that shared the values of their nodes too."""
        return self.different_by_checker + sum(self.separated_by_filter.values())

    def summary(self) -> dict[str, object]:
        derived = ("false_positives", "node_false_positives")
        return asdict(self) | {name: getattr(self, name) for name in derived}

    def describe(self) -> list[str]:
        rows = [
            (self.new_by_certificate, f"graphs new by the certificate {self.certificate}"),
            (self.identical, "pairs the same node for node"),
            (self.separated_by_node_values, "pairs separated by the values of their nodes"),
            *(
                (n, f"pairs separated by the filter {f}")
                for f, n in self.separated_by_filter.items()
            ),
            (self.different_by_checker, f"pairs different by the checker {self.checker}"),
            (self.isomorphic_by_checker, f"pairs isomorphic by the checker {self.checker}"),
        ]
        width = max(len(str(count)) for count, _ in rows)
        head = f"Looked up {self.lookups} graphs and compared {self.iso_checks} pairs"
        lines = [f"  {count:>{width}}  {text}" for count, text in rows]
        return [f"{head} in {self.seconds:.2f} s:", *lines]
