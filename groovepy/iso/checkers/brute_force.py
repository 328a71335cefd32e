"""All permutations of the nodes, in lexicographic order (Kaneko and Xavier 2017, section 1).

It uses no invariant and does not reorder the nodes. Once the start of a permutation breaks an
edge, though, it skips all that start alike; otherwise no graph of 15 nodes could be checked.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import Digraph
    from groovepy.iso.stages import Checker


class BruteForce(Checker):
    def search(self, a: Digraph, b: Digraph) -> int:
        node, image = 0, 0
        while node < a.order:
            a.bench.brake.check()
            if image < a.order and self.bind(a, b, node, image):
                node, image = node + 1, 0
            elif image < a.order:
                image += 1
            elif node == 0:
                return 0
            else:
                node -= 1
                image = self.images[node] + 1
                self.unbind(node)
        return self.verify(a, b)
