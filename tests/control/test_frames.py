"""What the kernel relies on, in large programs and in random ones."""

import random

import pytest

from groovepy.model.control import Atomic, Block, Call, Choice, Halt, If, Star, Until, While
from groovepy.model.problems import InputError
from groovepy.plan.control.frames import Automaton, Slot
from tests.control.interpreter import Space
from tests.control.toys import a, b, c, call, e, either, function, grammar, recipe, rule, seq, z

MANY = 2000
NAMES = [f"r{number:04}" for number in range(MANY)]
CALLS = [Call(name) for name in NAMES]


def rules_tried(automaton):
    """The rules of each attempt in the start state, if none applies."""
    frame, tried = automaton.frame(automaton.start), []
    while frame.no is not None:
        tried.append([step.rule for step in frame.steps])
        frame = automaton.frame(frame.no)
    return tried


def first_steps(automaton, count):
    """The steps of the run that always takes the first."""
    steps, number = [], automaton.start
    for _ in range(count):
        steps.append(automaton.frame(number).steps[0])
        number = steps[-1].target
    return steps


def test_many_rules():
    assert rules_tried(Automaton(grammar(None, rules=NAMES))) == [NAMES]


def test_many_priorities():
    rules = [rule(name, priority=-number) for number, name in enumerate(NAMES)]
    assert rules_tried(Automaton(grammar(None, rules=rules))) == [[name] for name in NAMES]


def test_many_alternatives():
    main = seq()
    for condition in reversed(CALLS):
        main = If(condition, e, main)
    assert rules_tried(Automaton(grammar(main, rules=["e", *NAMES]))) == [[n] for n in NAMES]


def test_a_long_loop():
    automaton = Automaton(grammar(While(seq(*CALLS)), rules=NAMES))
    steps = first_steps(automaton, MANY)
    assert [step.rule for step in steps] == NAMES
    assert steps[-1].target == automaton.start


def test_tail_calls_stay_on_the_stack():
    automaton = Automaton(grammar(call("f"), function("f", e, call("f"))))
    assert len({step.target for step in first_steps(automaton, MANY)}) == MANY


def test_recursion_before_any_rule_is_refused():
    with pytest.raises(InputError, match="calls itself"):
        Automaton(grammar(call("f"), function("f", call("f"), e)))


def test_summary():
    main = seq(call("pick", "out n"), call("add", "n", 1, None), call("pick", "n"))
    automaton = Automaton(grammar(main, recipe("unused", a, c), properties="q"))
    adds, picks = {("add", (True, True, False))}, {("pick", (False,)), ("pick", (True,))}
    assert automaton.calls == adds | picks | {("q", ())}
    assert (automaton.properties, automaton.transient) == (("q",), False)


def random_statement(rng, leaves, size, regular=False):
    if size <= 1:
        return rng.choice(leaves)
    split = rng.randrange(size)
    x, y = (random_statement(rng, leaves, part, regular) for part in (split, size - 1 - split))
    forms = [seq(x, y), seq(x, y), either(x, y), seq(Star(x), y)]
    if not regular:
        forms += [If(x, y), If(x, otherwise=y), While(x, y), Until(x, y), Atomic(seq(x, y))]
    return rng.choice(forms)


def runs(statement, length):
    """The words of a program that has only sequences, choices and stars, up to a length."""

    def product(left, right):
        return {x + y for x in left for y in right if len(x + y) <= length}

    words = {""}
    match statement:
        case Call(name):
            return {name}
        case Choice(options):
            return set().union(*(runs(option, length) for option in options))
        case Block(parts):
            for part in parts:
                words = product(words, runs(part, length))
        case Star(body):
            rounds = runs(body, length)
            for _ in range(length):
                words |= product(words, rounds)
    return words


@pytest.mark.parametrize("seed", range(100))
def test_regular_programs_have_the_runs_of_their_expression(seed):
    main = random_statement(random.Random(seed), [e, call("q"), seq()], 9, regular=True)
    space = Space(grammar(main, rules=["e", rule("q", role=rule("e").role)]))
    paths = {(space.start, "")}
    for _ in range(4):
        paths |= {(t, w + x) for end, w in paths for s, x, t in space.transitions if s == end}
    assert {word for end, word in paths if end in space.finals} == runs(main, 4)


@pytest.mark.parametrize("seed", range(200))
def test_frames_fit_together(seed):
    rng = random.Random(seed)
    pick = call("pick", "out n")
    leaves = [a, b, c, e, z, pick, call("show", "n"), Halt()]
    procedures = []
    for name, kind in zip("fgh", rng.choices([function, recipe], k=3), strict=True):
        body = seq(either(e, call("copy", "m", "out n")), random_statement(rng, leaves, 4))
        procedures.append(kind(name, body, formals=["m", "out n"]))
        leaves += [call(name, "n", "out n"), call(name, 1, None)]
    main = random_statement(rng, leaves, 8)
    automaton = Automaton(grammar(main, *procedures, properties="q" * (seed % 2)))
    widths, entries = {automaton.start: 0}, [automaton.start]
    for entry in entries:
        for step in checked_steps(automaton, entry, due=bool(automaton.properties)):
            sources = (*step.inputs, *step.variables, *(step.recipe_outputs or ()))
            assert all(s.index < widths[entry] for s in sources if isinstance(s, Slot))
            assert None not in step.variables
            assert (step.rule, tuple(i is not None for i in step.inputs)) in automaton.calls
            if step.target not in widths:
                entries.append(step.target)
            assert widths.setdefault(step.target, len(step.variables)) == len(step.variables)


def checked_steps(automaton, number, due):
    """The steps after any verdicts. Properties are due in the first frame with transience 0."""
    frame = automaton.frame(number)
    assert bool(frame.properties) == (due and not frame.transience)
    assert automaton.transient or not frame.transience
    for step in frame.steps:
        assert step.starts_recipe == (step.recipe is not None and not frame.internal)
        ends_recipe = step.recipe is not None and not automaton.frame(step.target).internal
        assert (step.recipe_outputs is not None) == ends_recipe
    yield from frame.properties + frame.steps
    for after in {frame.yes, frame.no} - {None}:
        ends_recipe = frame.internal and not automaton.frame(after).internal
        assert (automaton.frame(after).recipe_outputs is not None) == ends_recipe
        yield from checked_steps(automaton, after, due and not frame.properties)
