cimport cython

from groovepy.kernel.batch cimport Batch, Successor
from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.frames cimport Frame
from groovepy.kernel.program cimport REMOVE
from groovepy.kernel.stepper cimport Stepper
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport Word, bit, pack


cdef struct Inner:  # a state that was reached through a recipe or an atomic block
    int frame  # the one that its verdicts have reached
    int absence  # the lowest transience that it is known to reach
    int outputs  # if a verdict ended a recipe: its number in `Transients.outputs`, else -1
    int first_out  # its newest arc, or -1
    int first_in
    int attempt  # the first of the arcs of its current frame
    bint hidden  # it is within a recipe, or a policy forbids the recipe to end in it
    Word walked  # the last walk that passed it


cdef struct Arc:
    int source
    int target
    int outputs
    int next_out
    int next_in


@cython.final
cdef class Transients:
    cdef Stepper stepper
    cdef Batch batch
    cdef Table codes  # numbered like `states`
    cdef Table outputs  # lists of words
    cdef Bytes state_room
    cdef Bytes arc_room
    cdef Inner* states
    cdef Arc* arcs
    cdef int arc_count
    cdef Ints pending  # states with a frame to try
    cdef Ints waiting  # states whose verdict depends on deeper ones
    cdef Ints stack
    cdef Words words
    cdef Word walk
    cdef readonly Words tally  # the states that the expander has expanded; then 1 for each call seen
    cdef Table ends  # of the last walk: a state and its outputs, packed

    cdef int tidy(self) except -1 nogil
    cdef int enter(self, Batch batch, Successor* successor) except -1 nogil
    cdef int outputs_of(self, Batch batch, Successor* successor) except -2 nogil
    cdef int complete(self) except -1 nogil
    cdef int find_ends(self, int state, int outputs) except -1 nogil
    cdef Frame* frame_of(self, int state) except NULL nogil
    cdef int _advance(self, int state) except -1 nogil
    cdef int _attempt(self, int state, Frame* frame) except -1 nogil
    cdef int _succeeded(self, int state, int transience) noexcept nogil
    cdef int _decide_deepest(self) except -1 nogil
    cdef int _lower(self, int state, int absence) except -1 nogil
    cdef int _reach(self, int state, int outputs) except -1 nogil
