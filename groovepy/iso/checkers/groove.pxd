from groovepy.iso.certificates.refiner cimport Refiner
from groovepy.iso.digraph cimport IN, OUT, Digraph
from groovepy.iso.groups cimport Groups, heap_pop, heap_push
from groovepy.iso.stages cimport Checker
from groovepy.kernel.buffers cimport Scratch, Words
from groovepy.kernel.words cimport Word, high, low, memset, mix, pack


cdef struct Step:
    int edge
    int source
    int target
    bint binds_source  # whether no earlier step has mapped it
    bint binds_target
    int tried  # how many of its partners


cdef class DirectSearch(Checker):
    cdef Refiner guide
    cdef readonly Word direct_searches  # isomorphisms for which the values left a choice
    cdef Groups edge_groups
    cdef int* sources  # by edge of the first graph, then of the second
    cdef Scratch scratch
    cdef Words heap

    cdef void _describe(self, Digraph graph, Word* keys, int* sources) noexcept nogil
    cdef Step* _plan(self, Digraph graph) except NULL nogil
    cdef int _reach(self, Digraph graph, int node, int* reached) except -1 nogil
    cdef int _follow(self, Digraph a, Digraph b, Step* steps) except -1 nogil
    cdef bint _take(self, Step* step, int source, int target) noexcept nogil
    cdef void _map_isolated(self, int order) noexcept nogil
