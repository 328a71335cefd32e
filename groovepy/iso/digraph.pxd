cimport cython

from groovepy.kernel.brake cimport Brake
from groovepy.kernel.buffers cimport Edges, Ints, Words
from groovepy.kernel.canonical.form cimport Form
from groovepy.kernel.codec cimport decode
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.sorting cimport sort_words
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Byte, Word, bit, high, low, memcmp, pack

cdef enum:
    OUT = 0
    IN = 1


@cython.final
cdef class Bench:
    cdef readonly object alphabet
    cdef readonly object values
    cdef int type_count
    cdef Table loop_labels  # those that stand for an attribute or a control variable
    cdef readonly Brake brake
    cdef Form form


@cython.final
cdef class Digraph:
    cdef readonly Bench bench
    cdef readonly Graph state  # from which the rest is derived
    cdef readonly int order
    cdef readonly int size  # the number of edges, loops included
    cdef int directions  # 1 if every edge has a reverse of its label, so that IN repeats OUT
    cdef bint plain  # whether it is undirected in that sense, and all labels are 0
    cdef int* starts[2]  # by direction and node: where its arcs begin
    cdef Word* arcs[2]  # the other end above the label, sorted for each node
    cdef Edges loose
    cdef Ints start_room
    cdef Words arc_room

    # What the certificate that came last has computed. An edge's number is its place in OUT.
    cdef void* certified_by
    cdef Word certificate
    cdef Words node_values
    cdef Words edge_values

    cdef int index(self) except -1 nogil
    cdef int _gather(self) except -1 nogil
    cdef int _add_loop(self, int node, int name, Word value) except -1 nogil
    cdef void _arrange(self, int direction) noexcept nogil
    cdef int seek(self, int direction, int node, Word arc) noexcept nogil

    cdef inline int degree(self, int direction, int node) noexcept nogil:
        return self.starts[direction][node + 1] - self.starts[direction][node]

    cdef inline Word* arcs_of(self, int direction, int node) noexcept nogil:
        return self.arcs[direction] + self.starts[direction][node]
