from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.codec cimport decode
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Byte, Word


cdef class Sieve:
    cdef Graph candidate
    cdef Table buckets  # a certificate, with the control part of the state
    cdef Ints newest  # by bucket: its last state, or -1
    cdef Ints older  # by state: the one before it in its bucket, or -1
    cdef Words key
    cdef int bucket  # of the candidate

    cdef int find(self, Table states, const Byte* code) except -2 nogil
    cdef int admit(self, int state) except -1 nogil

    # The stages, for subclasses to give.
    cdef Word certificate(self) except? 0 nogil
    cdef int matches(self, const Byte* code, Table states, int state) except -1 nogil
    cdef int remember(self, int state) except -1 nogil
