# Streams of bits, lowest first. Inline code only; `bits.pyi` is its stub.

from groovepy.kernel.words cimport ONE, Byte, Word, load_word, store_word


cdef struct Writer:
    Byte* at  # the byte that is being filled
    Word pending  # its bits so far
    int used  # how many they are


cdef struct Reader:
    const Byte* at
    Word position  # in bits


cdef inline void put(Writer* writer, Word value, int width) noexcept nogil:
    cdef Word pending = writer.pending | value << writer.used
    cdef int used = writer.used + width
    cdef Byte* at = writer.at
    writer.at = at + (used >> 3)
    writer.pending = pending >> (used & ~7)
    writer.used = used & 7
    store_word(at, pending)

cdef inline Word get(Reader* reader, int width) noexcept nogil:
    cdef Word bits = load_word(reader.at + (reader.position >> 3)) >> (reader.position & 7)
    reader.position += width
    return bits & (ONE << width) - 1

cdef inline void put_number(Writer* writer, Word number) noexcept nogil:
    while number > 7:
        put(writer, number & 7 | 8, 4)
        number >>= 3
    put(writer, number, 4)

cdef inline Word get_number(Reader* reader) noexcept nogil:
    cdef Word number = 0, group = 8
    cdef int shift = 0
    while group & 8:
        group = get(reader, 4)
        number |= (group & 7) << (shift & 63)
        shift += 3
    return number

cdef inline void put_word(Writer* writer, Word word) noexcept nogil:
    # The tag goes lowest, so that small values of any sort are small numbers.
    put_number(writer, word >> 51 << 51 | word << 16 >> 13 | word >> 48 & 7)

cdef inline Word get_word(Reader* reader) noexcept nogil:
    cdef Word number = get_number(reader)
    return number >> 51 << 51 | number << 13 >> 16 | (number & 7) << 48
