from groovepy.iso.checkers.phases cimport Phases, weight
from groovepy.iso.digraph cimport OUT, Digraph
from groovepy.kernel.buffers cimport Ints
from groovepy.kernel.words cimport GOLDEN, Word, high, mix


cdef class Ivl(Phases):
    cdef Ints visits  # by node: the last centre that reached it; then a queue

    cdef int _count_at(self, Digraph graph, int distance, Word* values) except -1 nogil
