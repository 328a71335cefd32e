from groovepy.kernel.buffers cimport Scratch
from groovepy.kernel.canonical.partition cimport Partition, Problem, new_partition, place
from groovepy.kernel.words cimport Word, bit, high, low, memset, pack


cdef struct Components:
    int count
    int* starts  # where each component begins in `members`; one more marks the end
    int* members  # within a component, in the order of the partition
    int* index  # by node: its place within its component


cdef int thin(Problem* thinned, Problem* problem, Partition* partition, Scratch scratch) except -1 nogil
cdef int find_components(
    Components* found, Problem* problem, Partition* partition, Scratch scratch
) except -1 nogil
cdef int extract(
    Problem* problem, Partition* partition, Components* found, int component,
    Problem* part, Partition* cells, Scratch scratch,
) except -1 nogil

cdef int _thin_arcs(
    Partition* partition, int node, const Word* arcs, int count, int* tally, int* seen, Word* kept
) noexcept nogil
