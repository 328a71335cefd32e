from groovepy.iso.digraph cimport OUT, Digraph
from groovepy.iso.stages cimport Invariant
from groovepy.kernel.words cimport Word, low, mix


cdef class NodeCount(Invariant):
    pass


cdef class EdgeCount(Invariant):
    pass


cdef class LabelCounts(Invariant):
    pass
