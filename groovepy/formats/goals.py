"""Conditions on a state, as `--goal` and `--stop-at` spell them."""

from lark import Token, Tree, UnexpectedInput

from groovepy.formats.parser_cache import cached_parser
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.search import Goal

_SYNTAX = r"""
?start: both | both (("or" | "||" | "|") both)+ -> or
?both: atom | atom (("and" | "&&" | "&") atom)+ -> and
?atom: "(" start ")" | ("not" | "!") atom -> not
     | "final" -> final | "any" -> any | "none" -> none
     | "fires" "(" RULE ")" -> fires | "matches" "(" RULE ")" -> matches | RULE -> matches
RULE: /[^()|&!\s]+/
%ignore /\s+/
"""
_HINT = "use final, any, none, RULE and fires(RULE), joined by not, and, or"


def read_goal(text: str, option: str) -> Goal:
    try:
        return _goal(cached_parser(_SYNTAX).parse(text))
    except (UnexpectedInput, RecursionError) as error:
        place = Place(option, text=text, column=max(1, getattr(error, "column", 1)))
        raise InputError(Problem("this is not a condition on a state", place, _HINT)) from None


def _goal(tree: Tree[Token]) -> Goal:
    rule = "".join(child for child in tree.children if isinstance(child, Token))
    operands = tuple(_goal(child) for child in tree.children if isinstance(child, Tree))
    return Goal(str(tree.data), rule, operands)
