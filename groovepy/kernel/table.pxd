cimport cython

from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.words cimport GOLDEN, ONE, Byte, Half, Word, load_word, memcmp, mix, prefetch


cdef Word hash_bytes(const void* data, Py_ssize_t size) noexcept nogil


@cython.final
cdef class Table:
    cdef readonly int count
    cdef Bytes arena  # all keys, back to back
    cdef Words bases  # where every 16th key begins
    cdef Ints offsets  # where each key begins, from its base; one more marks the end
    cdef Ints slots  # 0, or a key's number plus one, under as much of its hash as fits
    cdef Half mask  # the number of slots, less one

    cdef int clear(self) except -1 nogil
    cdef int find(self, const void* key, Py_ssize_t size, Word hashed) noexcept nogil
    cdef int add(self, const void* key, Py_ssize_t size, Word hashed) except -1 nogil
    cdef int append(self, const void* key, Py_ssize_t size) except -1 nogil
    cdef int intern(self, const void* key, Py_ssize_t size) except -1 nogil
    cdef void _place(self, int number, Word hashed) noexcept nogil
    cdef int _double(self) except -1 nogil

    cdef inline Byte* key(self, int number) noexcept nogil:
        return self.arena.at + self.bases.at[number >> 4] + <Half>self.offsets.at[number]

    cdef inline Py_ssize_t key_size(self, int number) noexcept nogil:
        return self.key(number + 1) - self.key(number)

    cdef inline void expect(self, Word hashed) noexcept nogil:
        prefetch(self.slots.at + (hashed & self.mask))
