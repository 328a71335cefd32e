"""Reads a GROOVE grammar, or one of its graphs, into the model."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from types import MappingProxyType

from attrs import evolve

from groovepy.formats.groove.control import read_control
from groovepy.formats.groove.folder import File, Folder, Resource, open_folder, sort_files
from groovepy.formats.groove.gxl import Drawing
from groovepy.formats.groove.host import read_host
from groovepy.formats.groove.levels import Checks
from groovepy.formats.groove.namespace import called_names
from groovepy.formats.groove.old_values import sort_old_values
from groovepy.formats.groove.programs import Program, parse_program
from groovepy.formats.groove.properties import Properties
from groovepy.formats.groove.report import Report
from groovepy.formats.groove.rule import Context, read_heading, read_rule
from groovepy.formats.groove.settings import (
    check_policies,
    check_search,
    override,
    read_settings,
    schedule,
)
from groovepy.formats.groove.type_graph import drop_redeclared, read_types
from groovepy.model.control import Block, Control
from groovepy.model.grammar import Grammar, Settings
from groovepy.model.graph import Graph
from groovepy.model.problems import Problem
from groovepy.model.rule import Rule
from groovepy.model.types import TypeGraph
from groovepy.model.validation import check_rule, validate
from groovepy.model.values import Family

__all__ = ["override", "read_files", "read_grammar", "read_graph"]


def read_grammar(
    path: Path,
    *,
    start: Sequence[str] = (),
    overrides: Mapping[str, str] = MappingProxyType({}),
    all_graphs: bool = False,
) -> Grammar:
    """Reads a `.gps` folder, or a zip of one.

    `start` holds the names or the files of the graphs that together form the start graph.
    `overrides` replace properties, or extend them if the key ends in `+`.
    `all_graphs` also reads the graphs that are not in use, and does not insist on a start graph.
    """
    report = Report()
    return _Reader(open_folder(path, report), overrides, report).grammar(start, all_graphs)


def read_files(name: str, files: Mapping[str, str]) -> Grammar:
    """Reads a whole grammar from the text of its files, by their paths within the folder."""
    report, contents = Report(), {path: text.encode() for path, text in files.items()}
    folder = sort_files(Path(f"{name}.gps"), contents, "", report)
    return _Reader(folder, {}, report).grammar((), all_graphs=True)


def read_graph(path: Path) -> Graph:
    """Reads one `.gst` or `.gxl` file."""
    report = Report()
    graph = read_host([File(str(path), path.stem, path).drawing(report)], Family.DEFAULT, report)
    report.check()
    return graph


class _Reader:
    def __init__(self, folder: Folder, overrides: Mapping[str, str], report: Report) -> None:
        self.folder, self.report = folder, report
        self.properties = self.read_properties(overrides)
        self.settings = read_settings(Settings(), self.properties)

    def grammar(self, start_names: Sequence[str], all_graphs: bool) -> Grammar:
        """A part with errors is left out, so that validation still finds those of the others."""
        report = self.report
        types = report.unless_faulty(self.types, None)
        start = report.unless_faulty(lambda: self.start(start_names, not all_graphs), Graph())
        sound = len(report.errors)
        programs = self.programs()
        rules = self.rules(types, start, called_names(programs))
        control = read_control(programs, rules, self.settings.algebra, report)
        grammar = Grammar(
            self.folder.name,
            tuple(rules),
            start,
            types,
            control if len(report.errors) == sound else Control(Block()),
            self.settings,
            graphs=tuple(self.graphs()) if all_graphs else (),
            remark=self.properties.text("remark"),
        )
        if not report.errors:
            check_search(grammar, self.properties)
        with report.catch():
            grammar = validate(evolve(grammar, warnings=tuple(report.warnings.values())))
        report.check()
        return grammar

    def read_properties(self, overrides: Mapping[str, str]) -> Properties:
        properties = Properties(self.report)
        files = self.folder.files[Resource.PROPERTIES]
        by_lower_case = {name.lower(): file for name, file in files.items()}
        if file := by_lower_case.get("system") or files.get(self.folder.name):
            properties.read(file.text(), file.path)
        properties.override(overrides)
        if properties.text("userOperations"):
            message = "'userOperations' needs Java classes, which cannot be run"
            self.report.add(message, properties.place("userOperations"))
        if properties.text("subtypes"):
            message = "'subtypes' has no effect, as in today's GROOVE"
            self.report.warn(message, properties.place("subtypes"), "use a type graph")
        return properties

    def active(self, kind: Resource, key: str) -> list[File]:
        files = []
        for name in self.properties.words(key):
            with self.report.catch():
                files.append(self.folder.find(kind, name, self.properties.place(key)))
        return files

    def drawings(self, files: Sequence[File]) -> list[Drawing]:
        drawings = []
        for file in files:
            with self.report.catch():
                drawings.append(file.drawing(self.report))
        return drawings

    def types(self) -> TypeGraph | None:
        files = self.active(Resource.TYPE_GRAPH, "typeGraph")
        if not files:
            return None
        types = read_types(self.drawings(files), self.report)
        return drop_redeclared(types, self.report) if self.properties.version < (3, 1) else types

    def start(self, names: Sequence[str], required: bool) -> Graph:
        files = []
        for name in dict.fromkeys(names):
            with self.report.catch():
                files.append(self.start_file(name))
        if not names:
            files = self.own_start_files(required)
        return read_host(self.drawings(files), self.settings.algebra, self.report)

    def start_file(self, name: str) -> File:
        known = self.folder.files[Resource.START_GRAPH]
        stem = re.sub(r"(?i)\.(gst|gxl)$", "", name)
        if name in known:
            return known[name]
        if Path(name).is_file():
            return File(name, stem, Path(name))
        return self.folder.find(Resource.START_GRAPH, stem.replace("/", "."), self.folder.place)

    def own_start_files(self, required: bool) -> list[File]:
        if self.properties.words("startGraph"):
            return self.active(Resource.START_GRAPH, "startGraph")
        known = self.folder.files[Resource.START_GRAPH]
        if self.properties.version < (3, 2) and "start" in known:
            return [known["start"]]
        hint = f"choose one with --start: {', '.join(known)}" if known else "add a .gst file"
        complain = self.report.add if required else self.report.warn
        complain("the grammar names no start graph", self.folder.place, hint)
        return []

    def graphs(self) -> Iterator[tuple[str, Graph]]:
        for name, file in self.folder.files[Resource.START_GRAPH].items():
            report = self.report.part()
            with report.catch():
                graph = read_host([file.drawing(report)], self.settings.algebra, report)
            if report.errors:
                self.leave_out(f"graph '{name}'", report.errors[0])
            else:
                yield name, graph

    def programs(self) -> list[Program]:
        programs: list[Program] = []
        switched_off = self.properties.text("enableControl") == "false"
        if switched_off and self.properties.words("controlProgram"):
            place = self.properties.place("enableControl")
            if not self.folder.files[Resource.CONTROL_PROGRAM]:
                self.report.old_form("a control program that is switched off and missing", place)
                return programs
            message = "'enableControl' has no effect, as in today's GROOVE: the program runs"
            self.report.warn(message, place, "switch it off with -D controlProgram=")
        for file in self.active(Resource.CONTROL_PROGRAM, "controlProgram"):
            with self.report.catch():
                programs.append(parse_program(file.stem.replace("/", "."), file.text(), file.path))
        return programs

    def rules(self, types: TypeGraph | None, start: Graph, called: set[str]) -> list[Rule]:
        headings, drawings = [], []
        for file in self.folder.files[Resource.RULE].values():
            for drawing in self.drawings([file]):
                headings.append(read_heading(file, drawing, self.report))
                drawings.append(drawing)
        sort_old_values(drawings, start, self.report)
        context = self.context(types)
        rules = []
        for heading, drawing in zip(schedule(headings, self.properties), drawings, strict=True):
            report, rule = self.report.part(), heading
            with report.catch():
                rule = read_rule(heading, drawing, context, report)
            if rule.enabled or rule.name in called:
                self.report.errors += report.errors
            elif errors := report.errors or check_rule(rule, types, context.family):
                self.leave_out(f"disabled rule '{rule.name}'", errors[0])
                continue
            rules.append(rule)
        check_policies(rules, self.properties)
        return rules

    def context(self, types: TypeGraph | None) -> Context:
        checks = Checks(
            typed=types is not None,
            injective=self.properties.flag("matchInjective", False),
            dangling=self.properties.flag("checkDangling", False),
            creator_edges=self.properties.flag("checkCreatorEdges", False),
            rhs_is_nac=self.properties.flag("rhsIsNAC", False),
        )
        return Context(types, self.settings.algebra, checks, self.properties.text("valueOracle"))

    def leave_out(self, what: str, reason: Problem) -> None:
        self.report.warn(f"the {what} is left out: {reason.message}", reason.place, reason.hint)
