"""Toy rules over a set of words, and a short way to write programs that call them."""

from attrs import evolve

from groovepy.model.control import Block, Call, Choice, Control, Formal, Procedure, Read, Write
from groovepy.model.grammar import Grammar, Settings
from groovepy.model.rule import Level, Node, Parameter, Pattern, Role, Rule
from groovepy.model.values import Sort, Value


def once(word):
    return lambda words: [] if word in words else [(words | {word},)]


def when(holds):
    return lambda words: [(words,)] if holds(words) else []


# From the words and the inputs to the events: the new words, then all parameters.
EVENTS = {
    "a": once("a"),
    "b": lambda words: [(words - {"a"},)] if "a" in words else [],
    "c": once("c"),
    "e": when(lambda words: True),
    "z": when(lambda words: False),
    "p": when(lambda words: "a" in words),
    "q": when(lambda words: True),
    "pick": lambda words, n: [(words, m) for m in (1, 2) if n in (None, m)],
    "show": lambda words, n: [(words | {n}, n)],
    "small": lambda words, n: [(words, n)] if n < 2 else [],
    "copy": lambda words, n, _: [(words, n, n)],
    "add": lambda words, m, n, _: [(words, m, n, m + n)],
}
ARITY = {"pick": 1, "show": 1, "small": 1, "copy": 2, "add": 3}

a, b, c, e, z, p = (Call(name) for name in "abcezp")


def rule(name, **changes):
    nodes = tuple(Node(f"n{i}", Sort.INT) for i in range(ARITY.get(name, 0)))
    parameters = tuple(Parameter(node.name) for node in nodes)
    role = Role.CONDITION if name in ("p", "q") else Role.TRANSFORMER
    return evolve(Rule(name, Level(pattern=Pattern(nodes)), parameters, role=role), **changes)


def grammar(main, *procedures, rules=None, properties="", **settings):
    """`rules` defaults to all transformers; `properties` names the conditions to add."""
    rules = [name for name in EVENTS if name not in ("p", "q")] if rules is None else rules
    rules = tuple(rule(r) if isinstance(r, str) else r for r in (*rules, *properties))
    return Grammar("toy", rules, control=Control(main, procedures), settings=Settings(**settings))


def seq(*statements):
    return Block(statements)


def either(*options):
    return Choice(options)


def call(name, *arguments):
    """An argument is a number, "x", "out x" or None."""
    return Call(name, tuple(map(_argument, arguments)))


def function(name, *statements, formals=(), **changes):
    formals = tuple(Formal(f.removeprefix("out "), Sort.INT, f.startswith("out ")) for f in formals)
    return Procedure(name, formals, Block(statements), **changes)


def recipe(name, *statements, **changes):
    return function(name, *statements, recipe=True, **changes)


def _argument(given):
    if isinstance(given, str):
        return Write(given.removeprefix("out ")) if given.startswith("out ") else Read(given)
    return None if given is None else Value.of(given)
