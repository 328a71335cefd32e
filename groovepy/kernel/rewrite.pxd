cimport cython

from groovepy.kernel.buffers cimport Ints
from groovepy.kernel.canonical.symmetries cimport find_orbit
from groovepy.kernel.change cimport Change
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.sorting cimport sort_unique_edges
from groovepy.kernel.words cimport FIRST_VALUE, NOTHING, Edge, Word, bit, high, low, pack


@cython.final
cdef class Rewriter:
    cdef Change change
    cdef readonly Graph target
    cdef Ints type_depths
    cdef bint renumbered  # whether nodes were deleted or merged
    cdef Ints images  # if so: by node of the source, or new one, its number in the target or -1
    cdef Ints leaders  # by node: the one that it is merged into

    cdef int apply(self) except -1 nogil
    cpdef Word image(self, Word word) noexcept nogil
    cdef int _insert_edges(self) except -1 nogil
    cdef int _renumber(self) except -1 nogil
    cdef int _merge(self, int node, int into) except -1 nogil
    cdef void _compact_edges(self) noexcept nogil
