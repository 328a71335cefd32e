"""The kernel's canonical form as a certificate and as a checker.

It orders the nodes so that isomorphic graphs, and no others, are written as the same bytes. The
method is individualisation and refinement (McKay 1981); see `kernel.canonical`.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from groovepy.iso.digraph import Digraph
    from groovepy.iso.stages import Checker, Invariant
    from groovepy.kernel.buffers import Bytes
    from groovepy.kernel.table import hash_bytes
    from groovepy.kernel.words import memcmp


class CanonicalCertificate(Invariant):
    def __init__(self) -> None:
        self.code = Bytes()

    def of(self, graph: Digraph) -> int:
        self.code.size = 0
        graph.bench.form.write(graph.state, self.code)
        return hash_bytes(self.code.at, self.code.size)


class CanonicalChecker(Checker):
    def __init__(self) -> None:
        self.codes = Bytes()

    def search(self, a: Digraph, b: Digraph) -> int:
        self.codes.size = 0
        b.bench.form.write(b.state, self.codes)
        for node in range(b.order):
            self.origins[b.bench.form.positions[node]] = node
        size = self.codes.size
        a.bench.form.write(a.state, self.codes)
        if self.codes.size != 2 * size or memcmp(self.codes.at, self.codes.at + size, size):
            return 0
        for node in range(a.order):
            self.images[node] = self.origins[a.bench.form.positions[node]]
        return self.verify(a, b)
