cimport cython

cdef extern from *:
    """
    #define groovepy_peek(flag) __atomic_load_n(flag, __ATOMIC_RELAXED)
    #define groovepy_raise(flag) __atomic_store_n(flag, 1, __ATOMIC_RELAXED)
    """
    int peek_flag "groovepy_peek"(int*) nogil
    void raise_flag "groovepy_raise"(int*) nogil


@cython.final
cdef class Brake:
    cdef int flag

    cdef int halt(self) except -1 nogil

    cdef inline int check(self) except -1 nogil:
        return self.halt() if peek_flag(&self.flag) else 0
