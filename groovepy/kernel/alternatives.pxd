cimport cython

from groovepy.kernel.buffers cimport Bytes, Words
from groovepy.kernel.matcher cimport Matcher
from groovepy.kernel.program cimport Level
from groovepy.kernel.sorting cimport Record, sort_records
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport LABEL, Word, low, memmove


@cython.final
cdef class Alternatives:
    cdef Matcher matcher
    cdef Level* levels
    cdef Words words  # the entries of all alternatives on the stack
    cdef Words starts  # where each alternative begins; one more marks the end
    cdef Bytes records
    cdef Words key
    cdef Table seen

    cdef int clear(self) except -1 nogil
    cdef Py_ssize_t of_match(self, Level* level) except -1 nogil
    cdef Word* sorted_key(self, const Word* entries, Py_ssize_t size) except NULL nogil
    cdef Py_ssize_t _of_level(self, Level* level) except -1 nogil
    cdef Py_ssize_t _of_all_matches(self, Level* level) except -1 nogil
    cdef Py_ssize_t _combine(self, Py_ssize_t lower, Py_ssize_t upper) except -1 nogil
    cdef Py_ssize_t _settle(self, Py_ssize_t count, Py_ssize_t below, bint repeats) except -1 nogil
    cdef void _drop(self, Py_ssize_t count) noexcept nogil
