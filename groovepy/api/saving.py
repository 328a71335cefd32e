"""Saving a graph."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from groovepy.formats import saving
from groovepy.model.graph import Graph

if TYPE_CHECKING:
    from groovepy.api.grammar import AnyGraph


def save_graph(graph: AnyGraph, path: str | PathLike[str]) -> None:
    """Writes a graph as `.gg`, as GROOVE's `.gst` or as `.graphml`, by the ending of the name."""
    saving.save_graph(graph if isinstance(graph, Graph) else Graph.from_networkx(graph), Path(path))
