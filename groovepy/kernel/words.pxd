# Words, the kernel's one kind of operand: a node, a value or a label in 64 bits.
# `plan/values.py` gives the layout. This file has inline code only; `words.pyi` is its stub.

from libc.stdint cimport int32_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memmove, memset

ctypedef uint64_t Word
ctypedef uint32_t Half
ctypedef uint8_t Byte

cdef extern from *:
    """
    #define GROOVEPY_TAG(tag) ((uint64_t)(tag) << 48)
    """
    const Word FIRST_VALUE "GROOVEPY_TAG(1)"  # every word below it is a node
    const Word FALSE "GROOVEPY_TAG(2)"
    const Word TRUE "(GROOVEPY_TAG(2) + 1)"
    const Word LABEL "GROOVEPY_TAG(3)"
    const Word NOTHING "(GROOVEPY_TAG(4) - 1)"  # a control variable whose node is gone
    const Word FIRST_BOXED "GROOVEPY_TAG(4)"
    const Word FIRST_REAL "GROOVEPY_TAG(8)"
    const Word ONE "((uint64_t)1)"
    const Word GOLDEN "0x9E3779B97F4A7C15ULL"
    int lowest_bit "__builtin_ctzll"(Word) nogil
    int leading_zeros "__builtin_clzll"(Word) nogil
    void prefetch "__builtin_prefetch"(const void*) nogil


cdef struct Edge:
    int source
    int label
    Word target  # a node or a value


cdef inline Word mix(Word word) noexcept nogil:
    word = (word ^ (word >> 32)) * GOLDEN
    word = (word ^ (word >> 29)) * GOLDEN
    return word ^ (word >> 32)

cdef inline int bits_for(Word count) noexcept nogil:
    return 64 - leading_zeros(count - 1) if count > 1 else 0

cdef inline Word pack(int high, int low) noexcept nogil:
    return <Word><Half>high << 32 | <Half>low

cdef inline int high(Word word) noexcept nogil:
    return <int>(word >> 32)

cdef inline int low(Word word) noexcept nogil:
    return <int>word

cdef inline Word load_word(const Byte* at) noexcept nogil:
    cdef Word word
    memcpy(&word, at, 8)
    return word

cdef inline void store_word(Byte* at, Word word) noexcept nogil:
    memcpy(at, &word, 8)

cdef inline Word from_int(long long number) noexcept nogil:
    return FIRST_VALUE | <Half>(<Half>number << 1 ^ <Half>(<int32_t>number >> 31))

cdef inline long long to_int(Word word) noexcept nogil:
    return <int32_t>(<Half>word >> 1 ^ -(<Half>word & 1))

cdef inline Word from_real(double number) noexcept nogil:
    return load_word(<Byte*>&number) + FIRST_REAL

cdef inline double to_real(Word word) noexcept nogil:
    cdef double number
    store_word(<Byte*>&number, word - FIRST_REAL)
    return number

cdef inline bint is_boxed(Word word) noexcept nogil:
    return FIRST_BOXED <= word < FIRST_REAL

cdef inline bint is_error(Word word) noexcept nogil:
    return is_boxed(word) and word << 16 == 0

cdef inline int sort_of(Word word) noexcept nogil:
    if word >= FIRST_REAL:
        return 3
    return <int>(word >> 48) - 3 if word >= FIRST_BOXED else <int>(word >> 48)

cdef inline int bit(bint condition) noexcept nogil:
    return condition
