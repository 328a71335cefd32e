"""`groovepy new`."""

import shlex
from pathlib import Path

import click

from groovepy.cli.arguments import json_option
from groovepy.cli.output import print_json, print_result
from groovepy.formats.files import list_folder, read_bytes
from groovepy.formats.loading import bundled
from groovepy.formats.writing import write_atomically
from groovepy.model.problems import InputError, Place, Problem, no_such
from groovepy.model.wording import cause_of


@click.command("new")
@click.argument("folder", metavar="DIR", type=Path)
@click.option("--from", "original", metavar="NAME", help="Copy this bundled grammar.")
@json_option
def command(folder: Path, original: str | None, as_json: bool) -> None:
    """Start a grammar of your own in a folder."""
    sources = _sources(original)
    try:
        if folder.exists() and (not folder.is_dir() or list_folder(folder, [".gg", ".gpr"])):
            what = "already holds a grammar" if folder.is_dir() else "is a file"
            raise InputError(Problem(f"this {what}", Place(str(folder)), "choose another name"))
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        message = f"cannot make this folder: {cause_of(error)}"
        raise InputError(Problem(message, Place(str(folder)))) from None
    own_name = folder.resolve().name.removesuffix(".gg").lstrip(".#~$") or "grammar"
    files = [folder / (file.name if len(sources) > 1 else f"{own_name}.gg") for file in sources]
    for source, file in zip(sources, files, strict=True):
        write_atomically(file, read_bytes(source))
    if as_json:
        print_json({"files": [str(file) for file in files]})
    else:
        names, quoted = ", ".join(map(str, files)), shlex.quote(str(folder))
        print_result(f"Wrote {names}. Next:\n  groovepy view {quoted}\n  groovepy check {quoted}")


def _sources(original: str | None) -> list[Path]:
    if original is None:
        return [Path(__file__).with_name("starter.gg")]
    grammars = bundled()
    if original not in grammars:
        raise no_such("bundled grammar", original, grammars)
    return list(list_folder(grammars[original], [".gg"]).values())
