"""What the operators compute, in each family of algebras."""

import math
import operator as builtin
from collections.abc import Callable, Sequence
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal, Inexact
from typing import Any

from groovepy.model import java
from groovepy.model.values import Data, Family, Operator, Sort, Term, Value

# The binary operator that each fold repeats.
FOLDS = {
    "sum": "add",
    "prod": "mul",
    "bigmin": "min",
    "bigmax": "max",
    "bigand": "and",
    "bigor": "or",
}

# The one bool of the point family is true, so that every test passes.
_POINTS: dict[Sort, Data] = {Sort.INT: 0, Sort.REAL: 0.0, Sort.BOOL: True, Sort.STRING: ""}

# Operators by name. None, or an ArithmeticError, stands for the error value.
_Function = Callable[..., Data]
_Functions = dict[str, _Function]


def evaluate(
    operator: Operator, arguments: Sequence[Value], family: Family = Family.DEFAULT
) -> Value:
    """Applies an operator to values of the family. An error value spreads to the result."""
    sort = operator.result
    if family is Family.POINT:
        return Value(sort, _POINTS[sort])
    data = [argument.data for argument in arguments]
    if None in data:
        return Value(sort, None)
    if family is Family.TERM:
        return Value(sort, Term(f"{operator.name}({', '.join(map(str, arguments))})"))
    function = _FUNCTIONS[family][operator.arguments[0]][operator.name]
    try:
        return Value(sort, _normal(sort, function(*data), family))
    except ArithmeticError:
        return Value(sort, None)


def in_family(value: Value, family: Family) -> Value:
    """The family's value for a constant as it was written."""
    if value.data is None or isinstance(value.data, Term):
        return value
    if family is Family.POINT:
        return Value(value.sort, _POINTS[value.sort])
    return Value(value.sort, _normal(value.sort, value.data, family))


def _normal(sort: Sort, data: Data, family: Family) -> Data:
    """Brings a number into the range and representation that the family uses."""
    if isinstance(data, int) and sort is Sort.INT and family is Family.DEFAULT:
        return java.wrap(data)
    if isinstance(data, int | float | Decimal) and sort is Sort.REAL:
        return float(data) if family is Family.DEFAULT else _decimal(data)
    return data


def _decimal(real: float | Decimal) -> Decimal:
    """A decimal keeps its scale, so 1.0 is not 1.00, but its zero has no sign."""
    number = Decimal(str(real))
    return number if number else number.copy_abs()


def _comparisons(equal: Callable[[Any, Any], bool], less: Callable[[Any, Any], bool]) -> _Functions:
    return {
        "eq": equal,
        "neq": lambda a, b: not equal(a, b),
        "lt": lambda a, b: less(a, b) and not equal(a, b),
        "le": lambda a, b: less(a, b) or equal(a, b),
        "gt": lambda a, b: less(b, a) and not equal(a, b),
        "ge": lambda a, b: less(b, a) or equal(a, b),
    }


def _doubles_close(a: float, b: float) -> bool:
    return abs(a - b) <= (abs(a) + abs(b) + 1e-7) * 1e-7


def _divide_doubles(a: float, b: float) -> float | None:
    return a / b if math.isfinite(a / b) else None


def _pick_double(pick: Callable[..., float]) -> Callable[[float, float], float]:
    return lambda a, b: (
        math.nan if math.isnan(a) or math.isnan(b) else pick(a, b, key=java.double_order)
    )


_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)


def _decimals_close(a: Decimal, b: Decimal) -> bool:
    return abs(float(_EXACT.subtract(a, b))) < (abs(float(a)) + abs(float(b)) + 1e-30) * 1e-30


def _divide_decimals(a: Decimal, b: Decimal) -> Decimal | None:
    """Fails unless the quotient has finitely many digits."""
    if not b:
        return None
    digits = len(a.as_tuple().digits) + 4 * len(b.as_tuple().digits)
    return Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN, traps=[Inexact]).divide(a, b)


def _parsed(parse: _Function, otherwise: Data) -> _Function:
    return lambda text: otherwise if (number := parse(text)) is None else number


_BOOLS: _Functions = {
    "and": builtin.and_,
    "or": builtin.or_,
    "not": builtin.not_,
    "eq": builtin.eq,
    "neq": builtin.ne,
    "ite": lambda condition, then, otherwise: then if condition else otherwise,
}

_ARITHMETIC: _Functions = {
    "add": builtin.add,
    "sub": builtin.sub,
    "mul": builtin.mul,
    "neg": builtin.neg,
    "abs": abs,
    "min": min,
    "max": max,
}

_INTS: _Functions = {
    **_ARITHMETIC,
    **_comparisons(builtin.eq, builtin.lt),
    "div": java.quotient,
    "mod": java.remainder,
    "toReal": Decimal,
    "toString": lambda number: str(Decimal(number)),  # str() alone has a limit on digits
}

_DOUBLES: _Functions = {
    **_ARITHMETIC,
    **_comparisons(_doubles_close, builtin.lt),
    "le": lambda a, b: a <= b or _doubles_close(a, b),  # infinity is not close to itself
    "ge": lambda a, b: a >= b or _doubles_close(a, b),
    "div": _divide_doubles,
    "min": _pick_double(min),
    "max": _pick_double(max),
    "toInt": java.truncate,
    "toString": java.double_text,
}

_DECIMALS: _Functions = {
    **_comparisons(_decimals_close, builtin.lt),
    "add": _EXACT.add,
    "sub": _EXACT.subtract,
    "mul": _EXACT.multiply,
    "div": _divide_decimals,
    "neg": Decimal.copy_negate,
    "abs": Decimal.copy_abs,
    "min": min,
    "max": max,
    "toInt": int,
    "toString": str,
}

_STRINGS: _Functions = {
    "concat": lambda a, b: java.from_units(a + b),
    "length": lambda text: len(java.units(text)),
    "substring": java.substring,
    "suffix": java.substring,
    "lookup": lambda text, part: java.units(text).find(java.units(part)),
    "isBool": lambda text: text in ("true", "false"),
    "isInt": lambda text: java.parse_int(text) is not None,
    "isReal": lambda text: java.parse_double(text) is not None,
    "toBool": lambda text: text == "true",
    "toInt": _parsed(java.parse_int, 0),
    "toReal": _parsed(java.parse_double, 0.0),
}
_STRINGS |= _comparisons(builtin.eq, java.precedes)

_BIG_STRINGS: _Functions = {
    **_STRINGS,
    "toInt": _parsed(java.parse_integer, 0),
    "toReal": _parsed(java.parse_decimal, Decimal("0.0")),
}

# By family, and by the sort of the first argument.
_FUNCTIONS = {
    family: {Sort.BOOL: _BOOLS, Sort.INT: _INTS, Sort.REAL: reals, Sort.STRING: strings}
    for family, reals, strings in [
        (Family.DEFAULT, _DOUBLES, _STRINGS),
        (Family.BIG, _DECIMALS, _BIG_STRINGS),
    ]
}
