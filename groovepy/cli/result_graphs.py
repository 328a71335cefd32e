"""The option `--save-results FILE`, and the saving of numbered graphs."""

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from groovepy.cli.output import print_message, status_line
from groovepy.explore.space import StateSpace
from groovepy.formats.writing import make_folder
from groovepy.model.graph import Graph
from groovepy.model.wording import counted


def _checked(context: click.Context, option: click.Parameter, name: str | None) -> Path | None:
    if name is None:
        return None
    from groovepy.formats.saving import require_format

    require_format(Path(name))
    return Path(name)


results_option = click.option(
    "--save-results",
    "results_file",
    metavar="FILE",
    callback=_checked,
    help="Write the graphs of the result states as .gg, .gst or .graphml; # is the state's number.",
)


def save_results(space: StateSpace, path: Path) -> None:
    """One result goes under the very name, unless that has a `#`. Several get their numbers."""
    from groovepy.formats.saving import save_graph

    numbers = [state.number for state in space.results]
    if not numbers:
        print_message("There is no result state, so no graph was saved. --goal says which are.")
    elif len(numbers) == 1 and "#" not in path.name:
        make_folder(path.parent)
        save_graph(space._named_graph(numbers[0]), path)
        print_message(f"Saved 1 graph: {path}")
    else:
        name = path.name if "#" in path.name else f"{path.stem}-#{path.suffix}"
        paths = [path.with_name(name.replace("#", str(number))) for number in numbers]
        save_all(paths, lambda index: space._named_graph(numbers[index]))


def save_all(paths: Sequence[Path], graph_at: Callable[[int], Graph]) -> None:
    from groovepy.formats.saving import save_new_graph

    make_folder(paths[0].parent)
    with status_line() as show:
        for index, path in enumerate(paths):
            show(f"Saving {index + 1} of {len(paths)}")
            save_new_graph(graph_at(index), path)
    last = f" to {paths[-1]}" * (len(paths) > 1)
    print_message(f"Saved {counted(len(paths), 'graph')}: {paths[0]}{last}")
