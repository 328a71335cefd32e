# Tests for an edge in constant time, whatever the degrees. Inline code only; `edge_set.pyi` is its
# stub. It is worth building for one large host, and not for each small state.

from groovepy.kernel.words cimport GOLDEN, ONE, Word


cdef struct EdgeSet:
    Word* slots  # zeroed at first
    Word order  # the number of nodes
    int bits  # there are 2 ** bits slots, with open addressing; 0 if each possible edge has a bit


cdef inline Word edge_key(const EdgeSet* edges, Word source, int label, Word target) noexcept nogil:
    return (label * edges.order + source) * edges.order + target + 1

cdef inline Word* key_slot(const EdgeSet* edges, Word key) noexcept nogil:
    cdef Word slot = key * GOLDEN >> 64 - edges.bits
    while edges.slots[slot] and edges.slots[slot] != key:
        slot = slot + 1 & (ONE << edges.bits) - 1
    return edges.slots + slot

cdef inline void add_edge(EdgeSet* edges, Word source, int label, Word target) noexcept nogil:
    cdef Word key = edge_key(edges, source, label, target)
    if edges.bits:
        key_slot(edges, key)[0] = key
    else:
        edges.slots[key >> 6] |= ONE << (key & 63)

cdef inline bint has_edge(const EdgeSet* edges, Word source, int label, Word target) noexcept nogil:
    cdef Word key = edge_key(edges, source, label, target)
    if edges.bits:
        return key_slot(edges, key)[0] != 0
    return edges.slots[key >> 6] >> (key & 63) & 1
