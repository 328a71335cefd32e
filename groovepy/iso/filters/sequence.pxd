from groovepy.iso.filters.degree cimport Degrees
from groovepy.kernel.words cimport Word, low, mix


cdef class LabelSequences(Degrees):
    pass


cpdef Word label_hash(int label) noexcept nogil
