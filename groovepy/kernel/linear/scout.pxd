cimport cython

from groovepy.kernel.buffers cimport Ints, Scratch, Words
from groovepy.kernel.events cimport Events
from groovepy.kernel.host cimport Host
from groovepy.kernel.linear.agenda cimport (
    ALL_LABELLED, ALL_MARKED, EDGES_OF, INTO, MARKS_OF, ONE_MARK, OUT_OF, Agenda,
)
from groovepy.kernel.linear.lists cimport Lists
from groovepy.kernel.matcher cimport Guide, Matcher
from groovepy.kernel.paths cimport FORWARD, TEST
from groovepy.kernel.program cimport Opcode, Span, make_span
from groovepy.kernel.words cimport FIRST_VALUE, GOLDEN, NOTHING, Word, low, mix


cdef struct Task:  # as `plan.guided.Task`
    Opcode op
    int a, b, c, x
    int end
    bint in_root
    int target
    Span context

    # Where a generator is.
    int kind  # its list, as a topic
    int label
    Word word
    int pool  # -1 if it walks the list itself
    int at  # an item of the pool, or else an edge
    int last  # the item that ends this round
    int owner  # the item that was being tried when it began, or -1
    Word matches  # of its program, when it gave its candidate; in the end task, so far
    Word ties  # how often the search has come to read its context
    Word stamp  # all that can tie a failure to the context, when it gave its candidate


@cython.final
cdef class Scout(Guide):
    cdef Lists lists
    cdef Host host
    cdef Events events
    cdef Matcher matcher
    cdef Agenda agenda
    cdef Scratch memory
    cdef Task* tasks
    cdef int current  # the item that is being tried, or -1
    cdef Word pools_entered
    cdef bint shuffles
    cdef Word dice
    cdef readonly Word effort  # the tasks that it has run
    cdef Ints elements
    cdef Words reached

    cdef Word throw(self, Word sides) noexcept nogil
    cdef int catch_up(self) except -1 nogil
    cdef int _note(self, int kind, int label, Word word) except -1 nogil
    cdef int _note_test(self, Task* task) except -1 nogil
    cdef int _note_walk(self, Task* task) except -1 nogil
    cdef int _begin(self, Task* task) except -1 nogil
    cdef int _enter_pool(self, Task* task, int first) except -1 nogil
    cdef int _fill_pool(self, Task* task, int first) except -1 nogil
    cdef int _next_item(self, Task* task, bint fresh) noexcept nogil
    cdef bint _belongs(self, Task* task, int element) noexcept nogil
    cdef int* _links(self, int kind) noexcept nogil


cdef bint _is_short(int edge, const int* links) noexcept nogil
