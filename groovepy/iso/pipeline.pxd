from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from groovepy.iso.digraph cimport Bench, Digraph
from groovepy.iso.stages cimport Chain, Checker, Invariant
from groovepy.kernel.buffers cimport Words
from groovepy.kernel.codec cimport decode
from groovepy.kernel.sieve cimport Sieve
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport Byte, Word


cdef class Pipeline(Sieve):
    cdef readonly Invariant certifier
    cdef readonly Chain filters
    cdef readonly Checker checker
    cdef Digraph new  # the candidate
    cdef Digraph old
    cdef int old_state  # the one that `old` holds, or -1
    cdef int width  # the number of filters
    cdef Words own  # by filter: the candidate's signature, or 0 until it is needed
    cdef Words signatures  # likewise, by state and filter

    cdef readonly Word lookups
    cdef readonly Word empty_buckets
    cdef readonly Word pairs  # of a candidate and a state in its bucket
    cdef readonly Word identical
    cdef readonly Words separated  # by filter
    cdef readonly Word isomorphic
    cdef readonly Word different
    cdef readonly double seconds

    cdef int _separates(self, int part, Table states, int state) except -1 nogil
    cdef int _fetch(self, Table states, int state) except -1 nogil


cdef inline double now() noexcept nogil:
    cdef timespec time
    clock_gettime(CLOCK_MONOTONIC, &time)
    return time.tv_sec + 1e-9 * time.tv_nsec
