from groovepy.iso.certificates.refiner cimport Refiner
from groovepy.iso.digraph cimport OUT, Digraph
from groovepy.kernel.words cimport Half, high, mix

cdef enum:
    TABLE_SIZE = 1000


cdef class IvlRefiner(Refiner):
    cdef bint edges_subtract
    cdef Half to_source[TABLE_SIZE]
    cdef Half to_target[TABLE_SIZE]
