cimport cython

from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.edge_set cimport EdgeSet, add_edge
from groovepy.kernel.host cimport Host
from groovepy.kernel.matcher cimport Matcher
from groovepy.kernel.words cimport Word, bits_for


@cython.final
cdef class IndexedHost:
    cdef Host host
    cdef Words slots
    cdef EdgeSet edge_set


@cython.final
cdef class Scanner:
    cdef IndexedHost indexed
    cdef Matcher matcher
    cdef int start  # of the program
    cdef int root_register
    cdef Ints registers  # by pattern node
    cdef readonly Ints matches
    cdef readonly int root  # the image of the first node
    cdef int stop
    cdef int found  # where the program stands after a match, else 0
    cdef readonly Word count  # the matches so far

    cpdef void aim(self, int first, int stop)
    cpdef void skip(self, Word most)
    cpdef void take(self, Word most)
    cdef int _advance(self) except -1 nogil
