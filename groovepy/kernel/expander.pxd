cimport cython

from groovepy.kernel.batch cimport Batch, Status, Successor
from groovepy.kernel.buffers cimport Ints
from groovepy.kernel.frames cimport Frame
from groovepy.kernel.goals cimport Goals
from groovepy.kernel.program cimport REMOVE, SOUND
from groovepy.kernel.stepper cimport Stepper
from groovepy.kernel.transient cimport Transients
from groovepy.kernel.words cimport NOTHING, Byte, Word, bit, high, load_word, low


@cython.final
cdef class Expander:
    cdef readonly Stepper stepper
    cdef Goals goals
    cdef readonly Transients transients  # None if the grammar has no recipes or atomic blocks
    cdef Batch attempt  # the steps of one frame, before their targets are known to be present
    cdef Batch trial  # the successors of a state that is only classified
    cdef Ints targets
    cdef bint deadlock_is_error
    cdef public bint opens_recipes  # list the steps of recipes instead of their ends

    cpdef int expand(self, Batch batch) except -1
    cdef int expand_all(self, Batch batch) except -1 nogil
    cdef int classify(self, const Byte* code, Batch batch) except -1 nogil
    cdef int _expand(self, const Byte* code, bint bounded, Batch batch) except -1 nogil
    cdef int _follow_verdicts(self, Batch batch) except -1 nogil
    cdef int _test_properties(self, Frame* frame, Batch batch) except -1 nogil
    cdef int _try_transient(self, Frame* frame, Batch batch) except -1 nogil
    cdef int _emit(self, Successor* first, int state, int outputs, Batch batch) except -1 nogil
