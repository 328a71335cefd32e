from groovepy.iso.certificates.refiner cimport Refiner, label_value, rotated
from groovepy.iso.digraph cimport OUT, Digraph
from groovepy.kernel.words cimport Half, high


cdef class PartitionRefiner(Refiner):
    pass
