from groovepy.iso.checkers.phases cimport Phases, weight
from groovepy.iso.digraph cimport OUT, Digraph
from groovepy.kernel.buffers cimport Words
from groovepy.kernel.words cimport Word, high


cdef class Aepig(Phases):
    cdef Words matrix  # of doubles

    cdef object _centralities(self, Digraph graph)
