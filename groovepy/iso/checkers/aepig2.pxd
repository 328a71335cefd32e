from groovepy.iso.checkers.phases cimport Phases, weight
from groovepy.iso.digraph cimport Digraph
from groovepy.kernel.words cimport Word, high


cdef class Aepig2(Phases):
    pass
