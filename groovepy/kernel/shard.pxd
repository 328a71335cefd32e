cimport cython

from groovepy.kernel.archive cimport Archive, as_codes, as_ints, raw
from groovepy.kernel.batch cimport Batch, Status
from groovepy.kernel.buffers cimport Bytes, Ints
from groovepy.kernel.expander cimport Expander
from groovepy.kernel.store cimport AT_ONCE, Store
from groovepy.kernel.table cimport hash_bytes
from groovepy.kernel.words cimport Byte, Word, high, load_word, low, mix, pack, store_word


cdef int owner(Word hashed, int count) noexcept nogil


@cython.final
cdef class Shard:
    cdef readonly Store store
    cdef readonly Archive archive
    cdef int index  # among `count` shards
    cdef int count
    cdef Ints numbers  # by state of the store: its number in the whole state space; they ascend
    cdef Batch batch
    cdef list parcels  # Bytes, by shard

    cdef Py_ssize_t _route(self) except -1
    cdef int _admit(self, const Byte* at, Py_ssize_t size) except -1 nogil
    cpdef int local(self, int number) noexcept
