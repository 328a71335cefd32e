cimport cython

from groovepy.kernel.buffers cimport Ints, Scratch, Words
from groovepy.kernel.sorting cimport sort_words
from groovepy.kernel.words cimport GOLDEN, Word, bit, high, low, memcpy, pack


cdef struct Problem:  # a graph without loops, in which each edge is an arc at both of its ends
    int order
    int* names  # each node's number in the whole graph
    int* starts  # where each node's arcs begin; one more marks the end
    Word* arcs  # a code and a neighbour, packed, by code; the code is 2 * label, + 1 if incoming


cdef struct Partition:  # an ordered one; a cell goes by its first position
    int cells
    int* nodes  # by position
    int* position  # by node
    int* cell  # by node
    int* size  # by cell


cdef int new_partition(Partition* partition, int order, Scratch scratch) except -1 nogil
cdef void copy_partition(Partition* partition, const Partition* source, int order) noexcept nogil
cdef void place(Partition* partition, int node, bint new_cell) noexcept nogil


@cython.final
cdef class Refiner:
    cdef Ints splitters  # the cells by which others may still split
    cdef Ints waiting  # by cell: whether it is among them
    cdef Ints counts  # by node: its arcs from the splitter
    cdef Ints hits  # by cell: how many of its nodes have one
    cdef Words reached  # the splitter's arcs
    cdef Words touched  # the cells that they reach
    cdef Words ordered
    cdef Word trace

    cdef int prepare(self, int order) except -1 nogil
    cdef int refine_all(self, Problem* problem, Partition* partition) except -1 nogil
    cdef Word individualise(self, Problem* problem, Partition* partition, int node) except? 0 nogil
    cdef int _refine(self, Problem* problem, Partition* partition) except -1 nogil
    cdef int _count(self, Partition* partition, const Word* arcs, int count) except -1 nogil
    cdef int _split(self, Partition* partition, int cell) except -1 nogil
    cdef void _schedule(self, int cell) noexcept nogil


cdef void _move(Partition* partition, int node, int position) noexcept nogil
