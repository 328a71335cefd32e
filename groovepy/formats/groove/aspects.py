"""Splits a label into its prefixes, which GROOVE calls aspects, and the text after them."""

import re
from collections.abc import Set
from enum import StrEnum

from attrs import Factory, define

from groovepy.formats.files import SIGNS
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.syntax import Text
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Place, did_you_mean
from groovepy.model.rule import Quantifier
from groovepy.model.values import Sort


class Mode(StrEnum):
    """What a rule does with a node or edge: GROOVE's roles."""

    USE = "use"
    DEL = "del"
    NEW = "new"
    CNEW = "cnew"
    NOT = "not"

    @property
    def matched(self) -> bool:
        return self in (Mode.USE, Mode.DEL)

    @property
    def created(self) -> bool:
        return self in (Mode.NEW, Mode.CNEW)


LITERAL = ""  # the prefix of `:text`
SORTS = frozenset(sort.value for sort in Sort)
QUANTIFIERS = frozenset(quantifier.value for quantifier in Quantifier)
PARAMETERS = frozenset({"par", "parin", "parout", "ask"})
_MODES = frozenset(mode.value for mode in Mode)

HOST_PREFIXES = SORTS | {LITERAL, "color", "id", "let", "pred"}
TYPE_PREFIXES = SORTS | {LITERAL, "color", "abs", "sub", "in", "out", "part", "import", "edge"}
RULE_PREFIXES = (
    HOST_PREFIXES
    | _MODES
    | QUANTIFIERS
    | PARAMETERS
    | {"nested", "or", "path", "test", "prod", "arg", "letnew"}
)

IDENTIFIER = re.compile(rf"(?!\d)[\w${SIGNS}]+")
HYPHENATED = re.compile(rf"(?!\d)[\w${SIGNS}]+(-+[\w${SIGNS}]+)*")
_PREFIX = re.compile(r"(?!type:|flag:)(?=[^\W\d_]|:)([^\W\d_]*+)([^:]*):")
_TAKES_VALUE = _MODES | QUANTIFIERS | {"in", "out", "par"}
RESERVED = SORTS | {"self", "true", "false", "user"}


@define
class Aspects:
    label: Text  # all of it
    text: Text  # what follows the prefixes
    prefix: str | None = None  # the last one, unless that is a mode or among `constraints`
    mode: Mode | None = None
    level: str | None = None  # the `q` of `del=q:` and `forall=q:`
    dropped: bool = False  # GROOVE leaves the edge out of its rule
    constraints: dict[str, str] = Factory(dict)  # `in=m:`, `out=m:` and `part:`

    @property
    def place(self) -> Place:
        return self.label.place

    def identifier(self) -> str:
        """The text, which must be fit to name a node or a field."""
        name = str(self.text)
        if not IDENTIFIER.fullmatch(name) or name in RESERVED:
            raise error(f"'{name}' cannot be a name", self.text.place)
        return name

    def plain_label(self, loop: bool, report: Report) -> Label:
        """The text as a label of a host or type graph, where it is taken as it stands."""
        text = str(self.text)
        label = Label(Kind.EDGE, text) if self.prefix == LITERAL else split_kind(text)
        check_label(label, loop, self.label, report)
        return label


def read_aspects(label: Text, allowed: Set[str], report: Report) -> Aspects:
    aspects = Aspects(label, label)
    while aspects.prefix is None and (match := _PREFIX.match(str(aspects.text))):
        name, value = match.groups()
        written = aspects.text.part(0, match.end())
        if name not in allowed or (value and (value[0] != "=" or name not in _TAKES_VALUE)):
            _refuse_prefix(name, written, allowed)
        aspects.text = aspects.text.part(match.end())
        _add_prefix(aspects, name, value[1:], report)
    kind, name = split_kind(str(aspects.text))
    if aspects.prefix is None and kind is Kind.TYPE and name in SORTS:
        aspects.prefix, aspects.text = name, aspects.text.part(len(f"type:{name}"))
    return aspects


def split_kind(text: str) -> Label:
    if text.startswith(("type:", "flag:")):
        return Label(Kind(text[:4]), text[5:])
    return Label(Kind.EDGE, text)


def check_label(label: Label, loop: bool, text: Text, report: Report) -> None:
    if label.kind is Kind.EDGE:
        return
    if not loop:
        raise error(f"a {label.kind} belongs on a node, not on an edge between two", text.place)
    if not label.name or label.name != label.name.strip():
        raise error(f"'{label.name}' cannot be the name of a {label.kind}", text.place)
    if not HYPHENATED.fullmatch(label.name):
        report.old_form(f"a {label.kind} name that is not an identifier", text.place)


def _add_prefix(aspects: Aspects, name: str, value: str, report: Report) -> None:
    if name in ("in", "out", "part"):
        aspects.constraints[name] = value
    elif name in _MODES:
        if aspects.mode not in (None, name):
            raise error(f"'{aspects.mode}:' and '{name}:' conflict", aspects.place)
        aspects.mode, aspects.level = Mode(name), value or aspects.level
    elif name in QUANTIFIERS:
        _add_quantifier(aspects, name, value, report)
    elif name == "par" and value:
        _add_numbered_from_one(aspects, value)
    elif name == "letnew":
        report.old_form("'letnew:'", aspects.place, "write 'new:let:'")
        aspects.mode, aspects.prefix = Mode.NEW, "let"
    else:
        if name == "pred":
            report.old_form("'pred:'", aspects.place, "write 'test:', or 'let:' in a start graph")
        aspects.prefix = name


def _add_quantifier(aspects: Aspects, name: str, level: str, report: Report) -> None:
    """Before more text, `forall=q:` once meant `use=q:`."""
    aspects.level = level or aspects.level
    rest = str(aspects.text)
    if not rest:
        aspects.prefix = name
    elif not level:
        raise error(f"'{name}:' belongs on a node, with nothing after it", aspects.place)
    elif _PREFIX.match(rest):
        report.old_form("a prefix after a quantifier", aspects.place, f"write 'del={level}:'")
    else:
        aspects.dropped = True
        message = f"an edge marked '{name}={level}:' has no effect, here as in GROOVE 7.5.3"
        hint = f"write '{aspects.mode or Mode.USE}={level}:' to make it part of the rule"
        report.warn(message, aspects.place, hint)


def _add_numbered_from_one(aspects: Aspects, value: str) -> None:
    """`par=$1:` is `par:0`, and `par=$0:` is `par:`."""
    if not re.fullmatch(r"\$[0-9]{1,6}", value) or str(aspects.text):
        raise error("this is not a parameter", aspects.place, "write 'par:0', 'par:1' and so on")
    number = int(value[1:]) - 1
    aspects.prefix = "par"
    aspects.text = Text(aspects.label.file, str(number) if number >= 0 else "")


def _refuse_prefix(name: str, written: Text, allowed: Set[str]) -> None:
    if name == "user":
        raise error("'user:' values need Java classes, which cannot be run", written.place)
    if name == "attr":
        raise error("the sort of this value is unclear", written.place, "write 'int:' or the like")
    if name not in allowed and name in RULE_PREFIXES | TYPE_PREFIXES:
        raise error(f"'{name}:' is not allowed in this kind of graph", written.place)
    guess = did_you_mean(
        str(written), (f"{known}:" for known in (*allowed, "type", "flag") if known)
    )
    hint = guess or "put ':' in front of a label to have it taken literally"
    raise error(f"unknown prefix '{written}'", written.place, hint)
