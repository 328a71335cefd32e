cimport cython
from posix.unistd cimport usleep

from groovepy.kernel.batch cimport Batch
from groovepy.kernel.buffers cimport Words
from groovepy.kernel.expander cimport Expander
from groovepy.kernel.store cimport Store
from groovepy.kernel.words cimport Word

cdef extern from "<sched.h>":
    int sched_yield() nogil

cdef extern from *:
    """
    #define groovepy_read(at) __atomic_load_n(at, __ATOMIC_ACQUIRE)
    #define groovepy_publish(at, value) __atomic_store_n(at, value, __ATOMIC_RELEASE)
    """
    Word read "groovepy_read"(Word*) nogil
    void publish "groovepy_publish"(Word*, Word) nogil
    bint exchange "__sync_bool_compare_and_swap"(Word*, Word, Word) nogil


cdef enum:
    LARGEST_BATCH = 512  # states
    BATCHES_EACH = 4
    EAGER_POLLS = 20000  # some milliseconds
    NAP = 1000  # microseconds


@cython.final
cdef class Relay:
    cdef Store store
    cdef Py_ssize_t worth_sharing
    cdef int eager_polls
    cdef list batches
    cdef Words addresses  # of the batches
    cdef Words expanded  # by place in the ring: whether its batch waits to be committed
    cdef Word size
    cdef Word taken  # these three count batches since the start
    cdef Word claimed
    cdef Word committed
    cdef Word tended  # whether a worker has the store
    cdef Word over

    cpdef work(self, Expander expander)
    cdef int _work(self, Expander expander) except -1 nogil
    cdef bint _is_due(self) noexcept nogil
    cdef int _tend(self, Expander expander) except -1 nogil
    cdef int _fill(self) except -1 nogil
    cdef void* _batch(self, Word number) noexcept nogil
