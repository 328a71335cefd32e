from groovepy.iso.digraph cimport Digraph
from groovepy.iso.stages cimport NodeInvariant
from groovepy.kernel.buffers cimport Words
from groovepy.kernel.words cimport Word, high, pack


cdef class Degrees(NodeInvariant):
    cdef Words shares  # by arc: what the walks that begin with it add to its node's sum

    cdef Word weigh(self, const Word* arcs, int count) noexcept nogil
    cdef void _step(
        self, Digraph graph, int direction, Word* column, const Word* before, Word* shares
    ) noexcept nogil
