from groovepy.kernel.words import Pointer

class Writer:
    at: Pointer[int]
    pending: int
    used: int
    def __init__(self, at: Pointer[int], pending: int, used: int) -> None: ...

class Reader:
    at: Pointer[int]
    position: int
    def __init__(self, at: Pointer[int], position: int) -> None: ...

def put(writer: Pointer[Writer], value: int, width: int) -> None:
    """Writes at most 56 bits."""

def put_number(writer: Pointer[Writer], number: int) -> None:
    """Writes a number of any size, in 4 bits for each 3 that it has."""

def put_word(writer: Pointer[Writer], word: int) -> None: ...
def get(reader: Pointer[Reader], width: int) -> int: ...
def get_number(reader: Pointer[Reader]) -> int: ...
def get_word(reader: Pointer[Reader]) -> int: ...
