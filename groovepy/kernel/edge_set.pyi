from groovepy.kernel.words import Pointer

class EdgeSet:
    slots: Pointer[int]
    order: int
    bits: int
    def __init__(self, slots: Pointer[int], order: int, bits: int) -> None: ...

def add_edge(edges: Pointer[EdgeSet], source: int, label: int, target: int) -> None: ...
def has_edge(edges: Pointer[EdgeSet], source: int, label: int, target: int) -> bool: ...
