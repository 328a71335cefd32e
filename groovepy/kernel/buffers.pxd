cimport cython
from libc.stdlib cimport free, malloc, realloc

from groovepy.kernel.words cimport Byte, Edge, Word, memcpy, memset


cdef void* regrown(void* block, Py_ssize_t* capacity, Py_ssize_t wanted, size_t item) except NULL nogil


@cython.final
cdef class Ints:
    cdef int* at
    cdef readonly Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef inline int* fit(self, Py_ssize_t count) except NULL nogil:
        if count >= self.capacity:
            self.at = <int*>self.grow(count)
        return self.at

    cdef inline int* filled(self, Py_ssize_t count, int byte) except NULL nogil:
        return <int*>memset(self.fit(count), byte, count * sizeof(int))

    cdef inline int push(self, int item) except -1 nogil:
        self.fit(self.size + 1)[self.size] = item
        self.size += 1
        return 0

    cdef inline int pop(self) noexcept nogil:
        self.size -= 1
        return self.at[self.size]

    cdef void* grow(self, Py_ssize_t count) except NULL nogil


@cython.final
cdef class Words:
    cdef Word* at
    cdef readonly Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef inline Word* fit(self, Py_ssize_t count) except NULL nogil:
        if count >= self.capacity:
            self.at = <Word*>self.grow(count)
        return self.at

    cdef inline Word* filled(self, Py_ssize_t count, int byte) except NULL nogil:
        return <Word*>memset(self.fit(count), byte, count * sizeof(Word))

    cdef inline int push(self, Word item) except -1 nogil:
        self.fit(self.size + 1)[self.size] = item
        self.size += 1
        return 0

    cdef inline int extend(self, const Word* items, Py_ssize_t count) except -1 nogil:
        memcpy(self.fit(self.size + count) + self.size, items, count * sizeof(Word))
        self.size += count
        return 0

    cdef void* grow(self, Py_ssize_t count) except NULL nogil


@cython.final
cdef class Edges:
    cdef Edge* at
    cdef readonly Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef inline Edge* fit(self, Py_ssize_t count) except NULL nogil:
        if count >= self.capacity:
            self.at = <Edge*>self.grow(count)
        return self.at

    cdef inline int push(self, int source, int label, Word target) except -1 nogil:
        self.fit(self.size + 1)[self.size] = Edge(source, label, target)
        self.size += 1
        return 0

    cdef void* grow(self, Py_ssize_t count) except NULL nogil


@cython.final
cdef class Bytes:
    cdef Byte* at
    cdef readonly Py_ssize_t size
    cdef Py_ssize_t capacity

    cdef inline Byte* fit(self, Py_ssize_t count) except NULL nogil:
        if count + 8 >= self.capacity:
            self.at = <Byte*>self.grow(count + 8)
        return self.at

    cdef inline int extend(self, const void* items, Py_ssize_t count) except -1 nogil:
        memcpy(self.fit(self.size + count) + self.size, items, count)
        self.size += count
        return 0

    cdef void* grow(self, Py_ssize_t count) except NULL nogil


@cython.final
cdef class Scratch:
    cdef Byte* blocks[40]  # each twice the size of the one before; allocated on first use
    cdef Word top  # the block in use, above the number of bytes taken from it

    cdef void* take(self, size_t size) except NULL nogil

    cdef inline int* ints(self, Py_ssize_t count) except NULL nogil:
        return <int*>self.take(count * sizeof(int))

    cdef inline Word* words(self, Py_ssize_t count) except NULL nogil:
        return <Word*>self.take(count * sizeof(Word))
