cimport cython

from groovepy.kernel.buffers cimport Ints, Scratch, Words
from groovepy.kernel.host cimport label_bit, mark_bit
from groovepy.kernel.words cimport Word


cdef enum Opcode:  # as `plan.code.Op` describes and numbers them
    MARKED = 1, EDGES, OUT, IN, CHOOSE, PATH, COPY, LOOK_UP, APPLY, FOLD
    HAS, LACKS, HAS_ANY, LACKS_ALL, EDGE, NO_EDGE, SAME, DIFFERENT, REACHES, MISSES, SOME, NONE
    BELOW, NOT_BELOW, LINKED, UNLINKED, FRESH, COVERED, FOUND, FAIL
    CLEAR_MARK, DELETE_EDGE, DELETE_NODE, CREATE_NODE, SET_MARK, CREATE_EDGE, MERGE
    GUIDED, NOTE


cdef enum Violation:  # worse ones are larger
    SOUND, ERROR, REMOVE


cdef struct Instruction:
    Opcode op
    int a, b, c, d, x
    int back
    int padding


cdef struct Span:
    int size
    Word* at


cdef struct Level:
    int number  # its place in `Program.levels`
    int search
    int effects
    Span anchor
    Span children  # their numbers
    bint universal
    bint optional
    bint any_child
    bint acts
    bint silent  # neither it nor any level below acts


cdef struct Call:
    Level* root
    Word needs  # the bits of `Host.present` without which it cannot match
    Span parameters
    Span nodes  # the registers of the root's nodes
    bint distinct
    bint changes
    bint transformer
    bint invariant
    Violation violation  # what it means if this rule, as a constraint, is violated


cdef Span make_span(Scratch memory, object items) except *


@cython.final
cdef class Program:
    cdef readonly object plan
    cdef Scratch memory
    cdef Instruction* code
    cdef Ints tables
    cdef Level* levels
    cdef int level_count
    cdef Call* calls
    cdef Ints type_depths

    cdef Level* _add_level(self, object plan) except NULL
    cdef int _add_call(self, Call* call, object plan) except -1
