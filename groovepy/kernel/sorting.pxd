from libc.stdlib cimport qsort

from groovepy.kernel.words cimport Edge, Word, memcmp, memset, pack


cdef struct Record:
    Word* at
    int size
    int owner  # what the words describe; no part of the order


cdef void sort_words(Word* words, Py_ssize_t count) noexcept nogil
cdef void sort_edges(Edge* edges, Py_ssize_t count) noexcept nogil
cdef Py_ssize_t sort_unique_edges(Edge* edges, Py_ssize_t count) noexcept nogil
cdef void sort_records(Record* records, Py_ssize_t count) noexcept nogil
cdef int compare_records(const Record* first, const Record* second) noexcept nogil
cdef void group_edges(
    const Edge* edges, int count, int order, Edge* grouped, int* starts
) noexcept nogil

cdef int _word_order(const void* first, const void* second) noexcept nogil
cdef int _edge_order(const void* first, const void* second) noexcept nogil
cdef int _record_order(const void* first, const void* second) noexcept nogil
cdef bint _precedes(const Edge* first, const Edge* second) noexcept nogil
