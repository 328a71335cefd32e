"""Whether filters pay inside the store: before the checker, or in place of the certificate."""

import sys
import time

from measuring import print_heading, print_row

import groovepy

# Each with its sizes for a full run and for --quick.
GRAMMARS = {
    "append": ({"calls": 4, "length": 4}, {"length": 2}),
    "gossip": ({"girls": 6}, {}),
    "philosophers": ({"seats": 7}, {}),
    "adhoc": ({"nodes": 5}, {}),
    "tictactoe": ({}, {"size": 2}),
}
STAGES = {
    "no stages": {},
    "groove": {"certificate": "groove"},
    "groove, filter comp5": {"certificate": "groove", "filters": "comp5"},
    "ivl2": {"certificate": "ivl2"},
    "ivl2, filter comp5": {"certificate": "ivl2", "filters": "comp5"},
    "edges": {"certificate": "edges"},
    "edges, filter comp5": {"certificate": "edges", "filters": "comp5"},
    "comp5": {"certificate": "comp5"},
    "sequence3": {"certificate": "sequence3"},
}
LIMIT = 5  # seconds


def seconds(grammar, stages, expected):
    """The best CPU time of up to 5 runs on one thread."""
    times = []
    while len(times) < 5 and sum(times) < 1:
        began = time.process_time()
        space = groovepy.explore(grammar, workers=1, max_seconds=LIMIT, **stages)
        times.append(time.process_time() - began)
        if not space.complete:
            return f"over {int(10 * times[-1]) / 10}"
        if (space.state_count, space.transition_count) != expected:
            sys.exit(f"{space} with {stages}, instead of {expected}")
    return f"{min(times):.3f}"


def main():
    quick = "--quick" in sys.argv
    grammars = [groovepy.load(name, params=sizes[quick]) for name, sizes in GRAMMARS.items()]
    counts = [(s.state_count, s.transition_count) for s in map(groovepy.explore, grammars)]
    print_heading("Certificate and filter", *GRAMMARS)
    print_row("(states)", *(states for states, _ in counts))
    for name, stages in STAGES.items():
        print_row(name, *(seconds(g, stages, c) for g, c in zip(grammars, counts, strict=True)))


if __name__ == "__main__":
    main()
