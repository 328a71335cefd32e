"""The file that makes a folder a checkpoint. It is written once, before the first save."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from xxhash import xxh3_64_intdigest

from groovepy.formats.checkpoints.plain_data import dump, from_plain, parse, to_plain
from groovepy.formats.loading import CHECKPOINT_HEAD
from groovepy.model.grammar import Grammar
from groovepy.model.problems import InputError, Place, Problem
from groovepy.model.values import Value

HEAD = CHECKPOINT_HEAD
FORMAT = 1  # of the head, of the saves, and of the codes of the states in them

_OPENING = b'{"format":%d,"checksum":"%016x","run":'
_PARTS = re.compile(rb'\{"format":(\d{1,9}),"checksum":"([0-9a-f]{16})","run":(.*)\}\r?\n', re.S)


class Head(NamedTuple):
    grammar: Grammar
    options: dict[str, Any]  # those that decide what the state space is
    constants: tuple[tuple[int, Value], ...]  # the words of the values that the grammar mentions
    names: Any  # of the marks, labels and actions, in the order of their numbers
    start: str  # the code of the start state, in hex
    token: str  # random, so that the saves of another run do not fit


def head_bytes(head: Head) -> bytes:
    options = tuple(head.options.items())
    body = dump(
        {name: to_plain(part) for name, part in {**head._asdict(), "options": options}.items()}
    )
    return _OPENING % (FORMAT, xxh3_64_intdigest(body, FORMAT)) + body + b"}\n"


def read_head(folder: Path) -> Head:
    place = Place(str(folder / HEAD))
    try:
        parts = _PARTS.fullmatch((folder / HEAD).read_bytes())
    except OSError as error:
        raise InputError(Problem(f"cannot read this file: {error.strerror}", place)) from None
    if not parts or xxh3_64_intdigest(parts[3], int(parts[1])) != int(parts[2], 16):
        hint = "restore it from a copy; the saves beside it cannot be read without it"
        raise InputError(Problem("this file is damaged: its checksum does not fit", place, hint))
    if int(parts[1]) != FORMAT:
        message = f"this checkpoint has format {int(parts[1])}, and this groovepy reads {FORMAT}"
        raise InputError(Problem(message, place, "open it with the release that wrote it"))
    try:
        head = Head(**{name: from_plain(part) for name, part in parse(parts[3]).items()})
    except (KeyError, TypeError, ValueError) as error:
        message = f"the grammar here uses what this groovepy does not know: {error}"
        raise InputError(
            Problem(message, place, "open it with the release that wrote it")
        ) from None
    return head._replace(options=dict(head.options))
