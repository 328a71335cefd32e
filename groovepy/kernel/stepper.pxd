cimport cython

from groovepy.kernel.batch cimport Batch
from groovepy.kernel.brake cimport Brake
from groovepy.kernel.canonical.form cimport Form
from groovepy.kernel.change cimport Change, Identities
from groovepy.kernel.codec cimport decode
from groovepy.kernel.constraints cimport Constraints
from groovepy.kernel.events cimport Events
from groovepy.kernel.frames cimport Frames, Step
from groovepy.kernel.host cimport Host
from groovepy.kernel.matcher cimport Matcher
from groovepy.kernel.program cimport REMOVE, Program
from groovepy.kernel.rewrite cimport Rewriter
from groovepy.kernel.words cimport FIRST_VALUE, NOTHING, Byte, Word, bit


@cython.final
cdef class Stepper:
    cdef Frames frames
    cdef readonly Host host  # holds the source state
    cdef Matcher matcher
    cdef Events events
    cdef Change change
    cdef readonly Rewriter rewriter
    cdef readonly Form form  # for targets
    cdef Form source_form
    cdef Constraints constraints
    cdef Constraints target_constraints  # None unless a violation can remove a target
    cdef bint uses_symmetry
    cdef bint symmetric  # whether the source has automorphisms that are to be used
    cdef bint symmetries_known

    cdef int load(self, const Byte* code) except -1 nogil
    cdef int match(self, Step* step, int most) except -1 nogil
    cdef int gather(self, int event) except -1 nogil
    cdef int rewrite(self, Step* step) except -1 nogil
    cdef Py_ssize_t fire(self, Step* step, Batch batch, bint spell_loops) except -1 nogil
    cdef Word read(self, Step* step, Word source) noexcept nogil
    cdef int _is_removed(self, Step* step) except -1 nogil
    cdef int _add_arguments(self, Step* step, Batch batch) except -1 nogil
