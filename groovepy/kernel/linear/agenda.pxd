cimport cython

from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.table cimport Table, hash_bytes
from groovepy.kernel.words cimport Word, pack


cdef enum:  # the kinds of topic, each with a mark or label, a node or value, or both
    ALL_MARKED, ALL_LABELLED, OUT_OF, INTO, ONE_MARK, MARKS_OF, EDGES_OF, POOL


cdef struct Topic:
    int notes  # the newest, or -1
    int pools  # likewise; only the first four kinds have any


cdef struct Pool:
    int task
    int older  # the next pool of its list, or -1
    int topic  # its own
    int awake  # the two items that stand for its rings
    int asleep
    Py_ssize_t context  # where that begins in `Agenda.contexts`


cdef struct Item:
    int pool
    int element  # a node, or the number of an edge
    int before  # in its ring; a dropped item is a ring of its own
    int after
    int weight  # 1, and 1 for each note of its last trial


@cython.final
cdef class Agenda:
    cdef Table topic_keys
    cdef Table item_keys  # a pool and an element
    cdef Bytes topic_room
    cdef Bytes pool_room
    cdef Bytes item_room
    cdef Topic* topics
    cdef Pool* pools
    cdef Item* items
    cdef int pool_count
    cdef Ints notes  # an item and the next note, each
    cdef int spare_note  # the first of a list, or -1
    cdef Words contexts
    cdef Ints stack
    cdef int kinds  # a bit for each kind of topic in use
    cdef Py_ssize_t weight  # of all items

    cdef int clear(self) except -1 nogil
    cdef Py_ssize_t size(self) noexcept nogil
    cdef int topic(self, int kind, int label, Word word) except -1 nogil
    cdef int note(self, int topic, int item) except -1 nogil
    cdef int changed(self, int kind, int label, Word word, int arrival) except -1 nogil
    cdef int add_pool(self, int topic, int task, int context_size) except -1 nogil
    cdef int offer(self, int pool, int element) except -1 nogil
    cdef void move(self, int item, int ring) noexcept nogil
    cdef void wake_all(self, Pool* pool) noexcept nogil
    cdef void weigh(self, int item, int weight) noexcept nogil
    cdef int _item(self, int pool, int element) except -1 nogil
    cdef int _fire(self, int topic) except -1 nogil
