"""Reads grammars and graphs from `.gg` text."""

import gc
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from types import MappingProxyType
from typing import TypeVar

from attrs import evolve
from lark import Tree

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants
from groovepy.formats.dsl.control import build_control
from groovepy.formats.dsl.graphs import build_graph, disjoint_union
from groovepy.formats.dsl.params import Given, define_constants
from groovepy.formats.dsl.parsing.parser import comment_text, parse
from groovepy.formats.dsl.parsing.tokens import split_lines
from groovepy.formats.dsl.report import Report, error
from groovepy.formats.dsl.rules.declarations import build_rules
from groovepy.formats.dsl.rules.doubts import doubts
from groovepy.formats.dsl.settings import SettingsReader
from groovepy.formats.dsl.vocabulary import Vocabulary, usages_in
from groovepy.formats.files import list_folder, read_text
from groovepy.model.grammar import Grammar, Property
from groovepy.model.graph import Graph
from groovepy.model.problems import Place, Problem, did_you_mean
from groovepy.model.types import TypeGraph
from groovepy.model.validation import validate

_NO_PARAMS: Mapping[str, Given] = MappingProxyType({})
_Kind = TypeVar("_Kind")


def read_grammar(
    path: Path,
    *,
    start: Sequence[str] = (),
    params: Mapping[str, Given] = _NO_PARAMS,
    all_graphs: bool = False,
) -> Grammar:
    """Reads a `.gg` file, or all those in a folder.

    `start` holds the names, or the `.gg` files, of the graphs that together form the start graph.
    `all_graphs` also keeps the other graphs, and does not insist on a start graph.
    """
    files = list(list_folder(path, [".gg"]).values()) if path.is_dir() else [path]
    if not files:
        raise error("this folder has no .gg file", Place(str(path)))
    name = path.resolve().name if path.is_dir() else path.stem
    texts = {str(file): read_text(file) for file in files}
    if not any(text.strip() for text in texts.values()):
        raise error("this file is empty", Place(str(files[0])), "write a graph and some rules")
    with _no_collections():
        return _Reader(texts).grammar(name, start, params, all_graphs)


def parse_grammar(
    text: str,
    name: str = "<text>",
    *,
    start: Sequence[str] = (),
    params: Mapping[str, Given] = _NO_PARAMS,
    all_graphs: bool = False,
) -> Grammar:
    with _no_collections():
        return _Reader({name: text}).grammar(name, start, params, all_graphs)


def read_graph(path: Path) -> Graph:
    """Reads the only graph of a file, or its start graph."""
    grammar = read_grammar(path)
    if grammar.start.place is None:
        raise error("this file has no graph", Place(str(path)), "write: graph g { a -edge-> b }")
    return grammar.start


@contextmanager
def _no_collections() -> Iterator[None]:
    """Nearly all that loading makes stays alive, so looking for garbage only takes time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class _Reader:
    def __init__(self, texts: Mapping[str, str]) -> None:
        self.report = Report()
        self.place = Place(next(iter(texts)))
        files = {file: split_lines(text) for file, text in texts.items()}
        self.remark = "\n".join(comment_text(iter(files[self.place.file])))
        self.declarations = [
            declaration
            for file, lines in files.items()
            for declaration in parse(lines, file, self.report)
        ]

    def all(self, kind: type[_Kind]) -> list[_Kind]:
        return [declaration for declaration in self.declarations if isinstance(declaration, kind)]

    def grammar(
        self, name: str, start: Sequence[str], params: Mapping[str, Given], all_graphs: bool
    ) -> Grammar:
        with self.report.carry_on():
            try:
                grammar = validate(self.translate(name, start, params, all_graphs))
            except RecursionError:
                raise error("the definitions are nested too deeply", self.place) from None
        self.report.raise_errors()
        graphs = [graph for graph in (grammar.start, *dict(grammar.graphs).values()) if graph.nodes]
        warnings = (*grammar.warnings, *doubts(grammar.rules, graphs, grammar.types is not None))
        kept = tuple((name, evolve(g, origins={})) for name, g in grammar.graphs if all_graphs)
        start_graph = evolve(grammar.start, origins={})  # they are many, and no longer needed
        return evolve(grammar, start=start_graph, graphs=kept, warnings=warnings)

    def translate(
        self, name: str, start: Sequence[str], params: Mapping[str, Given], all_graphs: bool
    ) -> Grammar:
        report = self.report
        blocks = self.all(syntax.SettingsDeclaration)
        settings = SettingsReader((s for block in blocks for s in block.settings), report)
        constants = Constants(settings.algebra())
        named = [d for d in self.declarations if isinstance(d, syntax.Param | syntax.Let)]
        define_constants(named, params, constants, report)
        types = self.types()
        graphs = self.graphs(constants, types)
        start_graph = Graph()
        with report.carry_on():
            wanted = start or settings.start(graphs)
            if wanted or not all_graphs or len(graphs) == 1 or "start" in graphs:
                start_graph = self.start_graph(wanted, graphs)
        usages = usages_in([start_graph, *graphs.values()])
        rules = build_rules(self.all(syntax.RuleDeclaration), constants, types, usages, report)
        control = build_control(self.all(Tree), rules, constants, report)
        actions = [rule.name for rule in rules] + [p.name for p in control.procedures if p.recipe]
        return Grammar(
            name,
            rules,
            start_graph,
            types,
            control,
            settings.settings(constants, actions),
            tuple(self.all(Property)),
            tuple(graphs.items()),
            "" if rules and rules[0].remark == self.remark else self.remark,
            tuple(report.warnings),
        )

    def types(self) -> TypeGraph | None:
        declarations = self.all(syntax.TypeDeclaration)
        nodes = tuple(declaration.node for declaration in declarations)
        edges = tuple(edge for declaration in declarations for edge in declaration.edges)
        return TypeGraph(nodes, edges) if nodes else None

    def graphs(self, constants: Constants, types: TypeGraph | None) -> dict[str, Graph]:
        graphs: dict[str, Graph] = {}
        for declaration in self.all(syntax.GraphDeclaration):
            _, name, place = declaration.name
            if name in graphs:
                self.report.add(Problem(f"there is already a graph '{name}'", place, "rename one"))
            known = len(self.report.errors)
            graph = build_graph(declaration, constants, Vocabulary(types), self.report)
            graphs[name] = Graph() if self.report.errors[known:] else graph
        return graphs

    def start_graph(self, wanted: Sequence[str], graphs: Mapping[str, Graph]) -> Graph:
        if not wanted and len(graphs) <= 1:
            return next(iter(graphs.values()), Graph())
        parts = []
        for name in dict.fromkeys(wanted or ["start"]):
            if name in graphs:
                parts.append((name, graphs[name]))
            elif name.lower().endswith(".gg"):
                parts.append((Path(name).stem, read_graph(Path(name))))
            else:
                choices = f"choose one with --start: {', '.join(graphs)}" if graphs else None
                hint = did_you_mean(name, graphs) or choices
                raise error(f"there is no graph '{name}'", self.place, hint)
        return disjoint_union(parts)
