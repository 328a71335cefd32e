"""What checkpoints cost: time, memory and disk, and how long a saved state space takes to open."""

import argparse
import tempfile
from pathlib import Path

from measuring import checked, explore, median, print_heading, print_row

LARGE = ["philosophers -p seats=12", "append -p calls=4 -p length=10"]
SMALL = ["philosophers -p seats=7"]


def compare(case: str, runs: int, parent: str | None) -> None:
    plain, saving = [], []
    for _ in range(runs):
        plain.append(explore(*case.split()))
        counts = plain[0].states, plain[0].transitions
        with tempfile.TemporaryDirectory(dir=parent) as folder:
            saving.append(checked(explore(*case.split(), "--checkpoint", folder), case, *counts))
            opening = checked(explore(folder), case, *counts).whole_seconds
            disk = sum(file.stat().st_size for file in Path(folder).iterdir())
    without, with_saves = median(plain), median(saving)
    print_row(
        f"`{case}`",
        *counts,
        f"{without.seconds:.1f}",
        f"{with_saves.seconds:.1f}",
        f"{with_saves.seconds / without.seconds - 1:+.1%}",
        f"{without.peak_mb:.0f} / {with_saves.peak_mb:.0f}",
        round(without.stored_bytes / without.states),
        round(disk / 2**20),
        f"{opening:.1f}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="a small size only")
    parser.add_argument("--runs", type=int, default=1, help="take the median of so many")
    parser.add_argument("--folder", help="where to save; by default among the temporary files")
    given = parser.parse_args()
    times = "Plain (s)", "Saving (s)", "Cost"
    sizes = "Memory (MB)", "Bytes a state", "Disk (MB)"
    print_heading("Grammar", "States", "Transitions", *times, *sizes, "Opening (s)")
    for case in SMALL if given.quick else LARGE:
        compare(case, given.runs, given.folder)


if __name__ == "__main__":
    main()
