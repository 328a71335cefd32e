cimport cython

from groovepy.kernel.buffers cimport Ints
from groovepy.kernel.words cimport Word, bit, memcpy


cdef struct Domain:
    int left, right  # where its nodes start in `Domains.left` and `Domains.right`
    int lefts, rights  # how many they are
    int gain  # the edges that mapping one of its pairs adds
    int adjacent  # whether its nodes have a mapped neighbour


@cython.final
cdef class Side:
    cdef Py_ssize_t order
    cdef Ints colours  # the matrix
    cdef Ints twins
    cdef Ints starts  # by node: where its neighbours begin
    cdef Ints neighbours  # each followed by the number of edges to it

    cdef int degree(self, int node, const int* alive) noexcept nogil


@cython.final
cdef class Domains:
    cdef Side first, second
    cdef Ints weights  # by colour
    cdef int heaviest
    cdef Ints start, start_left, start_right  # the domains of the empty mapping, and their nodes
    cdef Ints left, right
    cdef Ints alive  # by left node and then by right node; all zero between uses

    cdef int reset(self, Domain* domains) except -1 nogil
    cdef int refine(
        self, const Domain* domains, int count, int v, int w, Domain* refined
    ) noexcept nogil
    cdef Word edges_within(self, const Domain* domains, int count, int room) noexcept nogil
    cdef void _mark(self, const Domain* domains, int count, int value) noexcept nogil


cdef int _gather(int* nodes, int count, const int* row, int colour) noexcept nogil
cdef Word _ends(
    Side side, const int* nodes, int count, const int* alive, int taken, int most
) noexcept nogil
