cimport cython

from groovepy.kernel.batch cimport Status
from groovepy.kernel.buffers cimport Bytes, Ints, Words
from groovepy.kernel.words cimport ONE, Word, bit, high, low, memset
from groovepy.verify.system cimport System


cdef enum:
    PAGE_BITS = 10
    PAGE = 1024
    REJECTED = -1  # the component of a node; accepting ones have lower numbers

cpdef enum Fairness:
    NONE, RULES, NODES  # each includes the one before

cdef enum:  # where a walk ends
    ACCEPTING, PAYMENT, HOME


cdef struct Cursor:  # an edge of the product: a move of the automaton with a step of the system
    int node
    int move
    int edge  # the end of the state's span stands for staying in a stuck state


@cython.final
cdef class Product:
    cdef System system
    cdef Ints letters  # by state
    cdef int letter_count
    cdef Ints rows  # by mode and letter: where its moves begin
    cdef Ints move_targets
    cdef Words move_debts
    cdef int fairness
    cdef readonly bint met_open_state

    cdef Ints pages  # by mode and range of states: the first node of its page, or -1
    cdef Py_ssize_t pages_per_mode
    cdef Ints page_states  # by page: its first state
    cdef Ints page_modes
    cdef Ints places  # by node: 0 if unseen, one more than its index in `stack`, or its component
    cdef Bytes queued  # by node
    cdef int component  # the latest that accepts

    cdef Ints stack
    cdef Ints roots
    cdef Bytes cursors
    cdef Words debts  # what the automaton has put off, and then a bit for each neglected action or duty
    cdef Words enabled  # like `debts`, for the actions of the state `enabled_in`
    cdef int enabled_in

    cdef int _node(self, int state, int mode) except -1 nogil
    cdef int _state(self, int node) noexcept nogil
    cdef int* _row(self, int node) noexcept nogil
    cdef bint _is_done(self, int node) noexcept nogil
    cdef Cursor _begin(self, int node) noexcept nogil
    cdef int _advance(self, Cursor* at) except -2 nogil
    cdef int _decompose(self, int start) except -1 nogil
    cdef int _accepts(self, int root) except -1 nogil
    cdef Word* _enabled(self, int state) noexcept nogil
    cdef int _duty(self, int edge) noexcept nogil
    cdef void _incur(self, int node) noexcept nogil
    cdef bint _pay(self, Cursor* at) noexcept nogil
    cdef bint _in_debt(self) noexcept nogil
    cdef int _walk(self, int start, int until, int home, list steps) except -1
    cdef int _spread(self, int until, int home, Cursor* last) except -1 nogil
