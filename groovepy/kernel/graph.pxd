cimport cython

from groovepy.kernel.buffers cimport Edges, Ints, Words
from groovepy.kernel.words cimport FIRST_VALUE, ONE, Edge, Word, lowest_bit, memcpy, memset


@cython.final
cdef class Graph:
    # The alphabet.
    cdef readonly int mark_count
    cdef readonly int link_count  # labels below this join nodes; the others lead to values
    cdef readonly int label_count
    cdef int width  # words of marks per node

    cdef readonly int order  # the number of nodes
    cdef Words marks
    cdef readonly Edges edges  # in no order, and none twice

    # What makes the graph a state.
    cdef public int frame  # the control frame in which it was entered
    cdef readonly Words variables  # the values of the control variables
    cdef readonly Ints identities  # one per node where isomorphic graphs differ, else none

    cdef int add_nodes(self, int count) except -1 nogil
    cdef int copy(self, Graph other) except -1 nogil
    cdef int next_mark(self, int node, int mark) noexcept nogil

    cdef inline Word* marks_of(self, int node) noexcept nogil:
        return self.marks.at + <Py_ssize_t>node * self.width

    cdef inline bint has_mark(self, int node, int mark) noexcept nogil:
        return self.marks_of(node)[mark >> 6] >> (mark & 63) & 1

    cdef inline void set_mark(self, int node, int mark) noexcept nogil:
        self.marks_of(node)[mark >> 6] |= ONE << (mark & 63)

    cdef inline void clear_mark(self, int node, int mark) noexcept nogil:
        self.marks_of(node)[mark >> 6] &= ~(ONE << (mark & 63))
