cimport cython

from groovepy.kernel.batch cimport Batch, Status
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.goals cimport Goals
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.linear.chooser cimport Chooser
from groovepy.kernel.linear.editor cimport Editor
from groovepy.kernel.linear.lists cimport Lists
from groovepy.kernel.linear.mover cimport Mover
from groovepy.kernel.linear.scout cimport Scout
from groovepy.kernel.program cimport REMOVE
from groovepy.kernel.stepper cimport Stepper
from groovepy.kernel.table cimport Table, hash_bytes
from groovepy.kernel.words cimport Word, bit, mix


cpdef enum Ending:
    GOING_ON, NO_STEP, AT_DEPTH, AT_BOUND, AT_STATES, AT_RESULTS, AT_ERROR, REPEATS


@cython.final
cdef class Deriver:
    cdef Stepper stepper
    cdef Goals goals
    cdef Mover mover
    cdef Editor editor
    cdef readonly Lists lists
    cdef readonly Scout scout
    cdef Batch loops

    cdef public int max_depth
    cdef public int max_states
    cdef public int max_results
    cdef public bint stops_at_error
    cdef public int patience  # how many known fingerprints in a row end the run; 0 keeps none
    cdef public Word fingerprint_mask

    cdef readonly int states
    cdef readonly int depth
    cdef readonly int status  # of the last state, once the run has ended
    cdef readonly Words counts  # by action
    cdef readonly Ints results  # among the states before the last
    cdef readonly Ints errors
    cdef readonly int earlier  # the depth at which the last state's fingerprint first occurred
    cdef readonly list tape
    cdef bint is_error
    cdef Table seen  # fingerprints, by depth
    cdef int repeats

    cdef int _run(self) except -1 nogil
    cdef int _advance(self) except -1 nogil
    cdef int _close(self) except -1 nogil
    cdef int _commit(self, int states) except -1 nogil
    cdef int _count_loops(self) except -1 nogil
    cdef int _is_repeat(self) except -1 nogil
    cdef int _record(self, int length) except -1 with gil
