"""Words a syntax error, and guesses what was meant."""

from groovepy.formats.dsl.parsing.habits import EDGE, habit_hint
from groovepy.formats.dsl.parsing.tokens import (
    BAD,
    END,
    NEWLINE,
    SYMBOL,
    WORD,
    Token,
    describe_character,
)
from groovepy.formats.dsl.report import error
from groovepy.model.problems import InputError, did_you_mean

DECLARATIONS = {
    *("param", "let", "type", "abstract", "graph", "rule", "condition", "invariant", "never"),
    *("control", "function", "recipe", "settings", "property"),
}
CLAUSES = {
    *("match", "forbid", "where", "let", "delete", "create", "set", "merge", "anchor", "gather"),
    *("forall", "exists", "optional"),
}

_QUOTES = 'a string stands in "double quotes", and an unusual name in `backquotes`'
_FOREIGN_SYMBOLS = {
    **dict.fromkeys("'\u2018\u2019", _QUOTES),
    "&": "write 'and'",
    "!": "write 'not' in an expression, or 'forbid' for a pattern",
}
_NAMES = {"NAME": "a name", "TEXT": "a string", "INTEGER": "a number", END: "the end of the line"}


def unclosed(brace: Token) -> InputError:
    return error("this brace is never closed", brace.place, "add the missing '}'")


def stray_colon(colon: Token, keyword: Token) -> InputError:
    return error(f"no colon follows '{keyword.text}'", colon.place, "remove it")


def unexpected(previous: Token, token: Token, following: Token, expected: set[str]) -> InputError:
    if token.type == BAD:
        return error(token.text, token.place)
    message = f"expected {_summary(expected)}, but found {_describe(token)}"
    hint = habit_hint(token.place, expected) or _hint(previous, token, following, expected)
    return error(message, token.place, hint)


def _describe(token: Token) -> str:
    if token.type in (NEWLINE, END):
        return "the end of the line"
    if token.type == SYMBOL and not (token.text.isascii() and token.text.isprintable()):
        return describe_character(token.text)
    return "a string" if token.type == "TEXT" else repr(token.text)


def _summary(expected: set[str]) -> str:
    if "rule" in expected:
        return "a declaration, such as 'rule', 'graph', 'type' or 'param'"
    if "match" in expected:
        return "a clause, such as 'match', 'forbid', 'where', 'delete', 'create' or 'set'"
    if "overlapping" in expected:
        return "'{', or a modifier such as 'priority'"
    if "atomic" in expected:
        return "a rule name or a control statement"
    if "NAME" in expected:
        for sign, summary in (("_", "a node"), ("DECIMAL", "a value"), ("INTEGER", "a label")):
            if sign in expected:
                return summary
        return "a name"
    ends = {"_SEPARATOR", END} & expected
    if ends or len(expected) > 8:
        more = "an operator" if "%" in expected else "an edge" if "<-" in expected else None
        closers = [repr(symbol) for symbol in (",", "{", ")", "]", "}") if symbol in expected]
        options = [more] * bool(more) + closers[:2] + [_NAMES[END]] * bool(ends)
    else:
        options = [_NAMES.get(option, repr(option)) for option in sorted(expected)]
    *first, last = map(str, options or ["something else"])
    return f"{', '.join(first)} or {last}" if first else last


def _hint(previous: Token, token: Token, following: Token, expected: set[str]) -> str | None:
    if token.type == NEWLINE:
        return "remove the comma" if previous.text == "," else None
    if token.type == SYMBOL:
        return _symbol_hint(previous, token.text, following, expected)
    if token.type == "TEXT":
        return _QUOTES
    if _touches(previous, token) and previous.type == "INTEGER":
        return "a name that begins with a digit needs `backquotes`"
    if token.type == WORD and token.text in CLAUSES and "_SEPARATOR" in expected:
        return "begin a new line, or put ';' between the clauses"
    if close := did_you_mean(token.text, filter(str.islower, expected)):
        return close
    opens_line = (previous.place.text or "").lstrip().startswith(previous.text)
    if previous.type == WORD and previous.text in CLAUSES and opens_line:
        return f"'{previous.text}' cannot be used here"
    if "->" in expected and "~" not in expected and "|" in expected:
        return "a label with spaces needs `backquotes`"
    return "is a comma missing?" if "," in expected else None


def _symbol_hint(previous: Token, symbol: str, following: Token, expected: set[str]) -> str | None:
    if symbol == "/" and following.text in ("/", "*"):
        return "a comment begins with #"
    if symbol in _FOREIGN_SYMBOLS:
        return _FOREIGN_SYMBOLS[symbol]
    if symbol == "}" and END in expected:
        return "this brace closes nothing"
    if symbol == "|" and "or" in expected:
        return "write 'or'"
    if symbol == "=" and "==" in expected:
        return "write '==' to compare"
    if symbol in ("==", "!=", "<", "<=", ">", ">=") and "%" not in expected and "," in expected:
        return "a comparison belongs in a 'where' clause; '=' gives an attribute its value"
    if symbol in ("+", "-") and following.text == "=":
        return f"write it out: set p.x = p.x {symbol} 1"
    between_words = previous.type == following.type == WORD and _touches(previous, following, gap=1)
    if symbol == "-" and between_words:
        return "a name with a hyphen needs backquotes: `like-this`"
    if symbol in ("-", "->", "<-", ">") or "->" in expected:
        return EDGE
    return None


def _touches(left: Token, right: Token, gap: int = 0) -> bool:
    return right.place.column == (left.place.column or 0) + left.place.width + gap
