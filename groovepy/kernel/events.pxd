cimport cython

from groovepy.kernel.alternatives cimport Alternatives
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.canonical.symmetries cimport Symmetries, find_orbit, join_orbits
from groovepy.kernel.matcher cimport Matcher
from groovepy.kernel.program cimport Call
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Word, bit, high, low


@cython.final
cdef class Events:
    cdef Matcher matcher
    cdef Alternatives alternatives
    cdef int count
    cdef Word tally  # grows with every match that gives an event, new or not
    cdef Words entries  # of all events, back to back
    cdef Words starts  # where each event begins; one more marks the end
    cdef Ints weights  # by event: how many it stands for; 0 if another stands for it
    cdef Table keys  # numbered like the events; left empty until it is needed
    cdef bint keeps_matches
    cdef Words matches  # if so: by event, the images of the root's nodes
    cdef Ints images  # by node, under one automorphism
    cdef Ints leaders  # by event
    cdef Words moved

    cdef int collect(self, Call* call, int most) except -1 nogil
    cdef int merge_orbits(self, Call* call, Symmetries symmetries) except -1 nogil
    cdef int _add(self, Call* call, const Word* entries, Py_ssize_t size) except -1 nogil
    cdef int _intern(self, Call* call, const Word* entries, Py_ssize_t size) except -1 nogil
    cdef int _image(self, Call* call, int event) except -1 nogil
