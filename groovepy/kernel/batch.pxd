cimport cython

from groovepy.kernel.buffers cimport Bytes, Words
from groovepy.kernel.frames cimport Step
from groovepy.kernel.table cimport hash_bytes
from groovepy.kernel.words cimport Byte, Word


cpdef enum Status:  # the bits of what is known about a state
    CLOSED = 1  # all its transitions are known
    FINAL = 2
    VIOLATION = 4  # it is an error state
    RESULT = 8  # the goal holds in it
    STUCK = 16  # it is closed, and only property loops leave it
    REMOVED = 32  # a policy takes it out of the state space; only the start state is ever seen so


cdef struct Successor:  # stands for `weight` transitions with one action and one target
    Word hash  # of the target's code
    Py_ssize_t code  # where that begins in `Batch.codes`
    Py_ssize_t arguments  # where they begin in `Batch.arguments`
    Step* step
    int size  # of the code; 0 if the target is the source
    int argument_count
    int action
    int weight
    int event  # its number among the events of `step`
    bint is_property
    bint at_once  # the target is within an atomic block, where no bound holds


cdef struct Source:
    int state
    int status
    Py_ssize_t code  # where it begins in `Batch.source_codes`
    Py_ssize_t end  # of its successors


@cython.final
cdef class Batch:
    cdef readonly int source_count
    cdef int expanded  # how many of the sources are done
    cdef Source* sources
    cdef Py_ssize_t count
    cdef Successor* successors
    cdef Bytes source_room
    cdef Bytes source_codes
    cdef Bytes successor_room
    cdef Bytes codes
    cdef Words arguments

    cdef void clear(self) noexcept nogil
    cdef int add_source(self, int state, const Byte* code, Py_ssize_t size) except -1 nogil
    cdef Successor* begin(self, Step* step, int event, int weight) except NULL nogil
    cdef void finish(self, Successor* successor) noexcept nogil
