"""Writes the model as `.gg` text, in the way that a person would."""

from groovepy.formats.dsl.writer.grammar import write_grammar, write_graph

__all__ = ["write_grammar", "write_graph"]
