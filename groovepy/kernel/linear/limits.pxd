cimport cython

from groovepy.kernel.buffers cimport Edges
from groovepy.kernel.constraints cimport Constraints, Limit
from groovepy.kernel.host cimport Host
from groovepy.kernel.linear.editor cimport Editor
from groovepy.kernel.program cimport SOUND
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Edge, Word, load_word, low


@cython.final
cdef class Limits:
    cdef Editor editor
    cdef Constraints constraints
    cdef Host host
    cdef Edges incident
    cdef Table containers

    cdef int verdict(self, Py_ssize_t first) except -1 nogil
    cdef int _breaks_node(self, int node) except -1 nogil
    cdef int _breaks_edge(self, Edge edge) except -1 nogil
    cdef bint _miscounted(self, const Limit* limit, int node) noexcept nogil
    cdef int _count(self, const Limit* limit, int node, bint incoming, long most) noexcept nogil
    cdef int _closes_cycle(self, Edge edge) except -1 nogil
