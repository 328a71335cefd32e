import math
from decimal import Decimal

import pytest

from groovepy.model.algebra import FOLDS, evaluate, in_family
from groovepy.model.operators import OPERATORS, operator
from groovepy.model.values import Family, Sort, Term, Value

SAMPLES = {Sort.INT: 2, Sort.REAL: 0.5, Sort.BOOL: True, Sort.STRING: "12"}
OVERLOADS = [overload for overloads in OPERATORS.values() for overload in overloads]
FACE = "\N{GRINNING FACE}"


def call(name, *data, family=Family.DEFAULT):
    values = [item if isinstance(item, Value) else Value.of(item) for item in data]
    values = [in_family(value, family) for value in values]
    return evaluate(operator(name, *(value.sort for value in values)), values, family)


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("add", (2**31 - 1, 1), -(2**31)),
        ("mul", (65536, 65536), 0),
        ("abs", (-(2**31),), -(2**31)),
        ("div", (-(2**31), -1), -(2**31)),
        ("div", (-7, 2), -3),
        ("mod", (-7, 2), -1),
        ("mod", (7, -2), 1),
        ("toReal", (3,), 3.0),
        ("eq", (0.1 + 0.2, 0.3), True),
        ("gt", (0.1 + 0.2, 0.3), False),
        ("le", (0.1 + 0.2, 0.3), True),
        ("lt", (1.0, 1.001), True),
        ("ge", (math.inf, math.inf), True),
        ("neg", (0.0,), -0.0),
        ("min", (0.0, -0.0), -0.0),
        ("max", (1.0, math.nan), math.nan),
        ("mul", (1e308, 10.0), math.inf),
        ("toInt", (-2.9,), -2),
        ("toInt", (1e20,), 2**31 - 1),
        ("toString", (1e7,), "1.0E7"),
        ("toString", (-12345678.0,), "-1.2345678E7"),
        ("toString", (0.001,), "0.001"),
        ("toString", (0.00012,), "1.2E-4"),
        ("toString", (1.5e300,), "1.5E300"),
        ("toString", (5e-324,), "4.9E-324"),
        ("length", (FACE,), 2),
        ("lt", (FACE, "\uffff"), True),
        ("lookup", (FACE + "a", "a"), 2),
        ("lookup", ("a", "b"), -1),
        ("concat", ("\ud83d", "\ude00"), FACE),
        ("substring", (FACE, 0, 1), "\ud83d"),
        ("substring", ("abc", 1, 4), ""),
        ("suffix", ("abc", -1), ""),
        ("suffix", ("abc", 1), "bc"),
        ("toInt", ("+12",), 12),
        ("toInt", (" 12",), 0),
        ("isInt", ("1_0",), False),
        ("isInt", ("2147483648",), False),
        ("toReal", (" 1e2f ",), 100.0),
        ("toReal", ("0x1p3",), 8.0),
        ("isReal", ("inf",), False),
        ("isReal", ("-Infinity",), True),
        ("toBool", ("True",), False),
        ("ite", (False, "a", "b"), "b"),
    ],
)
def test_the_default_family_computes_as_java_does(name, arguments, expected):
    assert call(name, *arguments) == Value.of(expected)


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("mul", (2**40, 2**40), 2**80),
        ("add", (0.1, 0.2), Decimal("0.3")),
        ("add", (1e30, 0.5), Decimal("1000000000000000000000000000000.5")),
        ("mul", (1.0, 1.0), Decimal("1.00")),
        ("div", (1.0, 1024.0), Decimal("0.0009765625")),
        ("div", (Decimal("6.00"), 2.0), Decimal("3.0")),
        ("neg", (0.0,), Decimal("0.0")),
        ("eq", (Decimal("1.00"), 1.0), True),
        ("eq", (1.0, 1.00000000001), False),
        ("toReal", (3,), Decimal("3")),
        ("toReal", ("x",), Decimal("0.0")),
        ("toInt", ("2147483648",), 2**31),
        ("toString", (Decimal("1.50"),), "1.50"),
    ],
)
def test_the_big_family_is_exact(name, arguments, expected):
    assert call(name, *arguments, family=Family.BIG) == Value.of(expected)


def test_what_cannot_be_computed_is_an_error_value():
    assert call("div", 1, 0) == call("mod", 1, 0) == Value(Sort.INT, None)
    assert call("div", 1.0, 0.0) == call("div", 1e308, 0.1) == Value(Sort.REAL, None)
    for divisor in (3.0, 0.0):
        assert call("div", 1.0, divisor, family=Family.BIG) == Value(Sort.REAL, None)


def test_error_values_spread_even_from_an_unused_branch():
    assert call("ite", True, 1, Value(Sort.INT, None)) == Value(Sort.INT, None)
    assert call("lt", 1, Value(Sort.INT, None)) == Value(Sort.BOOL, None)


def test_the_point_family_has_one_value_per_sort():
    assert call("add", 1, 2, family=Family.POINT) == in_family(Value.of(7), Family.POINT)
    assert call("lt", 2, 1, family=Family.POINT) == Value.of(True)


def test_the_term_family_evaluates_nothing():
    two = call("add", 1, 1, family=Family.TERM)
    assert call("neg", two, family=Family.TERM) == Value(Sort.INT, Term("neg(add(1, 1))"))
    assert in_family(Value.of(1), Family.TERM) == Value.of(1)


def test_constants_wrap_around():
    assert in_family(Value.of(2**32 + 5), Family.DEFAULT) == Value.of(5)


@pytest.mark.parametrize("family", Family)
def test_every_operator_gives_a_value_of_its_sort(family):
    for overload in OVERLOADS:
        result = call(overload.name, *map(SAMPLES.get, overload.arguments), family=family)
        assert result.sort is overload.result
        assert isinstance(result.data, Term) or Value.of(result.data) == result
        assert in_family(result, family) == result


def test_folds_repeat_known_operators():
    assert set(FOLDS.values()) <= set(OPERATORS)
