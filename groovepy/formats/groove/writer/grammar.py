"""A whole grammar, as the files of a `.gps` folder."""

from attrs import evolve

from groovepy.formats.groove.aspects import HYPHENATED
from groovepy.formats.groove.reader import read_files
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.writer.control import write_control
from groovepy.formats.groove.writer.graphs import write_graph
from groovepy.formats.groove.writer.rules import write_rule
from groovepy.formats.groove.writer.settings import write_properties
from groovepy.formats.groove.writer.types import write_types
from groovepy.model.grammar import Grammar
from groovepy.model.graph import Graph
from groovepy.model.problems import InputError, Problem
from groovepy.model.rule import Rule
from groovepy.model.validation import check_rule


def write_grammar(grammar: Grammar) -> tuple[dict[str, str], list[Problem]]:
    """The text of each file by its path, and warnings of what is left out or changed.

    The files are read back, so that a rule which GROOVE would refuse is an error here.
    """
    report, files = Report(), dict[str, str]()
    grammar = evolve(
        grammar, rules=tuple(r for r in grammar.rules if _is_sound(r, grammar, report))
    )
    for rule in grammar.rules:
        with report.catch():
            text = write_rule(rule, grammar.types, grammar.settings.algebra)
            files[_path(rule.name, ".gpr")] = text
    graphs, start = _graphs(grammar)
    for name, graph in graphs.items():
        with report.catch():
            files[_path(name, ".gst")] = write_graph(graph, name)
    if grammar.types:
        files["types.gty"] = write_types(grammar.types, "types")
    with report.catch():
        programs = write_control(grammar, report)
        files.update((_path(name, ".gcp"), text) for name, text in programs.items())
        resources = {
            "startGraph": start,
            "typeGraph": "types" if grammar.types else "",
            "controlProgram": " ".join(programs),
        }
        files["system.properties"] = write_properties(grammar, resources, report)
    for claim in grammar.properties:
        report.warn(f"GROOVE stores no claims, so '{claim.name}' is left out", claim.place)
    report.check()
    return files, [*report.warnings.values(), *_read_back(files, grammar)]


def _is_sound(rule: Rule, grammar: Grammar, report: Report) -> bool:
    """A disabled rule may have errors."""
    errors = [] if rule.enabled else check_rule(rule, grammar.types, grammar.settings.algebra)
    if errors:
        report.warn(f"the disabled rule '{rule.name}' is left out: {errors[0].message}", rule.place)
    return not errors


def _graphs(grammar: Grammar) -> tuple[dict[str, Graph], str]:
    """All graphs, and the name of the start graph if there is one."""
    graphs, start = dict(grammar.graphs), grammar.start
    if graphs and not start.nodes and not (start.place and start.place.file):
        return graphs, ""
    equal = [name for name, graph in graphs.items() if graph == start]
    name = min(equal, key=lambda name: graphs[name].place != start.place, default="start")
    while not equal and name in graphs:
        name += "_"
    return graphs | {name: start}, name


def _path(name: str, suffix: str) -> str:
    if not all(map(HYPHENATED.fullmatch, name.split("."))):
        raise error(f"'{name}' cannot be a name in GROOVE", None, "use letters, digits, _ and -")
    return name.replace(".", "/") + suffix


def _read_back(files: dict[str, str], grammar: Grammar) -> list[Problem]:
    """The warnings that the original did not have, and those of old forms that remain."""
    try:
        warnings = read_files(grammar.name, files).warnings
    except InputError as failure:
        refusals = (
            evolve(problem, message=f"GROOVE would refuse this: {problem.message}")
            for problem in failure.problems
        )
        raise InputError(*refusals) from None
    known = {w.message for w in grammar.warnings if "GROOVE" not in w.message}
    return [warning for warning in warnings if warning.message not in known]
