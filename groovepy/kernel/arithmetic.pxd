cimport cython
from libc.math cimport fabs, isfinite

from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.table cimport Table, hash_bytes
from groovepy.kernel.words cimport (
    FALSE, FIRST_REAL, NOTHING, TRUE, Word, from_int, from_real, is_error, to_int, to_real,
)


cdef enum:  # in the order of `NATIVE`
    ADD, SUB, MUL, DIV, MOD, NEG, ABS, MIN, MAX, EQ, NEQ, LT, LE, GT, GE, AND, OR, NOT, ITE, OTHER


@cython.final
cdef class Arithmetic:
    cdef object values
    cdef list operators
    cdef Ints kinds  # by operator
    cdef Table questions  # an operator and its arguments, for those that the model evaluated
    cdef Words answers

    cdef Word apply(self, int operator, Word a, Word b, Word c) except 0 nogil
    cdef Word _recall(self, int operator, Word a, Word b, Word c) except 0 nogil


cdef Word _on_ints(int kind, long long a, long long b) noexcept nogil
cdef Word _on_reals(int kind, double a, double b) noexcept nogil
cdef Word _compare(int kind, bint less, bint equal) noexcept nogil
