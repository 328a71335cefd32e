from groovepy.iso.digraph cimport IN, OUT, Digraph
from groovepy.iso.stages cimport Checker
from groovepy.kernel.buffers cimport Ints, Scratch
from groovepy.kernel.words cimport GOLDEN, Word, high, low, memcpy, memset, mix, pack


cdef class Mittal(Checker):
    cdef int order
    cdef short* distances  # the first graph's matrix, then the second's; `order` where no path is
    cdef Scratch scratch
    cdef Ints mapped  # the nodes of the first graph that Part I has mapped
    cdef Ints settled  # by node of it: whether the classes have been split by it

    cdef void _classify(self, Digraph graph, Word* classes) noexcept nogil
    cdef int _floyd_warshall(self, Digraph graph, short* matrix) except -1 nogil
    cdef int _split_cliques(
        self, Digraph graph, const short* matrix, int diameter, Word* classes
    ) except -1 nogil
    cdef int _map_singles(self, Word* classes) except -1 nogil
    cdef int _map_by_distance(self, Digraph a, Word* classes) except -1 nogil
    cdef void _find_lone(self, int side, int centre, int* lone) noexcept nogil
    cdef void _split(self, Digraph graph, int side, int centre, Word* classes) noexcept nogil
    cdef int _backtrack(self, Digraph a, Digraph b, Word* classes) except -1 nogil
