cimport cython

from groovepy.kernel.brake cimport Brake
from groovepy.kernel.buffers cimport Edges, Scratch
from groovepy.kernel.canonical.partition cimport Partition, Problem, new_partition, place
from groovepy.kernel.canonical.search cimport Search
from groovepy.kernel.canonical.symmetries cimport Symmetries
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.sorting cimport Record, compare_records, group_edges, sort_records
from groovepy.kernel.words cimport FIRST_VALUE, Edge, Word, bit, low, memset, pack


@cython.final
cdef class Ties:
    cdef Search search
    cdef Scratch scratch
    cdef int count  # of the tied nodes
    cdef int* nodes  # the tied nodes, by rank
    cdef int* index  # by node: its place among them, or -1
    cdef int* vacancies  # the positions that they share, in order
    cdef Edges pins  # what joins a tied node to things that no automorphism moves
    cdef Edges arcs  # what joins it to other tied nodes

    cdef int settle(self, Graph graph, int* ranks) except -1 nogil
    cdef int _collect(self, int order, const int* ranks) except -1 nogil
    cdef int _sort_edges(self, Graph graph, const int* ranks) except -1 nogil
    cdef Record* _signatures(self, Graph graph, const int* ranks) except NULL nogil
    cdef int _connect(self, Problem* problem, const int* numbers) except -1 nogil
