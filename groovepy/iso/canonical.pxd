from groovepy.iso.digraph cimport Digraph
from groovepy.iso.stages cimport Checker, Invariant
from groovepy.kernel.buffers cimport Bytes
from groovepy.kernel.table cimport hash_bytes
from groovepy.kernel.words cimport memcmp


cdef class CanonicalCertificate(Invariant):
    cdef Bytes code


cdef class CanonicalChecker(Checker):
    cdef Bytes codes
