"""Start-up, large state spaces, the gain from a second worker, and the cost of a growing store."""

import argparse

from measuring import Run, checked, explore, median, print_heading, print_row

# Each is run with one worker and with two, which must agree.
LARGE = [
    "append -p calls=4 -p length=8",
    "philosophers -p seats=10",
    "philosophers -p seats=12",
    "gossip -p girls=8",
    "adhoc -p nodes=7 -p view=3",
]
SMALL = ["append", "philosophers -p seats=6"]
STEADY = "philosophers -p seats=13"  # its graphs hardly change in size


def start_up(runs: int) -> None:
    measured = [checked(explore("append"), "append", 1720, 4610) for _ in range(runs)]
    seconds = sorted(run.whole_seconds for run in measured)[runs // 2]
    print(f"`groovepy explore append` takes {seconds:.2f} s, start-up included.\n")


def sizes(cases: list[str]) -> None:
    titles = "One worker (s)", "Two (s)", "Gain", "MB", "Bytes a state"
    print_heading("Grammar", "States", "Transitions", *titles)
    for case in cases:
        one, two = (explore(*case.split(), "--workers", workers) for workers in "12")
        checked(two, case, one.states, one.transitions)
        times = (
            f"{figure:.2f}" for figure in (one.seconds, two.seconds, one.seconds / two.seconds)
        )
        memory = round(max(one.peak_mb, two.peak_mb)), round(one.stored_bytes / one.states)
        print_row(f"`{case}`", one.states, one.transitions, *times, *memory)


def growth(few: int, many: int, runs: int) -> None:
    def until(states: int) -> Run:
        arguments = *STEADY.split(), "--workers", "1", "--max-states", str(states)
        return median(explore(*arguments) for _ in range(runs))

    early, late = (run.seconds / run.transitions * 1e9 for run in (until(few), until(many)))
    print(
        f"\nA transition of `{STEADY}` takes {early:.0f} ns up to {few} states, "
        f"and {late:.0f} ns up to {many}: {late / early:.2f} times as long."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small sizes only")
    quick = parser.parse_args().quick
    start_up(1 if quick else 9)
    sizes(SMALL if quick else LARGE)
    growth(*((2_000, 20_000, 1) if quick else (200_000, 2_000_000, 3)))


if __name__ == "__main__":
    main()
