cimport cython

from groovepy.iso.digraph cimport OUT, Digraph
from groovepy.iso.groups cimport Groups
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.words cimport GOLDEN, Word, bit, high, low, memset, mix, pack


cdef class Invariant:
    cdef public str name

    cdef Word of(self, Digraph graph) except? 0 nogil


cdef class NodeInvariant(Invariant):
    cdef Words table  # a row for each node
    cdef int width

    cdef int fill(self, Digraph graph, Word* table) except -1 nogil
    cpdef list rows(self, Digraph graph)


@cython.final
cdef class Chain(Invariant):
    cdef readonly tuple parts
    cdef Words addresses  # of the parts, to reach them without the GIL

    cdef inline Word part_of(self, int part, Digraph graph) except? 0 nogil:
        return (<Invariant><void*><size_t>self.addresses.at[part]).of(graph)


cdef inline Word address_of(Invariant part) noexcept:
    return <size_t><void*>part


cdef class Checker:
    cdef public str name
    cdef public int largest  # the most nodes that it can take; 0 for any number
    cdef readonly int rounds  # of relabelling for the last graph, if it works that way
    cdef Groups groups
    cdef int* images  # by node of the first graph: one of the second, or -1
    cdef int* origins  # the inverse
    cdef Ints room

    cpdef object mapping(self, Digraph a, Digraph b)
    cdef int compare(self, Digraph a, Digraph b) except -1 nogil
    cdef int search(self, Digraph a, Digraph b) except -1 nogil
    cdef int verify(self, Digraph a, Digraph b) except -1 nogil
    cdef bint _keeps_plain_edges(self, Digraph a, Digraph b) noexcept nogil
    cdef int verify_partners(self, Digraph a, Digraph b) except -1 nogil
    cdef bint bind(self, Digraph a, Digraph b, int node, int image) noexcept nogil
    cdef bint _fits(self, Digraph a, Digraph b, int direction, int node) noexcept nogil

    cdef inline void unbind(self, int node) noexcept nogil:
        self.origins[self.images[node]] = -1
        self.images[node] = -1
