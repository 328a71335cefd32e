cimport cython

from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.words cimport FIRST_VALUE, ONE, Word, bits_for, low, lowest_bit


@cython.final
cdef class Host:
    cdef readonly Graph graph
    cdef int shift  # a node has 2 ** shift lists each way, among which the labels are spread
    cdef Ints first_out  # by list: its first edge, or -1
    cdef Ints first_in
    cdef Ints first_labelled  # by label
    cdef Ints next_out  # by edge: the next in its list, or -1
    cdef Ints next_in
    cdef Ints next_labelled
    cdef Py_ssize_t stride  # the words in a set of nodes
    cdef Words holders  # for each mark, its set of nodes; then the set of all nodes
    cdef Word present  # bit m % 64 for each mark m, and 63 - l % 64 for each label l
    cdef bint edited  # whether `kernel.linear.editor` keeps the lists, instead of `index`

    cdef int index(self) except -1 nogil
    cdef int find_edited(self, Word source, int label, Word target) noexcept nogil
    cdef bint has_any(self, int node, const int* marks) noexcept nogil
    cdef Py_ssize_t count_marked(self, int mark) noexcept nogil
    cdef Py_ssize_t count_labelled(self, int label) noexcept nogil

    cdef inline Py_ssize_t list_of(self, Word node, int label) noexcept nogil:
        return node << self.shift | label & (1 << self.shift) - 1

    cdef inline int find(self, Word source, int label, Word target) noexcept nogil:
        if self.edited:
            return self.find_edited(source, label, target)
        cdef int edge = self.first_out.at[self.list_of(source, label)]
        while edge >= 0 and (
            self.graph.edges.at[edge].target != target or self.graph.edges.at[edge].label != label
        ):
            edge = self.next_out.at[edge]
        return edge

    cdef inline int next_marked(self, int mark, int node) noexcept nogil:
        cdef Word* nodes = self.holders.at + mark * self.stride
        cdef Py_ssize_t word = node >> 6
        cdef Word rest = nodes[word] >> (node & 63) << (node & 63)
        while not rest:
            word += 1
            if word == self.stride:
                return -1
            rest = nodes[word]
        return <int>(word << 6) + lowest_bit(rest)


cdef inline Word mark_bit(int mark) noexcept nogil:
    return ONE << (mark & 63)

cdef inline Word label_bit(int label) noexcept nogil:
    return ONE << (63 - (label & 63))
