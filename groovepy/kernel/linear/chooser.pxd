cimport cython

from groovepy.kernel.batch cimport Batch
from groovepy.kernel.buffers cimport Words
from groovepy.kernel.events cimport Events
from groovepy.kernel.frames cimport Frame, Frames, Step
from groovepy.kernel.linear.scout cimport Scout
from groovepy.kernel.stepper cimport Stepper
from groovepy.kernel.table cimport Table, hash_bytes
from groovepy.kernel.words cimport Word, bit, pack


cdef struct Choice:  # a state on the way from one stable state to the next
    Word serial
    int entry  # the frame that it was entered in
    int frame  # the one that its verdicts have reached
    int place  # the first step of that frame that may have an event left
    int counted  # the steps of that frame whose loops have been counted
    bint succeeded
    bint stable  # whether it is known to be part of the state space
    bint is_error
    bint has_failed  # whether any of its events has
    bint skipped  # whether it has passed over a frame that had an event
    bint thorough  # whether it has started over, and may no longer do so
    bint passes  # a policy forbids to stop here, so only its transient steps are left
    bint in_recipe  # whether the last transient frame of its verdicts is within a recipe
    int last  # if so: the frame where its verdicts ended
    int absence  # as in `kernel.transient`
    int point  # its graph, in the journal
    int visit  # its number in `Mover.visited`, or -1
    int above  # the first choice of the path that it has led back to; else past itself
    bint is_result
    Step* step  # the one that it is trying
    Py_ssize_t variables  # where they begin in `Chooser.stack`
    Py_ssize_t event  # likewise; it follows the variables
    Py_ssize_t end


@cython.final
cdef class Chooser:
    cdef Stepper stepper
    cdef Frames frames
    cdef Events events
    cdef Scout scout
    cdef bint random
    cdef Words stack
    cdef Words matched  # if matches are kept: that of the event that was chosen last
    cdef Batch loops  # of the stable state
    cdef Table failures  # a choice, a step and an event
    cdef Words key

    cdef int choose(self, Choice* choice) except -1 nogil
    cdef void go_to(self, Choice* choice, int frame) noexcept nogil
    cdef void start_over(self, Choice* choice) noexcept nogil
    cdef int reject(self, Choice* choice, int absence) except -1 nogil
    cdef Frame* last_certain(self, int frame) except NULL nogil
    cdef int _leaves(self, Choice* choice, Frame* frame) except -1 nogil
    cdef int _pick(self, Choice* choice, Frame* frame) except -1 nogil
    cdef int _count_loops(self, Choice* choice, Step* step, bint is_property) except -1 nogil
    cdef int _sample(self, Choice* choice, Step* step, int seen) except -1 nogil
    cdef int _may_skip(self, Choice* choice, Frame* frame) except -1 nogil
    cdef bint _is_loop(self, Choice* choice, Step* step) noexcept nogil
    cdef Py_ssize_t _spell(self, Choice* choice, Step* step, const Word* event, Py_ssize_t size) except -1 nogil
