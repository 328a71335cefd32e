cimport cython

from groovepy.iso.common.domains cimport Domain, Domains
from groovepy.kernel.brake cimport Brake
from groovepy.kernel.buffers cimport Ints, Scratch
from groovepy.kernel.words cimport GOLDEN, Word, bit, memcpy, mix

cdef extern from *:
    """
    #define groovepy_load(word) __atomic_load_n(word, __ATOMIC_RELAXED)
    #define groovepy_draw(word) __atomic_fetch_add(word, 1, __ATOMIC_RELAXED)
    static inline void groovepy_lift(uint64_t* word, uint64_t to) {
        uint64_t seen = groovepy_load(word);
        while (seen < to && !__atomic_compare_exchange_n(
            word, &seen, to, 1, __ATOMIC_RELAXED, __ATOMIC_RELAXED));
    }
    """
    Word atomic_load "groovepy_load"(Word*) nogil
    Word atomic_draw "groovepy_draw"(Word*) nogil
    void atomic_lift "groovepy_lift"(Word*, Word) nogil


cdef enum:
    TASK_BITS = 26


@cython.final
cdef class Race:
    cdef Word best  # the highest rank so far
    cdef Word floor  # that of earlier races
    cdef Word next_task
    cdef Word stop  # the first task that is not part of it


@cython.final
cdef class Search:
    cdef Domains domains
    cdef Brake brake
    cdef Race race
    cdef Scratch memory
    cdef Word per_node, per_edge, per_product  # the criterion
    cdef bint connected
    cdef Ints pairs  # the mapping under way: left and right nodes in turns

    cdef Word task
    cdef Word tasks_passed
    cdef Word* bar  # the rank to beat
    cdef Word own_bar
    cdef long long budget  # the steps for each task; negative for no limit
    cdef long long steps  # those that are left

    cdef readonly Word rank  # of the best mapping that this thread has found
    cdef readonly Word edges
    cdef readonly Ints best
    cdef readonly bint curtailed  # whether a task ran out of steps
    cdef readonly bint more_tasks  # whether it stopped at the race's last task

    cdef Word _rank(self, Word nodes, Word edges) noexcept nogil
    cdef int _record(self, int size, Word edges) except -1 nogil
    cdef Word _ceiling(self, const Domain* domains, int count, int size, Word edges) noexcept nogil
    cdef Domain* _choose(self, Domain* domains, int count, int size) noexcept nogil
    cdef bint _next_task(self) noexcept nogil
    cdef int _branch(self, Domain* domains, int count, int size, Word edges) except -1 nogil
    cdef int _walk(self, Domain* domains, Domain* spare, Word seed) except -1 nogil
    cdef Domain* _room(self, int size) except NULL nogil


cdef int _least(const int* nodes, int count, int above) noexcept nogil
cdef int _to_end(int* nodes, int count, int index) noexcept nogil
