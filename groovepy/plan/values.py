"""Values as 64-bit words.

| Word               | Meaning                                                       |
| below 2**48        | a node                                                        |
| tag 1              | an int that fits 32 bits, zigzag-coded                        |
| tag 2              | a bool                                                        |
| tag 3              | a label; the largest such word is "nothing"                   |
| tags 4 to 7        | a boxed int, bool, real or string; payload 0 is its error     |
| 2**51 and above    | a double, shifted up by 2**51                                 |

The tag stands above the lowest 48 bits. A boxed value's payload is a small number if the grammar
mentions it and a hash of its content otherwise, so it never depends on which thread came first.
"""

import math
import struct
from hashlib import blake2b
from itertools import islice
from threading import Lock

from groovepy.model.algebra import evaluate, in_family
from groovepy.model.values import Family, Operator, Sort, Value

SORTS = (None, Sort.INT, Sort.BOOL, Sort.REAL, Sort.STRING)  # as the kernel numbers them
FIRST_VALUE = 1 << 48
FALSE = 2 << 48
TRUE = FALSE + 1
LABEL = 3 << 48
NOTHING = (4 << 48) - 1
FIRST_REAL = 8 << 48
_HASHED = 1 << 47


class Values:
    """The words of one grammar's values."""

    def __init__(self, family: Family) -> None:
        self.family = family
        self._words: dict[Value, int] = {}
        self._boxed: dict[int, Value] = {}
        self._lock = Lock()

    def constant(self, value: Value) -> int:
        """The word of a value that the grammar mentions."""
        return self._word(in_family(value, self.family), mentioned=True)

    def word(self, value: Value) -> int:
        return self._word(value, mentioned=False)

    def value(self, word: int) -> Value:
        if word >= FIRST_REAL:
            return Value(Sort.REAL, struct.unpack("d", struct.pack("Q", word - FIRST_REAL))[0])
        if word < FALSE:
            zigzag = word - FIRST_VALUE
            return Value(Sort.INT, zigzag >> 1 ^ -(zigzag & 1))
        return Value(Sort.BOOL, word == TRUE) if word <= TRUE else self._boxed[word]

    def entries(self, first: int) -> list[tuple[int, Value]]:
        """The boxed values with their words, in order of arrival, from the `first` on."""
        with self._lock:
            return [*islice(reversed(self._boxed.items()), len(self._boxed) - first)][::-1]

    def adopt(self, word: int, value: Value) -> bool:
        """Takes over an entry from elsewhere, unless its word or its value is paired otherwise."""
        with self._lock:
            if word not in self._boxed and value not in self._words:
                self._words[value], self._boxed[word] = word, value
            return self._words.get(value) == word

    def apply(self, operator: Operator, *words: int) -> int:
        """Evaluates what the kernel cannot; it remembers the answer."""
        arguments = [self.value(word) for word in words[: len(operator.arguments)]]
        return self.word(evaluate(operator, arguments, self.family))

    def _word(self, value: Value, mentioned: bool) -> int:
        match value.data:
            case bool(truth):
                return FALSE + truth
            case int(number) if -(2**31) <= number < 2**31:
                return FIRST_VALUE + (number << 1 ^ number >> 31)
            case float(number):
                bits = struct.pack("d", math.nan if math.isnan(number) else number)
                return FIRST_REAL + int(struct.unpack("Q", bits)[0])
        with self._lock:
            return self._words.get(value) or self._box(value, mentioned)

    def _box(self, value: Value, mentioned: bool) -> int:
        tag = 3 + SORTS.index(value.sort) << 48
        if value.data is None:
            word = tag
        elif mentioned:
            word = tag + 1 + len(self._boxed)
        else:
            text = hex(value.data) if isinstance(value.data, int) else repr(value.data)
            word = tag + _HASHED + int.from_bytes(blake2b(text.encode()).digest()[:6]) % _HASHED
            while word in self._boxed:
                word = tag + _HASHED + (word + 1) % _HASHED
        self._words[value], self._boxed[word] = word, value
        return word
