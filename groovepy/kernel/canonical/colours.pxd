cimport cython

from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.sorting cimport sort_words
from groovepy.kernel.words cimport FIRST_VALUE, Half, Word, high, low, memcpy, memset, mix, pack


cdef struct Link:
    int source
    int target
    Half forward  # weighs the target's colour for the source
    Half backward


@cython.final
cdef class Colours:
    cdef int order
    cdef int link_count
    cdef Words weights  # by label: the two of a link, packed
    cdef Bytes links  # the edges between two different nodes
    cdef Ints shapes  # per node, a hash of its marks and of the labels that leave it
    cdef Ints colours
    cdef Ints sums  # the colours of the next round
    cdef Words sorted
    cdef Ints ranks  # per node, how many nodes come strictly before it

    cdef int start(self, Graph graph) except -1 nogil
    cdef void spread(self) noexcept nogil
    cdef Word rank(self) except? 0 nogil


cdef void _count_smaller(const int* keys, int count, const int* some, int* ranks) noexcept nogil
cdef Half _scramble(Half colour) noexcept nogil
