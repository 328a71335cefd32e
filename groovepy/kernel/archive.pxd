cimport cython

from groovepy.kernel.batch cimport Batch, Status
from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.change cimport Identities
from groovepy.kernel.expander cimport Expander
from groovepy.kernel.frontier cimport BestFirst
from groovepy.kernel.store cimport AT_ONCE, Store
from groovepy.kernel.table cimport Table, hash_bytes
from groovepy.kernel.transitions cimport Transitions
from groovepy.kernel.words cimport Word, high, low, memcpy, pack


cdef bytes raw(const void* items, Py_ssize_t size)
cdef Ints as_ints(bytes data)
cdef Bytes as_codes(bytes data, Ints sizes)
cpdef tuple keys_from(Table table, int first)


@cython.final
cdef class Archive:
    cdef readonly Store store
    cdef readonly Transitions journal
    cdef public Transitions kept  # None, or where all transitions are gathered by state
    cdef public int given  # the number of states that were handed out or loaded

    cdef int _look_up(self, Batch batch, bint keep) except -1 nogil
    cdef int _rank(self, BestFirst frontier) except -1
