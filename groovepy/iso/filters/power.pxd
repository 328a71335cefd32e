from groovepy.iso.digraph cimport Digraph
from groovepy.iso.stages cimport NodeInvariant
from groovepy.kernel.words cimport Word, high


cdef class Powers(NodeInvariant):
    pass
