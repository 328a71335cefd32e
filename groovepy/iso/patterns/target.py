"""The host, reduced to what one pattern can see of it.

Each demand of the pattern becomes a mark on the nodes that meet it, and each of its links a label
on the pairs that have it. Nodes are ranked by degree, and the constraints against symmetry put the
image with the highest degree first. So the search walks from hubs down, and a hub's neighbours are
not scanned once for each of them.

The matcher tries nodes by rising rank. If hubs rank last, it can leave a list at the first node
that breaks a constraint, which is quickest for the whole search. If they rank first, its first
choices leave most room for the later ones, so that the first matches come soon.
"""

from collections.abc import Iterator
from typing import Any

import numpy
from numpy.typing import NDArray

from groovepy.iso.patterns.pattern import ANY_LINK, Demand, Link, Pattern
from groovepy.model.plain import PlainGraph

Array = NDArray[Any]


class Target:
    def __init__(self, host: PlainGraph, pattern: Pattern, hubs_first: bool) -> None:
        self.hubs_first = hubs_first
        self.order, self._host, self._induced = host.order, host, pattern.induced
        sources, labels, targets = (
            numpy.array(column, numpy.int64) for column in (host.sources, host.labels, host.targets)
        )
        if not pattern.directed:
            sources, targets = numpy.append(sources, targets), numpy.append(targets, sources)
            labels = numpy.append(labels, labels)
        degrees = numpy.bincount(numpy.append(sources, targets), minlength=self.order)
        self.nodes = numpy.argsort(-degrees if hubs_first else degrees, kind="stable")  # by rank
        self._ranks = numpy.argsort(self.nodes)
        keys = self._ranks[sources] * self.order + self._ranks[targets]
        pairs, self._pair_of = numpy.unique(keys, return_inverse=True)
        self._sources, self._targets = numpy.divmod(pairs, max(1, self.order))
        self._labels = labels

        self._proper = self._sources != self._targets
        self._successors, self._predecessors = (
            numpy.bincount(ends[self._proper], minlength=self.order)
            for ends in (self._sources, self._targets)
        )
        self.most_successors = int(self._successors.max(initial=0))
        links = [*pattern.links.values(), *[ANY_LINK] * pattern.induced]
        self.links = {link: self._with(link) & self._proper for link in dict.fromkeys(links)}
        self.demands = {demand: self._meeting(demand) for demand in dict.fromkeys(pattern.demands)}

    def holders(self, demand: Demand) -> list[int]:
        holders: list[int] = numpy.flatnonzero(self.demands[demand]).tolist()
        return holders

    def arcs(self, link: Link) -> Iterator[tuple[int, int]]:
        """Sorted by source and then by target."""
        chosen = self.links[link]
        return zip(self._sources[chosen].data, self._targets[chosen].data, strict=True)

    def _with(self, link: Link) -> Array:
        """For each ordered pair with an edge, whether it has the link."""
        fits = numpy.ones(len(self._sources), bool)
        numbers = [self._host.label_numbers.get(name, -1) for name in link - ANY_LINK]
        for number in numbers:
            has = numpy.zeros_like(fits)
            has[self._pair_of[self._labels == number]] = True
            fits &= has
        if self._induced and not link & ANY_LINK:
            fits[self._pair_of[~numpy.isin(self._labels, numbers)]] = False
        return fits

    def _meeting(self, demand: Demand) -> Array:
        """For each rank, whether its node meets the demand."""
        meets: Array = self._successors >= demand.successors
        meets &= self._predecessors >= demand.predecessors
        if demand.loops or self._induced:
            looped = numpy.zeros_like(meets)
            looped[self._sources[self._with(demand.loops or ANY_LINK) & ~self._proper]] = True
            meets &= looped if demand.loops else ~looped
        if demand.labels:
            labelled = numpy.zeros_like(meets)
            held = self._host.node_labels.items()
            labelled[self._ranks[[node for node, has in held if demand.labels <= has]]] = True
            meets &= labelled
        return meets
