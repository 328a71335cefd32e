cimport cython

from groovepy.kernel.buffers cimport Bytes, Words
from groovepy.kernel.frames cimport Frames, Step
from groovepy.kernel.goals cimport Goals
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.linear.chooser cimport Choice, Chooser
from groovepy.kernel.linear.editor cimport Editor
from groovepy.kernel.linear.limits cimport Limits
from groovepy.kernel.program cimport REMOVE, SOUND, Span
from groovepy.kernel.stepper cimport Stepper
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Word, memset


cdef struct Visit:  # to a transient state
    int point
    int absence  # once it has failed
    int index  # on the path, or -1 once it has failed
    int above  # then: the visit highest on the path that it led back to, or -1


@cython.final
cdef class Mover:
    cdef Stepper stepper
    cdef Frames frames
    cdef Graph graph
    cdef Editor editor
    cdef Limits limits
    cdef Chooser chooser
    cdef Goals goals
    cdef Bytes room
    cdef Choice* path
    cdef int length  # of the path
    cdef Word serial
    cdef int type_verdict  # on the graph as it is
    cdef int rule_verdict
    cdef Table visited  # the fingerprints, frames and variables of transient states
    cdef Bytes visit_room
    cdef Visit* visits  # numbered like those
    cdef Words words
    cdef list trail  # if steps are recorded: an `Applied` for each choice of the path

    cdef int move(self, bint is_error) except -1 nogil
    cdef int is_visible(self, int index) except -1 nogil
    cdef int _push(self, int visit) except -1 nogil
    cdef int _try(self, Choice* choice) except -1 nogil
    cdef int _apply(self, Choice* choice) except -1 nogil
    cdef int _enter(self, Choice* choice) except -1 nogil
    cdef int _retreat(self, Choice* choice, int absence) except -1 nogil
    cdef int return_to(self, Choice* choice) except -1 nogil
    cdef int is_kept(self) except -1 nogil
    cdef int _give_up(self, Choice* choice) except -1 nogil
    cdef int _ask_further(self) except -1 nogil
    cdef int _may_leave(self, int number, bint internal) except -1 nogil
    cdef int _record(self, Step* step, Py_ssize_t first) except -1 with gil
    cdef list _read(self, Step* step, Span sources, bint afterwards)
    cdef Word _name(self, Word word, dict gone) except? 0
