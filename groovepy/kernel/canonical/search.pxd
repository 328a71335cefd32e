cimport cython

from groovepy.kernel.brake cimport Brake
from groovepy.kernel.buffers cimport Ints, Scratch
from groovepy.kernel.canonical.components cimport Components, extract, find_components, thin
from groovepy.kernel.canonical.partition cimport (
    Partition, Problem, Refiner, copy_partition, new_partition,
)
from groovepy.kernel.canonical.symmetries cimport Symmetries, find_orbit, join_orbits
from groovepy.kernel.sorting cimport Record, compare_records, sort_records, sort_words
from groovepy.kernel.words cimport Word, high, low, memcpy, pack


cdef struct Leaf:  # a complete order of a problem's nodes
    Partition order
    Record certificate  # the arcs, renumbered by that order


@cython.final
cdef class Search:
    cdef Brake brake
    cdef Scratch scratch
    cdef Refiner refiner
    cdef Symmetries symmetries
    cdef Ints local  # by node of the whole graph: its number in the problem at hand

    cdef int run(self, Problem* problem, Partition* partition, int whole_order) except -1 nogil
    cdef int _solve(self, Problem* problem, Partition* partition) except -1 nogil
    cdef int _solve_component(
        self, Problem* problem, Partition* partition, Components* found, int component, Record* certificate
    ) except -1 nogil
    cdef int _interleave(
        self, Problem* problem, Partition* partition, Components* found, Record* certificates
    ) except -1 nogil
    cdef int _branch(self, Problem* problem, Partition* partition) except -1 nogil
    cdef int _new_leaf(self, Leaf* leaf, Problem* problem) except -1 nogil
    cdef int _dive(self, Problem* problem, Partition* start, Leaf* leaf) except -1 nogil
    cdef int _compare(self, Problem* problem, Leaf* leaf, Leaf* other) except -2 nogil
    cdef void _join(self, Problem* problem, int* orbits, int first_move) noexcept nogil


cdef int _smallest_cell(Partition* partition, int order) noexcept nogil
cdef void _certify(Problem* problem, Partition* order, Record* certificate) noexcept nogil
