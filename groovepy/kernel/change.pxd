cimport cython

from groovepy.kernel.buffers cimport Edges, Ints, Words
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.host cimport Host
from groovepy.kernel.matcher cimport Matcher
from groovepy.kernel.program cimport Instruction, Level, Opcode
from groovepy.kernel.sorting cimport sort_unique_edges
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, Word, bit, low, pack


@cython.final
cdef class Identities:
    cdef int first  # those below it belong to the start graph
    cdef Table makers  # a creator, an anchor and an ordinal, numbered like the identities they made
    cdef Words key

    cdef int fresh(self, Graph graph, Ints taken, int creator, const Word* anchor, int size) except -1 nogil


@cython.final
cdef class Change:
    cdef Matcher matcher
    cdef Host host
    cdef Identities identities  # None where isomorphic graphs are one state
    cdef bint effective  # false if the graph certainly stays as it is

    cdef Ints deleted_edges  # by their numbers in the host
    cdef Ints kept_edges  # created, but there already; they stay even if they are deleted too
    cdef Edges new_edges
    cdef Words cleared_marks  # a node and a mark, packed
    cdef Words set_marks
    cdef Ints deleted_nodes
    cdef Ints new_nodes  # their identities; their numbers follow those of the host
    cdef Words merges  # a node and the one that it becomes part of, packed

    cdef int gather(self, const Word* entries, Py_ssize_t size) except -1 nogil
    cdef int _run(self, const Instruction* effect, const Word* anchor, int size) except -1 nogil
