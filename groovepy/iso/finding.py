"""Finds a user's function by its name. This runs the user's code, as any import does."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, reduce
from importlib import import_module, util
from pathlib import Path
from traceback import extract_tb
from types import ModuleType
from typing import Any

from groovepy.kernel.brake import Halted
from groovepy.model.problems import InputError, Place, Problem, did_you_mean

# The files on the way to the user's code.
_OURS = (
    f"{Path(__file__).parent.parent}{os.sep}",
    f"{Path(util.__file__).parent}{os.sep}",
    contextmanager.__code__.co_filename,
    "<frozen",
)


def find_plugin(name: str, kinds: Sequence[str]) -> Any:
    """What `module:object`, `file.py:object` or an entry point names; None if it is neither."""
    source, colon, path = name.rpartition(":")
    if not colon:
        point = next((point for point in _entry_points(kinds) if point.name == name), None)
        with blamed(f"the entry point '{name}' cannot be loaded"):
            return point and point.load()
    with blamed(f"'{source}' cannot be imported"):
        module = _load_file(Path(source).resolve()) if source.endswith(".py") else _import(source)
    try:
        return reduce(getattr, path.split("."), module)
    except AttributeError:
        hint = did_you_mean(path, dir(module))
        raise InputError(Problem(f"'{source}' has no '{path}'", hint=hint)) from None


def entry_point_names(kinds: Sequence[str]) -> list[str]:
    return sorted(point.name for point in _entry_points(kinds))


@contextmanager
def blamed(message: str) -> Iterator[None]:
    """Turns an exception of the user's code into bad input, at the line that is to blame."""
    try:
        yield
    except (Halted, MemoryError):
        raise
    except (Exception, SystemExit) as error:
        lines = [(f.filename, f.lineno, f.line) for f in extract_tb(error.__traceback__)]
        if isinstance(error, SyntaxError) and error.filename:
            lines = [(error.filename, error.lineno, (error.text or "").strip())]
        place = next((Place(*line) for line in lines if not line[0].startswith(_OURS)), None)
        raise InputError(Problem(f"{message}: {type(error).__name__}: {error}", place)) from error


def _entry_points(kinds: Sequence[str]) -> list[Any]:
    from importlib.metadata import entry_points

    return [point for kind in kinds for point in entry_points(group=f"groovepy.{kind}s")]


def _import(name: str) -> ModuleType:
    """The current folder is searched too, and last."""
    sys.path.append(folder := str(Path.cwd()))
    try:
        return import_module(name)
    finally:
        if sys.path[-1] == folder:
            sys.path.pop()


@cache
def _load_file(path: Path) -> ModuleType:
    spec = util.spec_from_file_location(f"groovepy_plugin_{path.stem}", path)
    assert spec and spec.loader  # as for any name that ends in .py
    module = sys.modules[spec.name] = util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
