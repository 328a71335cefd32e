"""Reads a formula by precedence climbing, with GROOVE's precedences.

A lone `A`, `E`, `X`, `F` or `G` reaches over `U`, so `E a U b` is `E(a U b)`. A run of them such
as `AG` binds as tightly as `!`, and so do `[]` and `<>`.
"""

import re
from decimal import Decimal

from attrs import evolve

from groovepy.model.problems import InputError, Problem
from groovepy.model.values import Value
from groovepy.verify.formula import QUANTIFIERS, TEMPORAL, Atom, Formula
from groovepy.verify.tokens import Source, Token

MAX_DEPTH = 100
_INFIX = {"<->": 1, "->": 2, "<-": 2, "|": 3, "&": 4, "U": 6, "W": 6, "R": 6, "M": 6}
_LONE_PREFIX, _TIGHTEST = 5, 7
_PREFIX_SYMBOLS = {"!": "!", "[]": "G", "<>": "F"}
_BRACKETS = {"(": ")", "[": "]"}
_IN_WORDS = {"and": "&", "or": "|", "not": "!", "implies": "->", "until": "U"}


def parse(source: Source, logic: str) -> Formula:
    """A formula of the logic `ctl` or `ltl`."""
    formula = _Parser(source).whole()
    (_require_ctl if logic == "ctl" else _require_ltl)(formula)
    return formula


