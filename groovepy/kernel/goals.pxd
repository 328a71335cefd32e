cimport cython

from groovepy.kernel.batch cimport Batch, Status
from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.events cimport Events
from groovepy.kernel.host cimport Host
from groovepy.kernel.program cimport Program
from groovepy.kernel.sorting cimport sort_words
from groovepy.kernel.stepper cimport Stepper
from groovepy.kernel.words cimport FIRST_REAL, FIRST_VALUE, bit, is_boxed, to_int, to_real


cdef enum:  # as `plan.plan.GOAL_OPERATORS`
    FINAL, ANY, NONE, MATCHES, FIRES, NOT, AND, OR


cdef enum:
    NO, UNKNOWN, YES


cdef class Census:
    cdef Host host
    cdef Words values

    cdef long nodes(self) except -1 nogil
    cdef long marked(self, int mark) noexcept nogil
    cdef long labelled(self, int label) noexcept nogil


@cython.final
cdef class Goals:
    cdef Events events
    cdef Census census
    cdef Program program
    cdef int goal  # a table
    cdef int stop_at
    cdef long max_nodes  # -1 if there is no such bound
    cdef Ints edge_bounds  # three numbers each
    cdef bint bounded
    cdef const int* cursor

    cdef int is_result(self, int status, Batch batch, Py_ssize_t first) except -1 nogil
    cdef int is_beyond(self, Batch batch) except -1 nogil
    cdef int _truth(self, int status, Batch batch, Py_ssize_t first) except -1 nogil
    cdef bint _has_many_edges(self) noexcept nogil


@cython.final
cdef class Gauge:
    cdef Stepper stepper
    cdef Host host
    cdef Bytes code
