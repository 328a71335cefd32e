cimport cython

from groovepy.kernel.batch cimport Status
from groovepy.kernel.brake cimport Brake
from groovepy.kernel.buffers cimport Bytes, Ints
from groovepy.kernel.transitions cimport Transitions
from groovepy.kernel.words cimport Byte, Word, high, low, memset


cdef inline bint has(const Byte* members, int state) noexcept nogil:
    return members[state >> 3] >> (state & 7) & 1

cdef inline void insert(Byte* members, int state) noexcept nogil:
    members[state >> 3] |= 1 << (state & 7)


@cython.final
cdef class System:
    cdef readonly int size  # the number of states
    cdef readonly object everything
    cdef Bytes statuses
    cdef Transitions transitions
    cdef Ints actions  # by label
    cdef Ints duties  # by transition: what fairness to nodes knows it as; None until that is needed
    cdef readonly int action_count
    cdef readonly int duty_count  # duties are numbered after the actions
    cdef Brake brake

    cdef Bytes _unpacked(self, object members)
    cdef object _packed(self, Bytes members)

    cdef inline Word span(self, int state) noexcept nogil:
        # Where its transitions begin and end. Those of an open state count as unknown.
        if state < self.transitions.spans.size and self.statuses.at[state] & Status.CLOSED:
            return self.transitions.spans.at[state]
        return 0

    cdef inline bint is_step(self, int edge) noexcept nogil:
        return not self.transitions.labels.at[edge] & 1

    cdef inline int target(self, int edge) noexcept nogil:
        return self.transitions.targets.at[edge]

    cdef inline int action(self, int edge) noexcept nogil:
        return self.actions.at[self.transitions.labels.at[edge] >> 1]


@cython.final
cdef class _Reach:
    cdef System system
    cdef Bytes through
    cdef Bytes found
    cdef bint or_forever
    cdef Ints places  # by state: 0 if unseen, -1 if decided, else one more than its index in `stack`
    cdef Ints stack  # the states that are seen but not decided
    cdef Ints roots  # the places in `stack` where a strongly connected component may begin
    cdef Ints path  # two numbers for each state of the search path: itself and its next edge

    cdef int run(self) except -1 nogil
    cdef int _enter(self, int state) except -1 nogil
    cdef int _search(self) except -1 nogil
