"""Rules: from a drawing and its properties to the model."""

import re

from attrs import evolve, frozen

from groovepy.formats.groove.aspects import HYPHENATED, Aspects, Mode
from groovepy.formats.groove.attributes import expand_attributes
from groovepy.formats.groove.folder import File
from groovepy.formats.groove.gxl import Drawing
from groovepy.formats.groove.levels import Checks, build_levels
from groovepy.formats.groove.literals import literal
from groovepy.formats.groove.node_types import check_node_types
from groovepy.formats.groove.properties import Properties
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.rule_labels import sketch_rule
from groovepy.formats.groove.sketch import Formula, Item, Sketch
from groovepy.model.problems import Place
from groovepy.model.rule import Direction, Parameter, Role, Rule
from groovepy.model.types import TypeGraph
from groovepy.model.values import Family, Sort

_DIRECTIONS = {"par": Direction.EITHER, "parin": Direction.IN}
_DEFAULT_ANSWERS = {Sort.INT: "0", Sort.REAL: "0.0", Sort.BOOL: "false", Sort.STRING: '""'}
_OLD_PRIORITY = re.compile(r"(.*/)?([0-9]{1,9})\.([^/]*)")


@frozen
class Context:
    """What the rules of a grammar share."""

    types: TypeGraph | None
    family: Family
    checks: Checks
    oracle: str  # where `ask:` gets its values


def read_heading(file: File, drawing: Drawing, report: Report) -> Rule:
    """A rule without its graph: the name, and the properties that schedule it."""
    place, stem, priority = Place(file.path), file.stem, 0
    if old := _OLD_PRIORITY.fullmatch(stem):
        report.old_form("a priority in the name of a rule's file", place)
        stem, priority = (old[1] or "") + old[3], int(old[2])
    if not all(map(HYPHENATED.fullmatch, stem.split("/"))):
        hint = "use letters, digits, '_' and '-', or move the file out of the grammar"
        report.add(f"'{stem}' cannot be the name of a rule", place, hint)
    properties = Properties.of_graph(drawing, report)
    remarks = (drawing.attributes.get("remark", "").strip(), *drawing.remarks)
    return Rule(
        stem.replace("/", "."),
        priority=properties.number("priority", priority),
        enabled=properties.flag("enabled", True),
        injective=properties.flag("injective", False),
        transition_label=drawing.attributes.get("transitionLabel", ""),
        remark="\n".join(filter(None, remarks)),
        place=place,
    )


def read_rule(heading: Rule, drawing: Drawing, context: Context, report: Report) -> Rule:
    """Raises all errors of the rule together."""
    properties = Properties.of_graph(drawing, report)
    if properties.text("matchFilter"):
        message = "'matchFilter' needs Java or Groovy code, which cannot be run"
        report.add(message, properties.place("matchFilter"))
    sketch = sketch_rule(drawing, report)
    if context.types and not report.errors:
        check_node_types(sketch, context.types, report)
    expand_attributes(sketch, context.types, context.family, report)
    parameters = _parameters(sketch, context, report)
    change = _change(sketch) or ("has a priority" if heading.priority else None)
    role = properties.choice("actionRole", Role, Role.TRANSFORMER if change else Role.CONDITION)
    if change and role is not Role.TRANSFORMER:
        report.add(
            f"this rule {change}, so it must be a transformer", properties.place("actionRole")
        )
    report.check()
    checks = evolve(context.checks, injective=context.checks.injective or heading.injective)
    return evolve(
        heading,
        root=build_levels(sketch, checks, report),
        parameters=parameters,
        anchors=tuple(item.name for item in sketch.items.values() if _is_anchor(item)),
        role=role,
        injective=checks.injective,
        check_dangling=checks.dangling,
    )


def _change(sketch: Sketch) -> str | None:
    """Why the rule is more than a condition."""
    items = sketch.items.values()
    modes = {item.mode for item in items} | {link.mode for link in sketch.links}
    if modes - {Mode.USE, Mode.NOT}:
        return "changes the graph"
    if any(item.coloured for item in items):
        return "changes a colour"
    if any(item.parameter and item.parameter.prefix == "parin" for item in items):
        return "has an input parameter"
    return None


def _is_anchor(item: Item) -> bool:
    unnumbered = item.parameter is not None and not str(item.parameter.text)
    return (item.coloured or unnumbered) and item.mode.matched and not item.opens


def _parameters(sketch: Sketch, context: Context, report: Report) -> tuple[Parameter, ...]:
    numbered: list[tuple[int, Parameter]] = []
    for item in sketch.items.values():
        if (label := item.parameter) is None:
            continue
        with report.catch():
            _check_parameter(item, label, sketch)
            if label.prefix == "ask":
                sketch.formulas.append(_answer(item, label, context))
            if str(label.text):
                direction = _DIRECTIONS.get(str(label.prefix), Direction.OUT)
                parameter = Parameter(item.name, Direction.OUT if item.mode.created else direction)
                numbered.append((int(str(label.text)), parameter))
    numbers = sorted(number for number, _ in numbered)
    if numbers != list(range(len(numbers))) and not report.errors:
        message = f"the parameters are numbered {', '.join(map(str, numbers))}"
        report.add(message, sketch.root.place, "number them 0, 1 and so on, once each")
    return tuple(parameter for _, parameter in sorted(numbered, key=lambda pair: pair[0]))


def _check_parameter(item: Item, label: Aspects, sketch: Sketch) -> None:
    number = str(label.text)
    if not re.fullmatch(r"[0-9]{1,6}", number) and (number or label.prefix != "par"):
        raise error(f"'{label.prefix}:' needs a number", label.place)
    may_be_new = number and label.prefix != "parin"
    if not item.mode.matched and not (item.mode is Mode.NEW and may_be_new):
        raise error(f"a '{item.mode}:' node cannot be this kind of parameter", label.place)
    if item.scope is not sketch.root:
        raise error("a parameter cannot be inside a quantifier", label.place)


def _answer(item: Item, label: Aspects, context: Context) -> Formula:
    """What the default oracle answers to `ask:`."""
    value = literal(_DEFAULT_ANSWERS[item.sort], context.family) if item.sort else None
    if value is None:
        raise error("'ask:' belongs on a value node", label.place)
    if context.oracle != "default" and context.family is not Family.POINT:
        message = f"'ask:' needs valueOracle=default; '{context.oracle or 'none'}' is not supported"
        raise error(
            message, label.place, "add -D valueOracle=default, or pass the value by 'parin:'"
        )
    return Formula(item, value, Mode.USE, item.scope, label.place)
