cimport cython

from groovepy.kernel.buffers cimport Edges, Ints
from groovepy.kernel.events cimport Events
from groovepy.kernel.host cimport Host
from groovepy.kernel.program cimport ERROR, REMOVE, SOUND, Program, Violation
from groovepy.kernel.sorting cimport group_edges
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Edge, is_error, low


cdef struct Limit:  # as `plan.type_limits.TypeLimit`
    int label, sources, targets, incoming, least, most, kin


@cython.final
cdef class Constraints:
    cdef Events events
    cdef Host host
    cdef Program program
    cdef Violation type_violation  # SOUND if nothing needs to be checked
    cdef Ints rules  # the calls of the invariants and forbidden rules
    cdef bint removes  # whether any violation removes a state
    cdef Ints limit_room
    cdef Limit* multiplicities
    cdef Limit* containments
    cdef int multiplicity_count
    cdef int containment_count
    cdef Ints counts
    cdef Table values
    cdef Edges parts
    cdef Edges grouped
    cdef Ints starts
    cdef Ints free

    cdef int of_types(self) except -1 nogil
    cdef int of_rules(self) except -1 nogil
    cdef int _miscounted(self, const Limit* limit) except -1 nogil
    cdef int miscounts_values(self, const Limit* limit) except -1 nogil
    cdef int _cyclic(self) except -1 nogil
    cdef bint _covers(self, const Limit* limit, const Edge* edge) noexcept nogil
