"""Small transition systems as grammars, random formulas, and naive ways to evaluate them.

A formula is a name or a tuple `(operator, *operands)`. Nothing here shares code with `verify`.
"""

from typing import NamedTuple

import groovepy
from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.values import Value

ACTIONS, CONDITIONS = "abc", "pq"
RULES = "\n".join(
    [
        *(
            f"rule {a} {{ match t:Token -at-> x -{a}-> e -to-> any y; "
            "delete t -at-> x; create t -at-> y }"
            for a in ACTIONS
        ),
        *(f"condition {c} {{ match :Token -at-> x, x.{c} }}" for c in CONDITIONS),
        "graph start {}",
    ]
)


def load_text(folder, text, **options):
    path = folder / "model.gg"
    path.write_text(text, encoding="utf-8")
    return groovepy.load(path, **options)


class Kripke(NamedTuple):
    steps: list  # for each state, pairs of an action and a target
    conditions: list  # for each state, a set

    @staticmethod
    def random(rng, most=6):
        states = range(rng.randint(1, most))
        degrees = (rng.choice([0, 1, 1, 1, 2, 2, 2, 3]) for _ in states)
        steps = [[(rng.choice(ACTIONS), rng.choice(states)) for _ in range(d)] for d in degrees]
        return Kripke(steps, [{c for c in CONDITIONS if rng.random() < 0.5} for _ in states])

    def atoms(self, state):
        return self.conditions[state] | {action for action, _ in self.steps[state]}

    def successors(self, state):
        return {target for _, target in self.steps[state]}

    def graph(self):
        """A token on the state 0. Each step is a node between two states."""
        nodes = [*(f"s{state}" for state in range(len(self.steps))), "token"]
        token = len(nodes) - 1
        edges = [(token, Kind.TYPE, "Token", token), (token, Kind.EDGE, "at", 0)]
        for state, steps in enumerate(self.steps):
            edges.append((state, Kind.EDGE, "number", Value.of(state)))
            edges += [(state, Kind.FLAG, name, state) for name in sorted(self.conditions[state])]
            for action, target in steps:
                edges += [
                    (state, Kind.EDGE, action, len(nodes)),
                    (len(nodes), Kind.EDGE, "to", target),
                ]
                nodes.append(f"e{len(nodes)}")
        return Graph(tuple(nodes), tuple(HostEdge(s, Label(k, n), t) for s, k, n, t in edges))

    def explored(self, grammar, **options):
        model = grammar.with_start(self.graph())._model
        return run(model, Options(keep_transitions=True, workers=1, **options))

    def visited(self, trace):
        """The states of a trace, which must be a run of this system."""
        graphs = [trace.start, *(step.graph for step in trace)]
        states = [next(t for _, label, t in g.edges if label.name == "at") for g in graphs]
        assert states[0] == 0
        for source, step, target in zip(states, trace, states[1:], strict=False):
            assert (step.action, target) in self.steps[source]
        if trace.loop_start == len(trace):
            assert not self.steps[states[-1]]
        elif trace.loop_start is not None:
            assert states[trace.loop_start] == states[-1]
        return states


def random_formula(rng, depth, ctl):
    if depth == 0 or rng.random() < 0.1:
        return rng.choice([*"ppqqab", "true", "false"] if rng.random() < 0.3 else "ppqqa")
    operator = rng.choice(["!", "&", "|", "->", "<->", *"XFFGGUWRM"])
    count = 1 if operator in "!XFG" else 2
    formula = (operator, *(random_formula(rng, depth - 1, ctl) for _ in range(count)))
    return (rng.choice("AE"), formula) if ctl and operator.isalpha() else formula


def spell(formula):
    if isinstance(formula, str):
        return formula
    operator, *operands = formula
    if len(operands) == 1:
        return f"{operator}({spell(operands[0])})"
    return f"({spell(operands[0])}) {operator} ({spell(operands[1])})"


def satisfying(formula, atoms, successors):
    """The states where a CTL formula holds, by iterating to fixpoints.

    If each state has one successor, a bare temporal operator has its meaning in LTL.
    """
    states = set(range(len(atoms)))
    if isinstance(formula, str):
        return {s for s in states if formula == "true" or formula in atoms[s]}
    quantifier, (operator, *operands) = formula if formula[0] in ("A", "E") else ("A", formula)
    sets = [satisfying(operand, atoms, successors) for operand in operands]
    first, last = sets[0], sets[-1]
    plain = {"!": states - first, "&": first & last, "|": first | last}
    plain |= {"->": (states - first) | last, "<->": states - (first ^ last)}
    if operator in plain:
        return plain[operator]

    def before(goal):
        test = all if quantifier == "A" else any
        return {s for s in states if test(t in goal for t in successors[s])}

    if operator == "X":
        return before(first)
    stuck, weak = {s for s in states if not successors[s]}, operator in "GWR"
    found = states if weak else set()
    for _ in range(len(states) + 1):
        later = before(found) | stuck if weak else before(found) - stuck
        if operator in "FG":
            found = first | later if operator == "F" else first & later
        else:
            found = last | (first & later) if operator in "UW" else last & (first | later)
    return found


def holds_on_lasso(formula, system, states, loop_start):
    """After the last of the states comes the one at `loop_start`."""
    successors = [{index + 1} for index in range(len(states) - 1)] + [{loop_start}]
    return 0 in satisfying(formula, [system.atoms(state) for state in states], successors)


def is_fair(system, states, actions):
    """Whether a loop takes each action that all its states enable."""
    enabled = ({action for action, _ in system.steps[state]} for state in states)
    return set.intersection(*enabled) <= set(actions)


def lassos(system, longest):
    """Every lasso of at most this many states: its states, its loop's start, and if it is fair."""
    pending = [([0], [])]
    for states, actions in pending:
        for action, target in set(system.steps[states[-1]]) or [(None, states[-1])]:
            taken = [*actions, action]
            for index, state in enumerate(states):
                if state == target:
                    yield tuple(states), index, is_fair(system, states[index:], taken[index:])
            if len(states) < longest and action:
                pending.append(([*states, target], taken))
