cimport cython

from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.words cimport GOLDEN, ONE, Word, bits_for


@cython.final
cdef class Groups:
    cdef int count
    cdef int* numbers  # by item of the first list: its group
    cdef int* sizes  # by group
    cdef int* starts  # by group: where it begins in `members`
    cdef int* members  # the items of the second list, group by group
    cdef int* slots  # a hash table of items of the first list
    cdef int bits  # of a place in it
    cdef Ints room

    cdef int form(self, const Word* keys, int total) except -1 nogil
    cdef int pair(self, const Word* first, const Word* second, int total) except -1 nogil
    cdef int* _slot(self, const Word* keys, Word key) noexcept nogil

    cdef inline int size_of(self, int item) noexcept nogil:
        return self.sizes[self.numbers[item]]

    cdef inline int* partners(self, int item) noexcept nogil:
        return self.members + self.starts[self.numbers[item]]


cdef int heap_push(Words heap, Word item) except -1 nogil
cdef Word heap_pop(Words heap) noexcept nogil
