from groovepy.iso.digraph cimport OUT, Digraph
from groovepy.iso.groups cimport Groups
from groovepy.iso.stages cimport Invariant
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.words cimport Half, Word, high, low, memcpy, mix


cdef class Refiner(Invariant):
    cdef bint breaks_symmetry
    cdef bint starts_by_xor  # how a node takes in the labels of its edges; otherwise by sum
    cdef bint totals_by_xor  # how the graph takes in the values; otherwise by sum
    cdef Groups groups
    cdef Words arrivals
    cdef Words saved  # during symmetry breaking: the values before it, and the sums of its trials
    cdef Ints tried  # by node: whether its class has been broken

    cdef void advance(self, Digraph graph, Word* arrivals) noexcept nogil
    cdef int _start(self, Digraph graph) except -1 nogil
    cdef int _round(self, Digraph graph) except -1 nogil
    cdef int _refine(self, Digraph graph, int count) except -1 nogil
    cdef int _next_tie(self, Digraph graph) except -2 nogil
    cdef int _break_tie(self, Digraph graph, Word value) except -1 nogil
    cdef void _finish_loops(self, Digraph graph) noexcept nogil
    cdef void _add_up(self, Digraph graph, const Word* values, int count) noexcept nogil


cdef class NodeValues(Invariant):
    cdef Refiner refiner


cdef inline Half label_value(Word arc) noexcept nogil:
    return <Half>mix(low(arc) + 1)

cdef inline Half rotated(Half value, int by) noexcept nogil:
    return value << by | value >> 32 - by
