cimport cython

from groovepy.kernel.batch cimport Batch, Source, Status, Successor
from groovepy.kernel.brake cimport peek_flag, raise_flag
from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.expander cimport Expander
from groovepy.kernel.frontier cimport Frontier
from groovepy.kernel.sieve cimport Sieve
from groovepy.kernel.table cimport Table, hash_bytes
from groovepy.kernel.transitions cimport Transitions
from groovepy.kernel.words cimport Byte, Word


cdef enum:
    AT_ONCE = 64  # beside the Status bits, for a checkpoint: the state is no deeper than its parent


@cython.final
cdef class Store:
    cdef readonly Table states  # their codes
    cdef readonly Ints parents  # by state: the one from which it was first reached
    cdef readonly Bytes statuses  # by state: its Status bits
    cdef Py_ssize_t totals[8]  # by Status bit: the states that have it
    cdef readonly Words counts  # by action: its transitions
    cdef readonly Transitions transitions  # None unless they are kept
    cdef Sieve sieve  # None if equal states have equal codes
    cdef readonly Frontier frontier

    cdef public int max_states
    cdef public int stop_status  # the run ends when `stop_count` states have one of these bits
    cdef public Py_ssize_t stop_count
    cdef readonly bint full  # whether a limit was reached; nothing is added after that

    # For checkpoints; see `archive`.
    cdef readonly Ints touched  # None, or the states whose status may have changed
    cdef Words uncounted  # by action: the part of `counts` whose source was left open
    cdef public int layer_end  # the number of states when the frontier last advanced
    cdef int pause_wanted
    cdef readonly bint paused  # nothing can be taken, but what was taken is still committed

    cpdef void pause(self) noexcept
    cpdef Py_ssize_t ready(self) noexcept nogil
    cpdef bint run(self, Expander expander, Batch batch, Py_ssize_t until_ready) except -1
    cpdef int classify(self, Expander expander) except -1
    cdef bint _run(self, Expander expander, Batch batch, Py_ssize_t until_ready) except -1 nogil
    cdef int _take(self, Batch batch, Py_ssize_t most) except -1 nogil
    cdef int _commit(self, Batch batch) except -1 nogil
    cdef int _commit_source(self, Batch batch, Source* source, Py_ssize_t first) except -1 nogil
    cdef void _count(self, Batch batch, Py_ssize_t first, Py_ssize_t end, Word* counts) noexcept nogil
    cdef int _advance(self) except -1 nogil
    cdef int _find(self, const Byte* code, Py_ssize_t size, Word hashed) except -2 nogil
    cdef int _add(self, const Byte* code, Py_ssize_t size, Word hashed, int parent) except -1 nogil
    cdef void _set_status(self, int state, int status) noexcept nogil
