cimport cython

from groovepy.kernel.bits cimport Reader, Writer, get, get_number, get_word, put, put_number, put_word
from groovepy.kernel.buffers cimport Bytes, Edges, Ints, Words
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.sorting cimport group_edges, sort_words
from groovepy.kernel.words cimport (
    FIRST_VALUE, ONE, Byte, Edge, Word, bit, bits_for, lowest_bit, memset, pack,
)


cdef struct Row:  # the edges that leave a node
    Word labels  # as the code has them, if they fit
    Word targets  # likewise, unless the row is unusual
    int start
    int degree
    bint unusual  # a label is repeated, or leads to a value


cdef int decode(const Byte* code, Graph graph) except -1 nogil


@cython.final
cdef class Encoder:
    cdef Edge* edges  # by source and label
    cdef Edges grouped  # holds them, if the graph has them in another order
    cdef Ints starts
    cdef Ints nodes  # the node at each position
    cdef Row* rows  # by node
    cdef Words row_room
    cdef Words run  # the targets of one node and label

    cdef int encode(self, Graph graph, const int* positions, bint symmetric, Bytes code) except -1 nogil
    cdef int _arrange(self, Graph graph, const int* positions) except -1 nogil
    cdef bint _fill_rows(self, Graph graph, const int* positions) noexcept nogil
    cdef Writer _put_nodes(self, Writer writer, Graph graph, const int* positions) noexcept nogil
    cdef Writer _put_long_shape(self, Writer writer, Graph graph, int node, int earlier) noexcept nogil
    cdef Writer _put_targets(self, Writer writer, Graph graph, const int* positions, Row* row) noexcept nogil


cdef void _put_marks(Writer* out, Word marks, int first, int width) noexcept nogil
