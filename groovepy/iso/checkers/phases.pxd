from groovepy.iso.digraph cimport IN, OUT, Digraph
from groovepy.iso.groups cimport heap_pop, heap_push
from groovepy.iso.stages cimport Checker
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.words cimport GOLDEN, Word, high, low, memcpy, pack


cdef class Phases(Checker):
    cdef Words values  # of the first graph's nodes, then the second's, then room for a round
    cdef Words heap
    cdef Ints steps  # the nodes in the order of the search, and how far each has got

    cdef int rate_both(self, Digraph a, Digraph b, Word* values) except -1 nogil
    cdef int rate(self, Digraph graph, Word* values) except -1 nogil
    cdef void spread(self, Digraph graph, const Word* values, Word* following) noexcept nogil
    cdef int iterate(self, Digraph graph, Word* values, int count) except -1 nogil
    cdef int _order_nodes(self, Digraph graph) except -1 nogil
    cdef Word _urgency(self, int node, int links) noexcept nogil
    cdef int _descend(self, Digraph a, Digraph b) except -1 nogil


cdef inline Word weight(Word arc, int direction) noexcept nogil:
    return 1 + 2 * GOLDEN * (2 * <Word>low(arc) + direction)
