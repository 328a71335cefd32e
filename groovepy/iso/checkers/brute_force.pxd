from groovepy.iso.digraph cimport Digraph
from groovepy.iso.stages cimport Checker


cdef class BruteForce(Checker):
    pass
