from groovepy.iso.digraph cimport Digraph
from groovepy.iso.stages cimport NodeInvariant
from groovepy.kernel.buffers cimport Words
from groovepy.kernel.words cimport Word, high, memcpy


cdef class Powers(NodeInvariant):
    cdef int rounds
    cdef Words before
