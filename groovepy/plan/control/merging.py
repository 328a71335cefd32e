"""Merging locations that make the same calls to the very same targets.

Targets are compared as they were before merging, so merging never spreads backwards over a call.
"""

from collections.abc import Hashable

from groovepy.plan.control.locations import Arc, Location
from groovepy.plan.control.terms import Status


def merge(locations: list[Location], distinct_testers: bool) -> dict[Location, Location]:
    """Maps each location to the one that stands for it, and redirects all arcs and verdicts.

    A tester has an arc to itself for each active property, so with any of those it never merges.
    Dead locations stay apart if different variables were just assigned, but then keep none.
    """
    merged: dict[Location, Location] = {}
    representatives: dict[Hashable, Location] = {}
    # Verdicts form no cycle, so one pass against their direction settles all groups.
    for location in sorted(locations, key=lambda location: -location.rank):
        location.verdicts = tuple(merged[target] for target in location.verdicts)
        key = location if location.tester and distinct_testers else _behaviour(location)
        merged[location] = representatives.setdefault(key, location)
    # The members of a group can differ in the rise of their arcs. The one found last decides.
    for location, chains in {merged[member]: member.chains for member in locations}.items():
        location.chains = tuple(
            tuple(Arc(merged[arc.source], arc.call, arc.rise, merged[arc.target]) for arc in chain)
            for chain in chains
        )
        if location.status is Status.DEAD:
            location.variables = ()
    return merged


def _behaviour(location: Location) -> Hashable:
    return (
        location.owner and location.owner.name,
        location.status,
        location.depth,
        location.variables,
        location.verdicts,
        tuple(tuple((arc.call, arc.target) for arc in chain) for chain in location.chains),
    )
