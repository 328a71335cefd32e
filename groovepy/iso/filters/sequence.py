"""The labels around each node (Anyzewski 2016, section 4.2, filter 6, and Table 8).

It takes the walks of the degree filter, and collects the labels of the edges that they would
count. A sorted sequence of labels is a multiset, and is held as the sum of their hashes.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.filters.degree import Degrees
    from groovepy.kernel.words import Pointer, Word, low, mix


class LabelSequences(Degrees):
    def weigh(self, arcs: Pointer[int], count: int) -> int:
        total = cython.cast(Word, 0)
        for arc in arcs[:count]:
            total += label_hash(low(arc))
        return total


def label_hash(label: int) -> int:
    return mix(label + 1)
