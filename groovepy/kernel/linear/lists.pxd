cimport cython

from groovepy.kernel.buffers cimport Edges, Ints, Words
from groovepy.kernel.goals cimport Census
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.host cimport Host
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Edge, Word, bit, is_error, load_word, low, memset, mix, pack


@cython.final
cdef class Lists(Census):
    cdef Graph graph
    cdef Ints names  # by node: its number in order of birth, or -1 if it is vacant
    cdef Ints vacant_nodes
    cdef Ints vacant_edges
    cdef Ints previous_out  # by edge: the one before it in its list, or -1
    cdef Ints previous_in
    cdef Ints previous_labelled
    cdef Ints looked_up  # by label: whether the edges to each value are listed
    cdef bint counts_values
    cdef Table value_keys  # a value with a label, or with -1 for all labels
    cdef Ints by_value  # by key: its first edge, or for all labels the number of edges less 1
    cdef Edges kept  # while tidying: each with its entry of `by_value` as the source
    cdef Ints mark_counts  # the last one counts the nodes
    cdef Ints label_counts
    cdef int value_count
    cdef int error_count  # the edges to error values
    cdef Word fingerprint
    cdef Edges news  # the facts that were toggled, until someone empties the list
    cdef Ints arrivals  # for each: the node or the number of the edge, or -1 if the fact went

    cdef int toggle(self, int source, int label, Word target) except -1 nogil
    cdef int vacant_node(self) noexcept nogil
    cdef int* into(self, Word target, int label) except NULL nogil
    cdef int tidy(self) except -1 nogil
    cdef int incident(self, int node, Edges edges) except -1 nogil
    cdef int _toggle_mark(self, int node, int mark, int name) except -2 nogil
    cdef int _add_edge(self, int source, int label, Word target) except -1 nogil
    cdef int _remove_edge(self, int edge) except -1 nogil
    cdef int _count(self, int label, Word target, int change) except -1 nogil

    cdef inline bint has_node(self, int node) noexcept nogil:
        return self.names.at[node] >= 0


cdef void _link(int* first, int* following, int* previous, int edge, int after) noexcept nogil
cdef void _unlink(int* first, int* following, int* previous, int edge) noexcept nogil
