"""Walks over control statements. None recurses, as a chain of `else if` can be very deep."""

from collections.abc import Callable
from typing import TypeVar

from groovepy.model.control import Atomic, Block, Choice, If, Star, Statement, Until, While

T = TypeVar("T")


def parts_of(statement: Statement) -> tuple[Statement, ...]:
    match statement:
        case Block(parts) | Choice(parts):
            return parts
        case Atomic(body) | Star(body):
            return (body,)
        case While(condition, body) | Until(condition, body):
            return (condition, body)
        case If(condition, then, otherwise):
            return (condition, then, otherwise)
    return ()


def walk(root: Statement) -> list[Statement]:
    """A statement and all those within it, each before its parts."""
    statements = [root]
    for statement in statements:
        statements += parts_of(statement)
    return statements


def fold(root: Statement, combine: Callable[[Statement, list[T]], T]) -> T:
    """Combines each statement with the results for its parts, from the inside out."""
    results: dict[int, T] = {}
    for statement in reversed(walk(root)):
        parts = [results[id(part)] for part in parts_of(statement)]
        results[id(statement)] = combine(statement, parts)
    return results[id(root)]
