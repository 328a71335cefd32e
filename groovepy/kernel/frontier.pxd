cimport cython

from groovepy.kernel.buffers cimport Ints


cdef class Frontier:
    cdef int max_depth
    cdef readonly int depth  # of the states that are being expanded
    cdef bint revisits  # whether it wants to hear of known states too

    cdef Py_ssize_t ready(self) noexcept nogil
    cdef int pop(self) except -1 nogil
    cdef int offer(self, int state, bint is_new, bint at_once) except -1 nogil
    cdef int advance(self) except -1 nogil


@cython.final
cdef class BreadthFirst(Frontier):
    cdef Ints layer
    cdef Py_ssize_t taken  # from the layer
    cdef Ints upcoming


@cython.final
cdef class DepthFirst(Frontier):
    cdef Ints stack
    cdef Ints depths  # by state, under a bound: the length of the shortest path known
    cdef bint busy
