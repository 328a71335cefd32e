"""Writes a grammar in the format that a path's ending names."""

import os
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from attrs import evolve

from groovepy.formats.writing import write_atomically
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.wording import cause_of


def check_target(path: Path) -> None:
    """A grammar is somebody's work, so none is ever replaced."""
    if path.suffix.lower() not in (".gg", ".gps"):
        hint = "end the name in .gg for text, or in .gps for GROOVE"
        raise _refusal(path, "this name does not say which format to write", hint)
    if os.path.lexists(path):
        raise _refusal(path, "this exists already", "remove it, or choose another name")


def save_grammar(grammar: Grammar, path: Path) -> list[Problem]:
    """Gives warnings of what the format cannot hold."""
    check_target(path)
    if path.suffix.lower() == ".gg":
        from groovepy.formats.dsl import writer as dsl

        write_atomically(path, dsl.write_grammar(grammar).encode())
        return []
    from groovepy.formats.groove.writer import grammar as groove

    files, warnings = groove.write_grammar(evolve(grammar, name=path.stem))
    _write_folder(path, files)
    return warnings


def _write_folder(path: Path, files: Mapping[str, str]) -> None:
    """The folder appears whole or not at all."""
    try:
        with TemporaryDirectory(prefix=".groovepy-", dir=path.parent) as staging:
            draft = Path(staging, "draft")
            for name, text in files.items():
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                with (draft / name).open("xb") as file:  # some disks ignore the case of names
                    file.write(text.encode())
            draft.rename(path)
    except OSError as error:
        hint = "create its folder first" if isinstance(error, FileNotFoundError) else None
        raise _refusal(path, f"cannot write this folder: {cause_of(error)}", hint) from None


def _refusal(path: Path, message: str, hint: str | None) -> InputError:
    return InputError(Problem(message, Place(str(path)), hint))
