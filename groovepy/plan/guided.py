"""Search programs for a graph that is edited in place.

A GUIDED instruction replaces each generator that enumerates part of the graph, and a NOTE goes
before each test that reads it. Both hand the original instruction to the matcher's guide, as a
*task*. Further notes mark the start and the end of the program, and for each generator the first
instruction that reads its context.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from groovepy.plan.code import Code, Instruction, Op
from groovepy.plan.rules import LevelPlan, RulePlan

_ENUMERATIONS = (Op.MARKED, Op.EDGES, Op.OUT, Op.IN)
_PURE = (Op.CHOOSE, Op.COPY, Op.LOOK_UP, Op.APPLY, Op.SAME, Op.DIFFERENT)
_CALLS = {Op.SOME: "x", Op.NONE: "x", Op.FOLD: "d"}  # the operand that is a program

# The operands that an instruction reads, and those that it binds.
_OPERANDS = {
    Op.MARKED: ("c", "a"),
    Op.EDGES: ("c", "ab"),
    Op.OUT: ("ac", "b"),
    Op.IN: ("bc", "a"),
    Op.CHOOSE: ("", "a"),
    Op.PATH: ("a", "b"),
    Op.APPLY: ("bcd", "a"),
    Op.FOLD: ("bc", "a"),
    **dict.fromkeys((Op.COPY, Op.LOOK_UP), ("b", "a")),
    **dict.fromkeys((Op.HAS, Op.LACKS), ("ac", "")),
    **dict.fromkeys((Op.HAS_ANY, Op.LACKS_ALL, Op.COVERED), ("a", "")),
    **dict.fromkeys((Op.EDGE, Op.NO_EDGE), ("abc", "")),
    **dict.fromkeys((Op.SAME, Op.DIFFERENT, Op.REACHES, Op.MISSES), ("ab", "")),
    **dict.fromkeys((Op.SOME, Op.NONE), ("", "")),
}


class Task(NamedTuple):
    instruction: Instruction  # FAIL and FOUND at a program's ends; SAME for the context of task x
    end: int  # the task at the end of its program
    in_root: bool  # whether that program finds the matches of a rule's root
    target: int  # for EDGES: the register with the only target that will do, or -1
    context: Sequence[int]  # the registers, bound earlier, that the rest of the search reads


class GuidedCode(Code):
    is_guided = True

    def __init__(self) -> None:
        super().__init__()
        self._originals: dict[int, Sequence[Instruction]] = {}  # by the start of a program
        self._places: list[tuple[int, int, Instruction]] = []  # by task: program and index

    def program(self, instructions: Sequence[Instruction], decisive: int | None = None) -> int:
        if not instructions or Op.CLEAR_MARK.value <= instructions[0].op.value <= Op.MERGE.value:
            return super().program(instructions, decisive)
        # What the guide remembers of a search must not depend on the numbers of the nodes.
        instructions = [step for step in instructions if step.op is not Op.NOT_BELOW]
        start = len(self.instructions)
        self._originals[start] = instructions

        def handed(op: Op, index: int, instruction: Instruction) -> Instruction:
            self._places.append((start, index, instruction))
            return Instruction(op, x=len(self._places) - 1)

        guided, cut = [handed(Op.NOTE, 0, Instruction(Op.FAIL))], None
        ties: dict[
            int, list[int]
        ] = {}  # by index: the generators whose context is first read there
        for index, instruction in enumerate(instructions):
            cut = len(guided) if index == decisive else cut
            for generator in ties.get(index, ()):
                guided.append(handed(Op.NOTE, index, Instruction(Op.SAME, x=generator)))
            if instruction.op in _ENUMERATIONS:
                guided.append(handed(Op.GUIDED, index, instruction))
                context = self._context(instructions[index:], ())
                later = range(index + 1, len(instructions)) if context else ()
                readers = (n for n in later if context & self._free(instructions[n : n + 1], ()))
                ties.setdefault(next(readers, -1), []).append(guided[-1].x)
            elif instruction.op in _PURE or instruction.op in _CALLS:
                guided.append(instruction)
            else:
                guided += [handed(Op.NOTE, index, instruction), instruction]
        return super().program([*guided, handed(Op.NOTE, 0, Instruction(Op.FOUND))], cut)

    def tasks(self, calls: Iterable[RulePlan]) -> Iterator[Task]:
        roots = {call.root.search: call.root for call in calls}
        ends = {start: number for number, (start, _, _) in enumerate(self._places)}
        for start, index, instruction in self._places:
            rest, context = self._originals[start][index:], set[int]()
            if instruction.op in _ENUMERATIONS:
                below = roots[start].children if start in roots else ()
                context = self._context(rest, below)
            target = _only_target(rest) if instruction.op in _ENUMERATIONS else -1
            yield Task(instruction, ends[start], start in roots, target, sorted(context))

    def _context(self, rest: Sequence[Instruction], below: Sequence[LevelPlan]) -> set[int]:
        """Of the generator that comes first. What picks its list is no part of it."""
        own = self._free(rest[:1], ()) | {_only_target(rest)}
        return self._free(rest, below) - own - self.constants

    def _free(self, instructions: Sequence[Instruction], below: Sequence[LevelPlan]) -> set[int]:
        """The registers that these instructions, and then the levels, read but do not bind."""
        free = set[int]()
        for level in below:
            free |= self._free(self._originals.get(level.search, ()), level.children)
        for instruction in reversed(instructions):
            reads, binds = _OPERANDS[instruction.op]
            free -= {getattr(instruction, name) for name in binds}
            needs = {getattr(instruction, name) for name in reads} | self._listed(instruction)
            if instruction.op in _CALLS:
                inner = self._originals.get(getattr(instruction, _CALLS[instruction.op]), ())
                needs -= {getattr(i, name) for i in inner for name in _OPERANDS[i.op][1]}
                needs |= self._free(inner, ())
            free |= needs
        return free

    def _listed(self, instruction: Instruction) -> set[int]:
        """The registers in its table."""
        if instruction.op not in (Op.COVERED, Op.PATH, Op.REACHES, Op.MISSES):
            return set()
        first = instruction.x + 1
        table = self.tables[first : first + self.tables[instruction.x]]
        return set(table[1:] if instruction.op is Op.COVERED else table[5 + 3 * table[1] :: 5]) - {
            -1
        }


def _only_target(instructions: Sequence[Instruction]) -> int:
    """A scan of edges whose target is compared at once is a look-up by that target."""
    scan, *rest = instructions
    if scan.op is not Op.EDGES or not rest or rest[0].op is not Op.SAME:
        return -1
    compared = {rest[0].a, rest[0].b}
    return min(compared - {scan.b}, default=-1) if compared & {scan.a, scan.b} == {scan.b} else -1
