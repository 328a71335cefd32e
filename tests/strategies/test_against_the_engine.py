"""Derivations of random grammars, on graphs large enough for long lists and hubs."""

import os
import re
from random import Random

import pytest
from attrs import evolve

from groovepy.formats.dsl.reader import parse_grammar
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind
from groovepy.model.problems import InputError
from groovepy.model.validation import check_graph
from groovepy.model.values import Value
from tests.oracle.generating import random_grammar
from tests.strategies.judge import judged

FIRST = int(os.environ.get("GROOVEPY_FIRST_SEED", 0))
COUNT = int(os.environ.get("GROOVEPY_SEEDS", 100))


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


TOYS = """
rule a { match n:N; forbid n.a; create n.a }
rule b { match n:N; delete n.a }
rule c { match n:N; where n.v < 2; set n.v = n.v + 1 }
rule d { match n:N { a, v = 2 }; delete n }
rule e priority 1 { match :N }
graph { :N { v = 0 }, :N { v = 1 } }
"""
EXTRAS = [
    "",
    "condition p { match :N { a } }",
    "never q policy remove { match :N { a, v = 1 } }",
    "never q { match :N { v = 2 }, :N { v = 2 } }",
]
FORMS = "@; @", "@; @; @", "@ | @", "try @ else @", "try @", "repeat @", "@*", "atomic { @; @ }"


def statement(random, calls, depth):
    if depth == 0 or random.random() < 0.2:
        return random.choice(calls)
    form = random.choice(FORMS)
    return "{ " + re.sub("@", lambda _: statement(random, calls, depth - 1), form) + " }"


@pytest.mark.parametrize("strategy", ["linear", "random"])
def test_control_programs(strategy):
    steps = 0
    for seed in range(FIRST, FIRST + COUNT):
        random = Random(seed)
        recipe = f"recipe r {{ {random.choice('ac')}; {statement(random, 'abcde', 2)} }}"
        text = f"{recipe}\ncontrol {{ {statement(random, 'abcderrr', 3)} }}"
        print(text := f"{text}\n{random.choice(EXTRAS)}")
        try:
            grammar = parse_grammar(TOYS + text)
        except InputError:  # such as a recipe that can never end
            continue
        steps += judged(grammar, strategy, seed=seed, max_depth=12).state_count
    assert steps > 2 * COUNT
