cimport cython

from groovepy.kernel.batch cimport Batch, Successor
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.table cimport Table
from groovepy.kernel.words cimport FIRST_VALUE, high, pack


@cython.final
cdef class Transitions:
    cdef readonly Words spans  # by state: where its transitions begin and end, packed
    cdef readonly Ints targets
    cdef readonly Ints labels  # twice a number in `label_table`, plus 1 for a property's loop
    cdef readonly Table label_table  # an action and its arguments, with 0 for any node
    cdef Words key

    cdef int add(self, int source, Batch batch, Successor* successor, int target) except -1 nogil
