"""`groovepy match`."""

import json
import sys
from collections.abc import Callable, Hashable, Iterator
from itertools import islice

import click

from groovepy.cli.arguments import json_option
from groovepy.cli.graph_files import FORMATS, reading_options, warn_of_labels
from groovepy.cli.output import (
    Exit,
    abandon,
    print_json,
    print_message,
    print_result,
    status_line,
)
from groovepy.formats.plain.reader import read_pair
from groovepy.iso.patterns.search import MODES, PatternSearch
from groovepy.model.plain import Reading
from groovepy.model.wording import counted


@click.command("match", epilog=FORMATS)
@click.argument("pattern")
@click.argument("host")
@click.option("--count", is_flag=True, help="Only count the occurrences, which is much quicker.")
@click.option("--induced", is_flag=True, help="Allow no further edges among the matched nodes.")
@click.option("--limit", type=click.IntRange(0), metavar="N", help="Stop at N occurrences.")
@click.option(
    "--mode",
    type=click.Choice(MODES),
    default="full",
    show_default=True,
    help="How symmetric matches are skipped. The result is the same.",
)
@click.option("--max-seconds", type=click.FloatRange(0), metavar="S", help="Stop after this time.")
@click.option(
    "--workers",
    type=click.IntRange(1),
    metavar="N",
    help="Threads that count.  [default: all cores]",
)
@reading_options
@json_option
def command(
    pattern: str,
    host: str,
    count: bool,
    induced: bool,
    limit: int | None,
    mode: str,
    max_seconds: float | None,
    workers: int | None,
    reading: Reading,
    as_json: bool,
) -> None:
    """Find each occurrence of a pattern in a graph once."""
    with status_line() as show:
        show(f"reading {host}")
        graphs = read_pair(pattern, host, reading)
        search = PatternSearch(*graphs, induced, mode, early=not count or limit is not None)
    warn_of_labels(*graphs)
    if graphs[1].directed and not graphs[0].directed:
        print_message("note: the pattern is undirected, so the host's directions are ignored")

    listing, stop = _Listing(as_json), None
    try:
        with status_line() as show:

            def progress(found: int, share: float) -> None:
                show(f"{found:,} occurrences, from {share:.0%} of the host's nodes")

            if count:
                search.count(limit, workers, max_seconds, progress)
            else:
                quiet = sys.stdout.isatty()  # the lines themselves show progress
                found = search.occurrences(max_seconds, None if quiet else progress)
                listing.print(islice(found, limit))
    except (TimeoutError, KeyboardInterrupt) as cause:
        stop = "max_seconds" if isinstance(cause, TimeoutError) else "interrupted"

    total = search.matches // search.repeats if count else listing.count
    reason = stop or ("limit" if total == limit else "complete")
    summary = {
        "occurrences": total,
        "complete": reason == "complete",
        "stop_reason": reason,
        "automorphisms": search.automorphisms,
    }
    if not as_json:
        words = f"{'at least ' * (reason != 'complete')}{counted(total, 'occurrence')}"
        say: Callable[[str], None] = print_result if count else print_message
        causes = {"max_seconds": "; time ran out", "interrupted": "; interrupted"}
        say(words + causes.get(reason, ""))
    elif count:
        print_json(summary)
    else:
        print_result("\n  ]," + json.dumps(summary, indent=2)[1:])
    sys.exit(Exit.NO_VERDICT if stop else Exit.DONE)


class _Listing:
    """Prints occurrences as they come, so that any number of them needs no memory."""

    def __init__(self, as_json: bool) -> None:
        self.as_json, self.count = as_json, 0

    def print(self, occurrences: Iterator[dict[Hashable, Hashable]]) -> None:
        write = sys.stdout.write
        try:
            write('{\n  "mappings": [' * self.as_json)
            for mapping in occurrences:
                if self.as_json:
                    names = {str(node): str(image) for node, image in mapping.items()}
                    line = f"{',' * bool(self.count)}\n    {json.dumps(names)}"
                else:
                    line = "\t".join([f"{node}={image}" for node, image in mapping.items()]) + "\n"
                self.count += 1
                write(line)
            sys.stdout.flush()
        except TimeoutError:  # of the search, though it is an OSError
            raise
        except OSError as error:
            abandon(sys.stdout, error)
            sys.exit(Exit.DONE)
