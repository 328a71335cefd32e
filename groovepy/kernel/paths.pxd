cimport cython

from groovepy.kernel.buffers cimport Words
from groovepy.kernel.host cimport Host
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, NOTHING, Word, low, sort_of


cdef enum:  # as `plan.routes.Move`
    TEST, FORWARD, BACKWARD


@cython.final
cdef class Walker:
    cdef Host host
    cdef int columns  # the automaton's states, and one more for "reported"
    cdef Words stamps  # by node and column: the walk that was last there
    cdef Word stamp
    cdef Table values  # the values that this walk has been to, each with its column
    cdef Words queue  # pairs of a place and a state

    cdef int walk(
        self, const int* route, const Word* registers, Word start, Word goal, Words reached
    ) except -1 nogil
    cdef int _move(self, Word place, const int* move) except -1 nogil
    cdef int _visit(self, Word place, int state) except -1 nogil
    cdef int _is_new(self, Word place, int column) except -1 nogil
