"""Lark's LALR parser, fed one token at a time, with a way to ask what may come next."""

from functools import cache
from pathlib import Path
from typing import Any, cast

import lark
from lark.parsers.lalr_analysis import Shift

from groovepy.formats.dsl.parsing.builder import Builder
from groovepy.formats.dsl.parsing.tokens import END, Token
from groovepy.formats.parser_cache import cached_parser


@cache
def _lark() -> lark.Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return cached_parser(grammar, lexer="basic", transformer=Builder())


@cache
def terminals() -> dict[str, str]:
    """The terminal of each keyword and symbol."""
    return {terminal.pattern.value: terminal.name for terminal in _lark().terminals}


class Machine:
    """Parses one declaration."""

    def __init__(self) -> None:
        self._state: Any = _lark().parse_interactive().parser_state
        self._table = self._state.parse_conf.states

    @property
    def depth(self) -> int:
        return len(self._state.state_stack)

    def accepts(self, *sequence: str) -> bool:
        """Whether these terminals can come next."""
        if sequence[0] not in self._table[self._state.position]:
            return False
        stack = list(self._state.state_stack)
        return all(self._step(stack, terminal) for terminal in sequence)

    def _step(self, stack: list[int], terminal: str) -> bool:
        while terminal in self._table[stack[-1]]:
            action, argument = self._table[stack[-1]][terminal]
            if action is Shift:
                stack.append(argument)
                return True
            del stack[len(stack) - len(argument.expansion) :]
            stack.append(self._table[stack[-1]][argument.origin.name][1])
            if terminal == END and stack[-1] == self._state.parse_conf.end_state:
                return True
        return False

    def expected(self) -> set[str]:
        """The keywords, symbols and declared terminals that can come next."""
        spellings = {name: text for text, name in terminals().items()}
        choices = self._table[self._state.position]
        return {spellings.get(c, c) for c in choices if c.isupper() and self.accepts(c)}

    def feed(self, token: Any) -> Any:
        """Takes a token that it accepts. After END it returns the declaration."""
        return self._state.feed_token(cast(lark.Token, token), token.type == END)

    def innermost_brace(self) -> Token | None:
        """The last brace that was opened and not closed."""
        height = self._brace_height()
        return self._state.value_stack[height - 1] if height else None

    def rewind(self) -> bool:
        """Forgets all that came after the innermost open brace, if there is one."""
        height = self._brace_height()
        del self._state.value_stack[height:], self._state.state_stack[height + 1 :]
        return height > 0

    def _brace_height(self) -> int:
        heights = [0]
        for height, value in enumerate(self._state.value_stack, 1):
            if isinstance(value, Token) and value.type == terminals()["{"]:
                heights.append(height)
            elif isinstance(value, Token) and value.type == terminals()["}"] and heights[1:]:
                heights.pop()
        return heights[-1]
