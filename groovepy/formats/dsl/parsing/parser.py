"""Feeds tokens to the parser, and finds its feet again after a syntax error.

A word is a keyword only where the grammar has a use for that keyword, and the end of a line is a
separator only where one may stand. So labels need no quotes, and lines can be wrapped freely.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from groovepy.formats.dsl.parsing.machine import Machine, terminals
from groovepy.formats.dsl.parsing.mistakes import (
    CLAUSES,
    DECLARATIONS,
    stray_colon,
    unclosed,
    unexpected,
)
from groovepy.formats.dsl.parsing.plain_lines import PLAIN_LINES, plain_lines
from groovepy.formats.dsl.parsing.tokens import END, NEWLINE, SYMBOL, WORD, Token, scan
from groovepy.formats.dsl.report import Report, error
from groovepy.formats.dsl.syntax import Declaration, RuleDeclaration
from groovepy.model.problems import InputError

MAX_PARSER_DEPTH = 200
MAX_ERRORS = 100
MANY_LINES = 500  # in a shorter file, the shortcut for plain lines gains nothing

_SEPARATOR = "_SEPARATOR"
_LABELLED_CLAUSE = re.compile(r"\w+:(\s(?!\s*(int|real|bool|string)\b)|$)")
_CONTINUATIONS = {"-", "<-", "+", "|", "and", "or", "else"}  # they continue the line before


def parse(lines: list[str], file: str, report: Report) -> list[Declaration]:
    """The declarations that are free of syntax errors."""
    return list(_Parser(lines, file, report).declarations())


def comment_text(lines: Iterator[str]) -> list[str]:
    """The text of the comment lines at the head of `lines`."""
    comments = takewhile(lambda line: line.startswith("#"), map(str.strip, lines))
    return [line[1:].removeprefix(" ") for line in comments]


class _Parser:
    def __init__(self, lines: list[str], file: str, report: Report) -> None:
        self.lines = lines
        self.report = report
        self.file = file
        self.seek(0)

    def seek(self, line: int) -> None:
        self.tokens = _without_trailing_commas(scan(self.lines, self.file, line))
        self.previous = self.token = next(self.tokens)
        self.next = next(self.tokens, self.token)

    def advance(self) -> None:
        self.previous, self.token = self.token, self.next
        self.next = next(self.tokens, self.next)

    def declarations(self) -> Iterator[Declaration]:
        while self.token.type != END and len(self.report.errors) < MAX_ERRORS:
            if self.token.type == NEWLINE or self.at(";"):
                self.advance()
                continue
            above = range((self.token.place.line or 1) - 2, -1, -1)
            declaration = self.declaration()
            if isinstance(declaration, RuleDeclaration):
                remark = reversed(comment_text(self.lines[index] for index in above))
                declaration = declaration._replace(remark="\n".join(remark))
            if declaration is not None:
                yield declaration

    def declaration(self) -> Declaration | None:
        machine, first, name, sound = Machine(), self.token, self.next.text, True
        while len(self.report.errors) < MAX_ERRORS:
            try:
                if self.at_end_of(machine, first):
                    result: Declaration = machine.feed(self.token._replace(type=END))
                    if sound:
                        return result
                    break
                self.step(machine)
            except InputError as failure:
                self.report.errors += failure.problems
                sound = False
                if not self.recover(machine, first):
                    break
        self.report.broken.add(name)
        return None

    def at(self, symbol: str) -> bool:
        return self.token.text == symbol and self.token.type == SYMBOL

    def at_declaration(self) -> bool:
        """Whether this is plainly the start of a declaration, whatever came before."""
        kind, text, place = self.token
        if place.column != 1 or kind != WORD or text not in DECLARATIONS or text == "let":
            return False
        if text in ("control", "settings"):
            return self.next.text == "{"
        return self.next.type in (WORD, "NAME")

    def at_end_of(self, machine: Machine, first: Token) -> bool:
        if self.token.type == END or (self.at_declaration() and self.token is not first):
            if brace := machine.innermost_brace():
                raise unclosed(brace)
            if not machine.accepts(END):
                raise unexpected(self.previous, self.previous, self.token, machine.expected())
            return True
        follows_brace = self.previous.text == "}" and self.token.text in DECLARATIONS
        return (follows_brace or self.at_separator(machine)) and machine.accepts(END)

    def at_separator(self, machine: Machine) -> bool:
        if self.token.type != NEWLINE:
            return self.at(";")
        kind, text, _ = self.next
        continues = kind in (WORD, SYMBOL) and text in _CONTINUATIONS
        return not (continues and machine.accepts(terminals()[text]))

    def step(self, machine: Machine) -> None:
        token = self.token
        if token.type == NEWLINE:
            if self.at_separator(machine) and machine.accepts(_SEPARATOR):
                machine.feed(token._replace(type=_SEPARATOR))
                if self.take_plain_lines(machine):
                    return
            elif self.previous.text not in "{;" and self.clause_comes_early(machine):
                raise unexpected(self.previous, token, self.next, machine.expected())
        elif self.at(":") and self.at_labelled_clause():
            raise stray_colon(token, self.previous)
        elif self.at("<-") and machine.accepts(terminals()["<"]):  # as in x<-1
            for symbol in "<-":
                machine.feed(Token(terminals()[symbol], symbol, token.place))
        else:
            terminal = self.terminal(machine)
            if not machine.accepts(terminal):
                raise unexpected(self.previous, token, self.next, machine.expected())
            machine.feed(Token(terminal, token.text, token.place))
            if machine.depth > MAX_PARSER_DEPTH:
                raise error("this is nested too deeply", token.place, "split it into parts")
        self.advance()

    def take_plain_lines(self, machine: Machine) -> bool:
        if len(self.lines) < MANY_LINES or not machine.accepts(PLAIN_LINES):
            return False
        run = plain_lines(self.lines, self.next.place)
        if run.items:
            machine.feed(run)
            machine.feed(self.token._replace(type=_SEPARATOR))
            self.seek(run.stop)
        return bool(run.items)

    def at_labelled_clause(self) -> bool:
        """`match: p` would be read as a node of type `p`."""
        kind, text, place = self.previous
        if kind != WORD or text not in ("match", "forbid", "delete", "create"):
            return False
        line, start = place.text or "", (place.column or 1) - 1
        opens_statement = line[:start].rstrip()[-1:] in "{;"
        return opens_statement and bool(_LABELLED_CLAUSE.match(line, start))

    def next_is_clause(self) -> bool:
        """A stray comma must not turn the keyword on the next line into the name of a node."""
        return self.next.type == WORD and self.next.text in CLAUSES

    def clause_comes_early(self, machine: Machine) -> bool:
        return self.next_is_clause() and not machine.accepts(terminals()[self.next.text])

    def terminal(self, machine: Machine) -> str:
        readings = _readings(self.token)
        if len(readings) == 1:
            return readings[0]
        keyword, name = readings
        if not machine.accepts(keyword):
            return name

        def fits(terminal: str) -> bool:
            return any(machine.accepts(terminal, after) for after in _readings(self.next))

        return name if not fits(keyword) and fits(name) else keyword

    def recover(self, machine: Machine, first: Token) -> bool:
        """Skips the rest of the statement. Says whether its declaration goes on after that."""
        if machine.depth > MAX_PARSER_DEPTH:  # all that follows would be too deep as well
            while self.token.type != END and not self.at_declaration():
                self.advance()
            return False
        inside, depth = machine.rewind(), 0
        while self.token.type != END and (self.token is first or not self.at_declaration()):
            if depth == 0 and inside and self.at("}"):
                return True
            wrapped = self.previous.text == "," and not self.next_is_clause()
            done = depth <= 0 and self.token.type == NEWLINE and not wrapped
            depth += self.at("{") - self.at("}")
            self.advance()
            if done:
                return inside and self.token.type != END and not self.at_declaration()
        return False


def _without_trailing_commas(tokens: Iterator[Token]) -> Iterator[Token]:
    """A list may end in a comma before its closing bracket."""
    held: list[Token] = []
    for token in tokens:
        if held and token.type != NEWLINE:
            closes = token.type == SYMBOL and token.text in ")]}"
            yield from held[closes:]
            held = []
        if held or (token.text == "," and token.type == SYMBOL):
            held.append(token)
        else:
            yield token


def _readings(token: Token) -> tuple[str, ...]:
    """The terminals that a token can be, keywords first."""
    kind, text, _ = token
    if kind == WORD:
        return (terminals()[text], "NAME") if text in terminals() else ("NAME",)
    if kind == NEWLINE or (kind == SYMBOL and text == ";"):
        return (_SEPARATOR,)
    return (terminals().get(text, kind) if kind == SYMBOL else kind,)
