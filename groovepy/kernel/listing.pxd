cimport cython

from groovepy.kernel.batch cimport Batch, Successor
from groovepy.kernel.buffers cimport Ints, Words
from groovepy.kernel.expander cimport Expander
from groovepy.kernel.store cimport Store
from groovepy.kernel.table cimport Table


@cython.final
cdef class Lister:
    cdef Store store
    cdef Expander expander
    cdef Batch batch
    cdef readonly Words missing  # by action: the transitions that were counted but not yet listed
    cdef readonly Table labels  # an action and its arguments
    cdef Words key
    cdef Ints found

    cdef int _list(self, int state) except -1 nogil
