cimport cython

from groovepy.kernel.buffers cimport Edges, Ints
from groovepy.kernel.canonical.symmetries cimport find_orbit
from groovepy.kernel.change cimport Change
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.linear.lists cimport Lists
from groovepy.kernel.sorting cimport sort_edges
from groovepy.kernel.words cimport FIRST_VALUE, NOTHING, Edge, Word, high, low


@cython.final
cdef class Editor:
    cdef readonly Lists lists
    cdef Graph graph
    cdef Change change
    cdef Edges journal  # facts that were toggled, also those that were toggled back
    cdef Ints earlier  # by entry: the one before it on its branch, or -1
    cdef int point  # the last entry that is in force, or -1
    cdef int born  # the number of names given out
    cdef int order  # of the graph, when the last change was gathered
    cdef Ints new_nodes  # of that change
    cdef Ints leaders  # by node: the one that the last change merged it into
    cdef Ints merged
    cdef Edges facts

    cdef int apply(self) except -1 nogil
    cdef Word image(self, Word word) noexcept nogil
    cdef Word placed(self, Word word) noexcept nogil
    cdef int rewind(self, int point) except -1 nogil
    cdef void commit(self) noexcept nogil
    cdef int is_as_at(self, int point) except -1 nogil
    cdef int _toggle(self, int source, int label, Word target) except -1 nogil
    cdef int _set_mark(self, int node, int mark, bint wanted) except -1 nogil
    cdef int _add_edge(self, Word source, int label, Word target) except -1 nogil
    cdef int _merge(self) except -1 nogil
    cdef int _take_marks(self, int into, int node) except -1 nogil
    cdef int _delete(self, int node) except -1 nogil
