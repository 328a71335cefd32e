"""Derivations of random grammars, on graphs large enough for long lists and hubs."""

import os
from random import Random

import pytest
from attrs import evolve

from groovepy.model import control
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind
from groovepy.model.problems import InputError
from groovepy.model.rule import Policy, Role
from groovepy.model.validation import check_graph, validate
from groovepy.model.values import Value
from tests.oracle.generating import random_grammar
from tests.strategies.judge import judged

FIRST = int(os.environ.get("GROOVEPY_FIRST_SEED", 0))
COUNT = int(os.environ.get("GROOVEPY_SEEDS", 150))


def enlarged(grammar, random):
    """Copies of the start graph, in which some edges lead from or to the first copy."""
    size, copies, edges = len(grammar.start.nodes), random.randint(1, 8), []
    for copy in range(copies):
        for source, label, target in grammar.start.edges:
            ends = [source + copy * size, target]
            if not isinstance(target, Value):
                ends[1] += copy * size
                if label.kind is Kind.EDGE and source != target and random.random() < 0.5:
                    ends[random.randint(0, 1)] %= size
            if label.kind is Kind.TYPE or random.random() < 0.9:
                edges.append(HostEdge(ends[0], label, ends[1]))
    start = Graph(tuple(f"v{n}" for n in range(size * copies)), tuple(dict.fromkeys(edges)))
    return grammar if check_graph(start, grammar.types) else evolve(grammar, start=start)


def statement(random, names, depth):
    def part():
        return statement(random, names, depth - 1)

    call = control.Call(random.choice(names))
    kinds = [
        lambda: control.Block((part(), part())),
        lambda: control.Block((part(), part(), call)),
        lambda: control.Choice((part(), part())),
        lambda: control.If(part(), control.Block(), part()),
        lambda: control.If(call, part(), part()),
        lambda: control.Atomic(control.Block((call, part()))),
        lambda: call,
    ]
    return random.choice(kinds)() if depth else call


def controlled(grammar, random):
    names = [r.name for r in grammar.rules if r.role is Role.TRANSFORMER and r.policy != Policy.OFF]
    if not names:
        return grammar
    recipe = control.Procedure("recipe", (), statement(random, names, 1), recipe=True)
    main = random.choice([control.While, control.Star])(statement(random, [*names, "recipe"], 2))
    try:
        return validate(evolve(grammar, control=control.Control(main, (recipe,))))
    except InputError:
        return grammar


def is_affordable(grammar):
    """A choice within a `forall` gives exponentially many events."""
    levels = [level for rule in grammar.rules for level in rule.root.walk()]
    return not any(level.quantifier.universal and level.children for level in levels)


@pytest.mark.parametrize("strategy", ["linear", "random"])
def test_default_control(strategy):
    steps = 0
    for seed in range(FIRST, FIRST + COUNT):
        print(seed)
        random = Random(seed)
        grammar = random_grammar(random)
        grammar = enlarged(grammar, random) if is_affordable(grammar) else grammar
        depth, nodes = (25, 40) if is_affordable(grammar) else (3, 5)
        steps += judged(grammar, strategy, seed=seed, max_depth=depth, max_nodes=nodes).state_count
    assert steps > 2 * COUNT


@pytest.mark.parametrize("strategy", ["linear", "random"])
def test_control_programs(strategy):
    steps = 0
    for seed in range(FIRST, FIRST + COUNT):
        print(seed)
        random = Random(seed)
        grammar = random_grammar(random)
        if not any(level.children for rule in grammar.rules for level in rule.root.walk()):
            grammar = controlled(grammar, random)
            steps += judged(grammar, strategy, seed=seed, max_depth=8, max_nodes=6).state_count
    assert steps > COUNT // 2
