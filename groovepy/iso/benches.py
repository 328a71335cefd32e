"""A bench for graphs that belong to no grammar."""

from collections.abc import Iterable

from groovepy.iso.digraph import Bench
from groovepy.model.graph import Graph
from groovepy.model.values import Family, Value
from groovepy.plan.alphabet import Alphabet
from groovepy.plan.values import Values


class _ExactValues(Values):
    """No arithmetic is done on them, so none is rounded or wrapped around."""

    def constant(self, value: Value) -> int:
        return self.word(value)


def bench_for(graphs: Iterable[Graph]) -> Bench:
    return Bench(Alphabet(graphs), _ExactValues(Family.DEFAULT))
