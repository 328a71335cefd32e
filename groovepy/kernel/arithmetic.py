"""Operators on values.

The common ones of the default algebra run here. For the rest, such as those on strings, on error
values and in the other algebras, the model is asked once and its answer is remembered.
"""

from __future__ import annotations

import cython

from groovepy.model.values import Family, Sort
from groovepy.plan.plan import Plan

if not cython.compiled:
    from math import fabs, isfinite

    from groovepy.kernel.buffers import Ints, Words
    from groovepy.kernel.table import Table, hash_bytes
    from groovepy.kernel.words import (
        FALSE,
        FIRST_REAL,
        NOTHING,
        TRUE,
        Word,
        from_int,
        from_real,
        is_error,
        to_int,
        to_real,
    )

    ADD, SUB, MUL, DIV, MOD, NEG, ABS, MIN, MAX, EQ = range(10)
    NEQ, LT, LE, GT, GE, AND, OR, NOT, ITE, OTHER = range(10, 20)

NATIVE = "add sub mul div mod neg abs min max eq neq lt le gt ge and or not ite".split()  # noqa: SIM905


class Arithmetic:
    def __init__(self, plan: Plan) -> None:
        self.values, self.operators = plan.values, list(plan.code.operators)
        self.kinds, self.questions, self.answers = Ints(), Table(), Words()
        for operator in self.operators:
            native = operator.name in (
                ("eq", "neq") if Sort.STRING in operator.arguments else NATIVE
            )
            if native and plan.values.family is Family.DEFAULT:
                self.kinds.push(NATIVE.index(operator.name))
            else:
                self.kinds.push(OTHER)

    def apply(self, operator: int, a: int, b: int, c: int) -> int:
        """The arguments that an operator does not take repeat the first."""
        kind, result = self.kinds.at[operator], NOTHING
        if kind == OTHER or is_error(a) or is_error(b) or is_error(c):
            pass
        elif kind == ITE:
            result = b if a == TRUE else c
        elif kind == NOT:
            result = a ^ 1
        elif kind in (AND, OR):
            result = a & b if kind == AND else a | b
        elif a >= FIRST_REAL:
            result = _on_reals(kind, to_real(a), to_real(b))
        elif kind in (EQ, NEQ):
            result = _compare(kind, False, a == b)
        else:
            result = _on_ints(kind, to_int(a), to_int(b))
        return result if result != NOTHING else self._recall(operator, a, b, c)

    def _recall(self, operator: int, a: int, b: int, c: int) -> int:
        question = cython.declare(Word[4], [operator, a, b, c])
        hashed = hash_bytes(question, 32)
        number = self.questions.find(question, 32, hashed)
        if number >= 0:
            return self.answers.at[number]
        if self.questions.count == 1 << 20:
            self.answers.size = self.questions.clear()
        with cython.gil:
            self.answers.push(self.values.apply(self.operators[operator], a, b, c))
        return self.answers.at[self.questions.add(question, 32, hashed)]


def _on_ints(kind: int, a: int, b: int) -> int:
    """Division is C's, which rounds towards zero; `from_int` wraps around."""
    if kind == ADD:
        return from_int(a + b)
    if kind == SUB:
        return from_int(a - b)
    if kind == MUL:
        return from_int(a * b)
    if kind in (DIV, MOD):
        return NOTHING if b == 0 else from_int(a // b if kind == DIV else a % b)
    if kind in (NEG, ABS):
        return from_int(-a if kind == NEG or a < 0 else a)
    if kind in (MIN, MAX):
        return from_int(min(a, b) if kind == MIN else max(a, b))
    return _compare(kind, a < b, a == b)


def _on_reals(kind: int, a: float, b: float) -> int:
    if not isfinite(a) or not isfinite(b) or kind in (MIN, MAX):
        return NOTHING
    if kind >= EQ:
        return _compare(kind, a < b, fabs(a - b) <= (fabs(a) + fabs(b) + 1e-7) * 1e-7)
    if kind in (ADD, SUB):
        result = a + b if kind == ADD else a - b
    elif kind in (MUL, DIV):
        result = a * b if kind == MUL else a / b
    else:
        result = -a if kind == NEG else fabs(a)
    return from_real(result) if isfinite(result) else NOTHING


def _compare(kind: int, less: bool, equal: bool) -> int:
    if equal:
        return TRUE if kind in (EQ, LE, GE) else FALSE
    if less:
        return TRUE if kind in (NEQ, LT, LE) else FALSE
    return TRUE if kind in (NEQ, GT, GE) else FALSE
