"""Two Ray workers on this machine against two threads. Times include the start of Ray."""

import argparse
import json
import sys

from measuring import explore, measure, print_heading, print_row

LARGE = "philosophers -p seats=13"
SMALL = "philosophers -p seats=7"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a small size only")
    parser.add_argument("--case", help=f"a grammar with its options; by default {LARGE}")
    given = parser.parse_args()
    case = given.case or (SMALL if given.quick else LARGE)
    arguments = [*case.split(), "--workers", "2"]

    threads = explore(*arguments)
    command = [sys.executable, "-m", "groovepy", "explore", *arguments, "--cluster", "local"]
    output, seconds, _ = measure([*command, "--json"])
    found = json.loads(output)
    if (found["states"], found["transitions"]) != (threads.states, threads.transitions):
        sys.exit(f"{case}: the cluster found {found['states']} / {found['transitions']}")

    times = "Two threads (s)", "Two workers (s)", "Ratio"
    print_heading("Grammar", "States", "Transitions", *times, "Shares", "Bytes a state")
    print_row(
        f"`{case}`",
        threads.states,
        threads.transitions,
        f"{threads.whole_seconds:.1f}",
        f"{seconds:.1f}",
        f"{seconds / threads.whole_seconds:.2f}",
        " / ".join(f"{share / threads.states:.2%}" for share in found["shards"]),
        round(found["stored_bytes"] / threads.states),
    )


if __name__ == "__main__":
    main()
