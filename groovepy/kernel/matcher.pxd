cimport cython

from groovepy.kernel.arithmetic cimport Arithmetic
from groovepy.kernel.brake cimport Brake
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.edge_set cimport EdgeSet, has_edge
from groovepy.kernel.host cimport Host
from groovepy.kernel.paths cimport Walker
from groovepy.kernel.program cimport Instruction, Opcode, Program
from groovepy.kernel.words cimport FIRST_VALUE, LABEL, NOTHING, Word, bit, from_int, low, to_int


cdef class Guide:
    cdef int run(self, int task, bint fresh) except -1 nogil


@cython.final
cdef class Matcher:
    cdef Program program
    cdef Host host
    cdef Brake brake
    cdef Arithmetic arithmetic
    cdef Walker walker
    cdef Words registers
    cdef Ints cursors  # by instruction: where a generator is
    cdef Words reached  # a stack with the nodes that open PATH instructions have yet to bind
    cdef EdgeSet* edge_set  # given by whoever plans LINKED or UNLINKED
    cdef Guide guide  # given by whoever plans GUIDED or NOTE

    cdef int run(self, int at, bint fresh) except -1 nogil
    cdef int exists(self, int program) except -1 nogil
    cdef int _path(self, const Instruction* step, int* cursor, bint fresh) except -1 nogil
    cdef int _fold(self, const Instruction* step) except -1 nogil
    cdef bint _covered(self, int node, const int* table) noexcept nogil
    cdef bint _lists(self, const int* table, int edge) noexcept nogil

    cdef inline int first(self, int program) except -1 nogil:
        return self.run(program, True)

    cdef inline int next(self, int found) except -1 nogil:
        return self.run(self.program.code[found].back, False)
