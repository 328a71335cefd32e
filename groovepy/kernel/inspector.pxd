cimport cython

from groovepy.kernel.batch cimport Batch
from groovepy.kernel.codec cimport decode
from groovepy.kernel.expander cimport Expander
from groovepy.kernel.frames cimport Step
from groovepy.kernel.graph cimport Graph
from groovepy.kernel.stepper cimport Stepper
from groovepy.kernel.words cimport NOTHING, Byte, high


@cython.final
cdef class Inspector:
    cdef Expander expander
    cdef Stepper stepper
    cdef Batch batch
    cdef Step* step  # the one whose events were collected last
    cdef int count  # of those events

    cdef Byte* _hold(self, bytes code) except NULL
