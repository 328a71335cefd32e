cimport cython

from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.words cimport pack


@cython.final
cdef class Symmetries:
    cdef Words moves  # a node and its image, packed; fixed nodes are left out
    cdef Ints starts  # where each automorphism begins in `moves`; one more marks the end
    cdef int count

    cdef int clear(self) except -1 nogil
    cdef int add(self, const int* names, const int* nodes, const int* images, int size) except -1 nogil
    cdef int add_interchangeable(self, const int* names, const int* nodes, int blocks, int size) except -1 nogil
    cdef int _move(self, const int* names, const int* nodes, const int* images, int size) except -1 nogil
    cdef int _close(self) except -1 nogil


cdef inline int find_orbit(int* leaders, int member) noexcept nogil:
    while leaders[member] != member:
        leaders[member] = leaders[leaders[member]]
        member = leaders[member]
    return member

cdef inline void join_orbits(int* leaders, int one, int other) noexcept nogil:
    one, other = find_orbit(leaders, one), find_orbit(leaders, other)
    leaders[max(one, other)] = min(one, other)