class _Parser:
    def __init__(self, source: Source) -> None:
        self.source, self.tokens, self.at, self.depth = source, source.tokens(), 0, 0

    def whole(self) -> Formula:
        formula = self._formula(0)
        if self.tokens[self.at].kind != "end":
            raise self._unexpected("an operator")
        return formula

    def _formula(self, weakest: int) -> Formula:
        first = self.tokens[self.at]
        self._nest(1, first)
        formula = self._operand()
        while _INFIX.get(operator := self._symbol(), -1) >= weakest:
            token, strength, operands = self.tokens[self.at], _INFIX[operator], [formula]
            if operator in "&|":
                while self._take(operator):
                    operands.append(self._formula(strength + 1))
            else:
                self._take(operator)
                operands.append(self._formula(strength))
            if operator == "<-":
                operator, operands = "->", operands[::-1]
            formula = self._built(Formula(operator, tuple(operands)), first, token)
        self.depth -= 1
        return formula

    def _operand(self) -> Formula:
        token, symbol = self.tokens[self.at], self._symbol()
        if symbol in _BRACKETS:
            self.at += 1
            formula = self._formula(0)
            self._expect(_BRACKETS[symbol])
            return formula
        if symbol not in _PREFIX_SYMBOLS and not re.fullmatch("[AEXFG]+", symbol):
            return self._atom()
        self.at += 1
        operators = _PREFIX_SYMBOLS.get(symbol, symbol)
        self._nest(len(operators) - 1, token)
        formula = self._formula(_LONE_PREFIX if symbol in [*"AEXFG"] else _TIGHTEST)
        self.depth -= len(operators) - 1
        for index in reversed(range(len(operators))):
            own = token if symbol in _PREFIX_SYMBOLS else _letter(token, index)
            formula = self._built(Formula(operators[index], (formula,)), own, own)
        return formula

    def _atom(self) -> Formula:
        token, symbol = self.tokens[self.at], self._symbol()
        if token.kind in ("symbol", "end") or symbol in _INFIX:
            raise self._unexpected("the name of a rule, or a formula")
        self.at += 1
        if symbol in ("true", "false"):
            return self._built(Formula(symbol), token, token)
        if token.kind == "status":
            atom = Atom(token.text, is_status=True)
        elif token.kind == "text":
            atom = self._label(token)
        else:
            atom = Atom(token.text, self._arguments() if self._take("(") else None)
        whole = token._replace(end=self.tokens[self.at - 1].end)
        return self._built(Formula("atom", atom=atom), token, whole)

    def _label(self, token: Token) -> Atom:
        """A whole transition label in quotes."""
        name, bracket, rest = token.text.partition("(")
        try:
            inner = _Parser(Source(rest, self.source.origin))
            arguments = inner._arguments()
            if bracket and inner.tokens[inner.at].kind == "end":
                return Atom(name, arguments)
        except InputError:
            pass
        hint = f"put a rule's name in backquotes if it needs any: `{name}`"
        raise self.source.error("quotes must hold a label of the form name(arguments)", token, hint)

    def _arguments(self) -> tuple[Value | str | None, ...]:
        if self._take(")"):
            return ()
        arguments = [self._argument()]
        while self._take(","):
            arguments.append(self._argument())
        self._expect(")")
        return tuple(arguments)

    def _argument(self, is_index: bool = False) -> Value | str | None:
        token, symbol = self.tokens[self.at], self._symbol()
        if token.kind not in ("text", "number", "word", "quoted") or len(token.text) > 4000:
            raise self._unexpected("a value, the name of a node or '_'")
        self.at += 1
        if token.kind == "number":
            whole = token.text.lstrip("-").isdigit()
            return Value.of(int(token.text) if whole else Decimal(token.text))
        if token.kind == "text" or symbol in ("true", "false"):
            return Value.of(token.text if token.kind == "text" else symbol == "true")
        if is_index or not self._take("["):
            return None if symbol == "_" else token.text
        self._argument(is_index=True)
        while self._take(","):
            self._argument(is_index=True)
        self._expect("]")
        return self.source.text[token.start : self.tokens[self.at - 1].end]

    def _built(self, formula: Formula, first: Token, operator: Token) -> Formula:
        text = self.source.text[first.start : self.tokens[self.at - 1].end]
        return evolve(formula, text=text, place=self.source.place(operator.start, operator.end))

    def _nest(self, levels: int, token: Token) -> None:
        self.depth += levels
        if self.depth > MAX_DEPTH:
            message = f"this formula is nested deeper than the limit of {MAX_DEPTH} levels"
            raise self.source.error(message, token)

    def _symbol(self) -> str:
        token = self.tokens[self.at]
        return token.text if token.kind in ("symbol", "word") else "?"

    def _take(self, symbol: str) -> bool:
        found = self._symbol() == symbol
        self.at += found
        return found

    def _expect(self, symbol: str) -> None:
        if not self._take(symbol):
            raise self._unexpected(f"'{symbol}'")

    def _unexpected(self, expected: str) -> InputError:
        token, hint = self.tokens[self.at], f"expected {expected}"
        for word in (self.tokens[self.at - 1].text.lower(), token.text.lower()):
            if word in _IN_WORDS:
                hint = f"write '{_IN_WORDS[word]}' for '{word}'"
        found = self.source.text[token.start : token.end]
        message = "this formula ends too early" if token.kind == "end" else f"unexpected '{found}'"
        return self.source.error(message, token, hint)


def _letter(word: Token, index: int) -> Token:
    return word._replace(start=word.start + index, end=word.start + index + 1)


def _require_ctl(formula: Formula, quantified: bool = False) -> None:
    operator = formula.operator
    if operator in TEMPORAL and not quantified:
        example = f"A{operator} …" if len(formula.operands) == 1 else f"A(… {operator} …)"
        hint = f"write {example} for all runs, E for some run, or check the formula as LTL"
        raise InputError(Problem(f"in CTL, {operator} needs an A or an E", formula.place, hint))
    if operator in QUANTIFIERS and formula.operands[0].operator not in TEMPORAL:
        message = f"in CTL, {operator} must be followed by X, F, G or an until"
        raise InputError(
            Problem(message, formula.place, f"as in {operator}G a or {operator}(a U b)")
        )
    for operand in formula.operands:
        _require_ctl(operand, operator in QUANTIFIERS)


def _require_ltl(formula: Formula) -> None:
    for part in formula.walk():
        if part.operator in QUANTIFIERS:
            hint = "an LTL formula speaks of all runs; leave it out, or check the formula as CTL"
            raise InputError(Problem(f"LTL has no {part.operator}", part.place, hint))
