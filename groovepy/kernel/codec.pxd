cimport cython

from groovepy.kernel.bits cimport Reader, Writer, get, get_number, get_word, put, put_number, put_word
from groovepy.kernel.buffers cimport Bytes, Edges, Ints
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.sorting cimport group_edges
from groovepy.kernel.words cimport FIRST_VALUE, Byte, Edge, Word, bits_for


cdef int decode(const Byte* code, Graph graph) except -1 nogil


@cython.final
cdef class Encoder:
    cdef Edges renamed
    cdef Edges grouped  # the renamed edges, sorted
    cdef Ints starts  # where each position's edges begin in `grouped`
    cdef Ints nodes  # the node at each position

    cdef int encode(self, Graph graph, const int* positions, bint symmetric, Bytes code) except -1 nogil
    cdef int _arrange(self, Graph graph, const int* positions) except -1 nogil
    cdef bint _repeats_shape(self, Graph graph, int position) noexcept nogil
    cdef Writer _put_shape(self, Writer writer, Graph graph, int position) noexcept nogil
