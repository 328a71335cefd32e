from groovepy.iso.digraph cimport Digraph
from groovepy.iso.stages cimport Checker
from groovepy.kernel.buffers cimport Scratch, Words
from groovepy.kernel.words cimport GOLDEN, Word, high, low, memcpy, memset, mix


cdef class WeisfeilerLehman(Checker):
    cdef Scratch scratch  # the colours of each level: the first graph's, then the second's
    cdef Words before

    cdef int _descend(self, Digraph a, Digraph b, Word* colours) except -1 nogil
    cdef int _refine(self, Digraph a, Digraph b, Word* colours) except -1 nogil
    cdef int _recolour(self, Digraph graph, Word* colours) except -1 nogil
