"""Finds a grammar by its path or name, and hands it to the reader of its format."""

from collections.abc import Mapping, Sequence
from os import PathLike
from os.path import expanduser
from pathlib import Path

from groovepy.formats.files import list_folder, user_path
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Place, Problem, did_you_mean
from groovepy.model.wording import cause_of

CHECKPOINT_HEAD = "checkpoint.json"
_GROOVE_FILES = (".gpr", ".gst", ".gty", ".gcp", ".properties")


def load_grammar(
    source: str | PathLike[str],
    *,
    start: Sequence[str] = (),
    params: Mapping[str, int | float | bool | str] | None = None,
    overrides: Mapping[str, str] | None = None,
    all_graphs: bool = False,
) -> Grammar:
    """Reads a `.gg` file, a folder of them, a `.gps` folder, a zip of one or a bundled grammar."""
    path, start = locate(source), [expanduser(name) for name in start]
    if is_checkpoint(path):
        if start or params or overrides:
            message = "the grammar of a checkpoint is fixed, so --start, -p and -D do not apply"
            raise InputError(Problem(message, Place(str(path))))
        from groovepy.formats.checkpoints.head import read_head

        return read_head(path).grammar
    if is_groove(path):
        if params:
            message = f"a GROOVE grammar has no param '{next(iter(params))}'"
            hint = "choose a start graph with --start, or set a property with -D"
            raise InputError(Problem(message, Place(str(path)), hint))
        from groovepy.formats.groove import reader as groove

        return groove.read_grammar(
            path, start=start, overrides=overrides or {}, all_graphs=all_graphs
        )
    from groovepy.formats.dsl import reader as dsl

    grammar = dsl.read_grammar(path, start=start, params=params or {}, all_graphs=all_graphs)
    if overrides:
        from groovepy.formats.groove.reader import override

        return override(grammar, overrides)
    return grammar


def bundled() -> dict[str, Path]:
    """The grammars that come with groovepy: in the package, or beside it in a checkout."""
    package = Path(__file__).parents[1]
    folder = next(filter(Path.is_dir, [package / "grammars", package.parent / "grammars"]))
    return {file.parent.name: file.parent for file in sorted(folder.glob("*/*.gg"))}


def locate(source: str | PathLike[str]) -> Path:
    """What is on disk wins over a bundled grammar. The ending `.gps` or `.gg` may be left out."""
    path = user_path(source)
    try:
        for ending in ("", ".gps", ".gg") if str(source) else ():
            if Path(f"{path}{ending}").exists():
                return Path(f"{path}{ending}")
        beside = [file.name for file in path.parent.iterdir()] if path.parent.is_dir() else []
    except OSError as error:
        raise InputError(
            Problem(f"cannot look here: {cause_of(error)}", Place(str(path)))
        ) from None
    grammars = bundled()
    if path.name in grammars and str(path.parent) in (".", "grammars"):
        return grammars[path.name]
    hint = did_you_mean(path.name, [*beside, *grammars])
    hint = hint or f"the bundled grammars are {', '.join(grammars)}"
    raise InputError(Problem("there is no such file, folder or grammar", Place(str(source)), hint))


def is_checkpoint(path: Path) -> bool:
    """A folder of grammar files stays one, whatever else is in it."""
    try:
        return (path / CHECKPOINT_HEAD).is_file() and not any(path.glob("*.g[gp]*"))
    except OSError:
        return False


def is_groove(path: Path) -> bool:
    suffix = path.suffix.lower()
    if path.is_dir():
        return suffix == ".gps" or (
            not list_folder(path, [".gg"]) and bool(list_folder(path, _GROOVE_FILES))
        )
    if suffix in _GROOVE_FILES:
        hint = "name the .gps folder that it is in"
        raise InputError(Problem("this is only one file of a grammar", Place(str(path)), hint))
    return suffix in (".zip", ".jar")
