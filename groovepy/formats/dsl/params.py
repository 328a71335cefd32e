"""Gives the params and top-level constants their values."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from numbers import Integral, Real

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants, a_sort
from groovepy.formats.dsl.report import Report, error
from groovepy.model.problems import Problem, did_you_mean
from groovepy.model.values import Sort, Value

Given = int | float | bool | str


def define_constants(
    declarations: Sequence[syntax.Param | syntax.Let],
    given: Mapping[str, Given],
    constants: Constants,
    report: Report,
) -> None:
    """Each may use those before it."""
    params = [entry.name.text for entry in declarations if isinstance(entry, syntax.Param)]
    for name in given:
        if name not in params:
            known = f"its params are: {', '.join(params)}" if params else "it has no params"
            hint = did_you_mean(name, params) or known
            report.add(Problem(f"the grammar has no param '{name}'", hint=hint))
    for declaration in declarations:
        _, name, place = declaration.name
        with report.carry_on(name):
            if name in constants.values:
                raise error(f"there is already a param or constant '{name}'", place)
            if isinstance(declaration, syntax.Let):
                constants.values[name] = constants.evaluate(declaration.value)
            else:
                _define_param(declaration, given, constants)


def _define_param(param: syntax.Param, given: Mapping[str, Given], constants: Constants) -> None:
    _, name, place = param.name
    value = constants.value(param.default)
    if name in given:
        data = _convert(given[name], value.sort)
        if data is None:
            message = f"'{name}' must be {a_sort(value.sort)}, and {given[name]!r} is not"
            raise error(message, place, f"for example, -p {name}={_shown(value)}")
        value = constants.checked(data, place)
    constants.values[name] = value
    if param.condition and not constants.data(param.condition, Sort.BOOL):
        del constants.values[name]
        line = (place.text or "")[(place.column or 0) :]
        wanted = line.partition(" where ")[2].partition("#")[0].strip()
        hint = f"choose a value for which {wanted}" if wanted else None
        raise error(f"'{name}' cannot be {value}", place, hint)


def _shown(value: Value) -> str:
    return value.data if isinstance(value.data, str) else str(value)


def _convert(given: object, sort: Sort) -> int | Decimal | bool | str | None:
    """A command line gives text, and Python gives values."""
    if sort is Sort.STRING:
        return given if isinstance(given, str) else None
    if not isinstance(given, str | Integral | Real | Decimal):
        return None
    try:
        text = str(given).strip().lower()
        if sort is Sort.BOOL:
            return {"true": True, "false": False}.get(text)
        if sort is Sort.INT:
            return int(text)
        return Decimal(text) if Decimal(text).is_finite() else None
    except (ValueError, ArithmeticError):
        return None
