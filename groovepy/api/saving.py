"""Saving a graph."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING

from groovepy.api.grammar import as_graph
from groovepy.formats import saving
from groovepy.formats.files import user_path

if TYPE_CHECKING:
    from groovepy.api.grammar import AnyGraph


def save_graph(graph: AnyGraph, path: str | PathLike[str]) -> None:
    """Writes a graph as `.gg`, as GROOVE's `.gst` or as `.graphml`, by the ending of the name."""
    saving.save_graph(as_graph(graph), user_path(path))
