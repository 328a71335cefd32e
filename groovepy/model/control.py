"""Control programs, with every name resolved to a full rule or procedure name."""

from __future__ import annotations

from attrs import frozen

from groovepy.model.problems import Place, place_field
from groovepy.model.values import Sort, Value


@frozen
class Read:
    """The argument that passes a variable in."""

    variable: str


@frozen
class Write:
    """The argument that receives a parameter."""

    variable: str


# None leaves the parameter free.
Argument = Read | Write | Value | None


@frozen
class Call:
    name: str
    arguments: tuple[Argument, ...] | None = None  # None: no list was given
    place: Place | None = place_field()


@frozen
class AnyOf:
    """One of these rules and recipes, from the highest priority at which one applies."""

    names: tuple[str, ...]
    arguments: tuple[Argument, ...] | None = None
    place: Place | None = place_field()


@frozen
class Declare:
    """Brings variables into scope, until the end of the block."""

    variables: tuple[str, ...]
    sort: Sort | None  # None for nodes
    place: Place | None = place_field()


@frozen
class Block:
    """One statement after the other. The empty block is the condition `true`."""

    statements: tuple[Statement, ...] = ()


@frozen
class Atomic:
    body: Statement


@frozen
class Halt:
    pass


@frozen
class Choice:
    options: tuple[Statement, ...]


@frozen
class Star:
    """Any number of times."""

    body: Statement
    at_least_once: bool = False


@frozen
class While:
    """With an empty body this is "as long as possible"."""

    condition: Statement
    body: Statement = Block()
    body_first: bool = False


@frozen
class Until:
    condition: Statement
    body: Statement = Block()
    body_first: bool = False


@frozen
class If:
    """With an empty `then` this is "try"."""

    condition: Statement
    then: Statement = Block()
    otherwise: Statement = Block()


Statement = Call | AnyOf | Declare | Block | Atomic | Halt | Choice | Star | While | Until | If


@frozen
class Formal:
    name: str
    sort: Sort | None  # None for a node
    out: bool = False


@frozen
class Procedure:
    """A function, or a recipe: that runs atomically and shows as one transition."""

    name: str
    formals: tuple[Formal, ...]
    body: Statement
    recipe: bool = False
    priority: int = 0
    place: Place | None = place_field()


@frozen
class Control:
    """Without `main`, any transformer or recipe runs, as long as possible."""

    main: Statement | None = None
    procedures: tuple[Procedure, ...] = ()
