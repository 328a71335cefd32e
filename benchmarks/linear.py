"""Long derivations on one big graph: the time at one size, and at a tenth of that size."""

import sys

from measuring import print_heading, print_row, timed
from shapes import SHAPES, grammar_of

import groovepy


def seconds(shape, size, strategy):
    grammar = grammar_of(shape, size)
    space, elapsed = timed(lambda: groovepy.explore(grammar, strategy=strategy))
    assert space.transition_count == shape.steps(size), space
    assert list(space.final_states) == [space.states[-1]], space
    return elapsed


def main():
    size = 1001 if "--quick" in sys.argv else 100_001
    print_heading("Work", "Steps", "`linear`", "At a tenth of the size", "`random`")
    for name, shape in SHAPES.items():
        runs = (size, "linear"), (size // 10 + 1, "linear"), (size, "random")
        times = (f"{seconds(shape, *run):.2f}" for run in runs)
        print_row(name.capitalize(), f"{shape.steps(size):,}", *times)


if __name__ == "__main__":
    main()
