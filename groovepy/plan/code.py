"""The flat programs that the kernel runs."""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from groovepy.model.values import Operator


class Op(Enum):
    """Operands `a`, `b`, `c` and `d` are registers; `x` is given with each instruction."""

    # Generators: each time they are backtracked to, they bind their next choice.
    MARKED = auto()  # a: every node with mark c
    EDGES = auto()  # a, b: the ends of every edge with label c
    OUT = auto()  # b: the target of every edge with label c from a
    IN = auto()  # a: the source of every edge with label c to b
    CHOOSE = auto()  # a: every label in table x
    PATH = auto()  # b: all that the route in table x reaches from a

    # Computations. LOOK_UP and FOLD can also fail.
    COPY = auto()  # a = b
    LOOK_UP = auto()  # a = the label at place b of table x
    APPLY = auto()  # a = operator x on b, c, d
    FOLD = auto()  # a = operator x over b in every match of program d, starting from c

    # Tests, each followed by its negation.
    HAS = auto()  # a has mark c
    LACKS = auto()
    HAS_ANY = auto()  # a has a mark in table x
    LACKS_ALL = auto()
    EDGE = auto()  # an edge with label c leads from a to b
    NO_EDGE = auto()
    SAME = auto()  # a is b
    DIFFERENT = auto()
    REACHES = auto()  # the route in table x leads from a to b
    MISSES = auto()
    SOME = auto()  # program x has a match
    NONE = auto()
    BELOW = auto()  # node a has a lower number than node b
    NOT_BELOW = auto()
    LINKED = auto()  # like EDGE, but looked up in the matcher's edge set
    UNLINKED = auto()
    FRESH = auto()  # a differs from the registers from b up to, but without, a
    COVERED = auto()  # table x lists all marks and edges of a

    FOUND = auto()  # ends a search program, and a list of effects
    FAIL = auto()  # is instruction 0

    # Effects.
    CLEAR_MARK = auto()  # c of a
    DELETE_EDGE = auto()  # from a to b with label c
    DELETE_NODE = auto()  # a
    CREATE_NODE = auto()  # a; x numbers the creator, for the node's identity
    SET_MARK = auto()
    CREATE_EDGE = auto()
    MERGE = auto()  # a into b

    # Left to the matcher's guide, as its task x. See `plan.guided`.
    GUIDED = auto()  # a generator
    NOTE = auto()  # a test that always holds


GENERATORS = frozenset([Op.MARKED, Op.EDGES, Op.OUT, Op.IN, Op.CHOOSE, Op.PATH, Op.GUIDED])
NEGATIONS = {
    Op(test.value + flip): Op(test.value + 1 - flip)
    for test in (Op.HAS, Op.HAS_ANY, Op.EDGE, Op.SAME, Op.REACHES, Op.SOME, Op.BELOW, Op.LINKED)
    for flip in (0, 1)
}
COUNT = -1  # the operator of a fold that counts


class Instruction(NamedTuple):
    op: Op
    a: int = 0
    b: int = 0
    c: int = 0
    d: int = 0
    x: int = 0
    back: int = 0  # the generator to return to on failure


class Code:
    """The instructions, tables, operators and registers of all rules of a grammar."""

    is_guided = False  # see `plan.guided`; the edges to one value are then found without a scan

    def __init__(self) -> None:
        self.instructions = [Instruction(Op.FAIL)]
        self.tables: list[int] = []
        self.operators: dict[Operator, int] = {}
        self.registers: list[int] = []  # the word that each starts with
        self.constants: set[int] = set()  # the registers that never change
        self._constant_for: dict[int, int] = {}
        self._table_for: dict[tuple[int, ...], int] = {}
        self._creators: dict[tuple[str, str], int] = {}

    def register(self) -> int:
        self.registers.append(0)
        return len(self.registers) - 1

    def constant(self, word: int) -> int:
        if word not in self._constant_for:
            register = self._constant_for[word] = self.register()
            self.registers[register] = word
            self.constants.add(register)
        return self._constant_for[word]

    def table(self, items: Iterable[int]) -> int:
        """Stores a list behind its length, and gives the place of the length."""
        key = tuple(items)
        if key not in self._table_for:
            self._table_for[key] = len(self.tables)
            self.tables += [len(key), *key]
        return self._table_for[key]

    def operator(self, operator: Operator) -> int:
        return self.operators.setdefault(operator, len(self.operators))

    def creator(self, rule: str, node: str) -> int:
        return self._creators.setdefault((rule, node), len(self._creators))

    def program(self, instructions: Sequence[Instruction], decisive: int | None = None) -> int:
        """Adds a program and gives its start.

        After a match it resumes among its first `decisive` instructions, so that it finds only one
        witness for what the others bind.
        """
        start = len(self.instructions)
        back = resume = 0
        for index, instruction in enumerate(instructions):
            self.instructions.append(instruction._replace(back=back))
            if instruction.op in GENERATORS:
                back = start + index
            if decisive is None or index < decisive:
                resume = back
        self.instructions.append(Instruction(Op.FOUND, back=resume))
        return start
