"""Exploratory equivalence (Fürst, Čibej and Mihelič).

A set of nodes is *covered* if automorphisms permute it in every way. Its images may then be asked
to come in order, which drops all but one in |set|! of the matches. The next set must be covered by
the automorphisms that fix the sets before it. A partition scores the product of those factorials.
"""

from collections.abc import Iterator, Sequence
from math import factorial, prod

from groovepy.plan.symmetry import Colours, Symmetries

Partition = list[list[int]]  # without the classes of one node


def score(partition: Partition) -> int:
    return prod(factorial(len(nodes)) for nodes in partition)


def optimal_partition(symmetries: Symmetries, order: Sequence[int]) -> Partition:
    """Among those with the highest score, it prefers nodes that are early in the order."""
    known: dict[frozenset[int], Partition] = {}

    def best(fixed: frozenset[int]) -> Partition:
        if fixed not in known:
            colours = symmetries.fixing(symmetries.all, fixed)
            limit, found = symmetries.count(colours), list[list[int]]()
            for nodes in _covered(symmetries, colours, order, []):
                rest = symmetries.count(symmetries.fixing(colours, nodes))
                if score([nodes]) * rest > score(found):
                    found = max(found, [nodes, *best(fixed.union(nodes))], key=score)
                if score(found) == limit:
                    break
            known[fixed] = found
        return known[fixed]

    return best(frozenset())


def _covered(
    symmetries: Symmetries, colours: Colours, order: Sequence[int], nodes: list[int]
) -> Iterator[list[int]]:
    """The covered sets that contain these nodes, up to automorphism, each after its supersets."""
    stabiliser, seen = symmetries.fixing(colours, nodes), set(nodes)
    for node in order:
        first = nodes[0] if nodes else node
        if node in seen or colours[node] != colours[first] or colours.count(colours[node]) == 1:
            continue
        seen |= symmetries.orbit(stabiliser, node)
        larger = [*nodes, node]
        generators = [node, *nodes[1:], first], [node, *nodes]  # a swap and a rotation give all
        if not nodes or all(symmetries.can_move(colours, larger, to) for to in generators):
            yield from _covered(symmetries, colours, order, larger)
    if len(nodes) > 1:
        yield nodes
