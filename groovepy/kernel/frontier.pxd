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


@cython.final
cdef class BestFirst(Frontier):
    cdef public object score  # takes a state and its depth
    cdef list heap
    cdef Ints arrivals  # the states that have yet to be scored
    cdef Ints depths  # by state
    cdef int chosen  # -1 once it has been popped

    cdef int _choose(self) except -2 with gil


cdef int _is_nearer(Ints depths, int state, int depth) except -1 nogil
