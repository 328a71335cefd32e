cimport cython

from groovepy.kernel.brake cimport Brake
from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.canonical.colours cimport Colours
from groovepy.kernel.canonical.symmetries cimport Symmetries
from groovepy.kernel.canonical.ties cimport Ties
from groovepy.kernel.codec cimport Encoder
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.sorting cimport sort_words
from groovepy.kernel.words cimport low, pack


@cython.final
cdef class Form:
    cdef bint canonical
    cdef Colours colours
    cdef Ties ties
    cdef Encoder encoder
    cdef Words ordered
    cdef readonly Symmetries symmetries  # of the graph that was ordered last
    cdef int* positions  # of its nodes

    cdef int order(self, Graph graph) except -1 nogil
    cdef int write(self, Graph graph, Bytes code) except -1 nogil
    cpdef tuple of(self, Graph graph)
    cdef int _keep_order(self, Graph graph) except -1 nogil
