cimport cython

from groovepy.kernel.buffers cimport Scratch, Words
from groovepy.kernel.program cimport Call, Program, Span, make_span


cdef struct Step:  # as `plan.control.frames.Step`; spans hold words from `Plan.sources`
    Call* call
    int frame  # the frame that has it, and its place there, properties first
    int place
    int action
    int target
    int recipe  # an action, or -1
    bint starts_recipe
    bint ends_recipe
    Span inputs
    Span variables
    Span recipe_inputs
    Span recipe_outputs


cdef struct Frame:
    Step* properties
    Step* steps  # they follow the properties
    int property_count
    int step_count
    int yes  # -1 in the last frame
    int no
    bint final
    bint internal
    int transience
    bint ends_recipe
    Span recipe_outputs


@cython.final
cdef class Frames:
    cdef Program program
    cdef Scratch memory
    cdef Words loaded  # by number: a frame's address, or 0

    cdef Frame* load(self, int number) except NULL with gil
    cdef int _fill(self, Step* step, object source) except -1

    cdef inline Frame* get(self, int number) except NULL nogil:
        if number < self.loaded.size and self.loaded.at[number]:
            return <Frame*><size_t>self.loaded.at[number]
        return self.load(number)
