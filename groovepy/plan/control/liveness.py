"""Which variables a state keeps at each location."""

from collections import defaultdict

from groovepy.plan.control.locations import Location
from groovepy.plan.control.program import variable
from groovepy.plan.control.terms import Status


def add_live_variables(locations: list[Location]) -> None:
    """Adds the variables that may be read later to those that were just assigned.

    A location also inherits the variables of those whose verdicts lead to it, unless it is dead.
    """
    kept = {location: {*location.variables, *_reads(location)} for location in locations}
    _spread_backwards(kept)
    for location in sorted(locations, key=lambda location: location.rank):
        location.variables = tuple(sorted(kept[location]))
        for target in location.verdicts:
            if target.status is not Status.DEAD:
                kept[target] |= kept[location]


def _reads(location: Location) -> list[str]:
    if location.owner and location.status is Status.FINAL:
        return [variable(f.name, f.sort) for f in location.owner.formals if f.out]
    return [name for chain in location.chains for name in chain[0].call.reads]


def _spread_backwards(kept: dict[Location, set[str]]) -> None:
    """Keeps each variable all the way back to the calls that assign it."""
    incoming: dict[Location, list[tuple[Location, frozenset[str]]]] = defaultdict(list)
    for source in kept:
        for target in source.verdicts:
            incoming[target].append((source, frozenset()))
        for arc, *_ in source.chains:
            incoming[arc.target].append((source, arc.call.writes))
    pending = [(location, name) for location, names in kept.items() for name in names]
    while pending:
        target, name = pending.pop()
        for source, assigned in incoming[target]:
            if name not in assigned and name not in kept[source]:
                kept[source].add(name)
                pending.append((source, name))
