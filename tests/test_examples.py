"""The models under examples/, each held against a reckoning that does not use the engine."""

import pytest

import groovepy
from tests.running import CHECKOUT

EXAMPLES = CHECKOUT / "examples"


def example(name, **params):
    return groovepy.load(EXAMPLES / f"{name}.gg", params=params)


def verdicts(grammar, **options):
    return {result.property: result.holds for result in groovepy.check(grammar, **options)}


def reachable(start, successors):
    """The states, and the number of transitions."""
    seen, pending, transitions = {start}, [start], 0
    while pending:
        targets = list(successors(pending.pop()))
        transitions += len(targets)
        pending += set(targets) - seen
        seen.update(targets)
    return seen, transitions


def peterson_steps(state, program):
    places, turn = state

    def wants(process):
        return places[process] > program.index("ask")

    for me, other in (0, 1), (1, 0):
        line = program[places[me]]
        if places[me] == 0:
            yield state
        if line != "enter" or not wants(other) or turn == me:
            moved = tuple((at + (process == me)) % 4 for process, at in enumerate(places))
            yield moved, other if line == "defer" else turn


def test_peterson_has_the_states_of_the_program():
    program = ["ask", "defer", "enter", "leave"]
    states, transitions = reachable(((0, 0), 0), lambda state: peterson_steps(state, program))
    labels = sum(places[0] >= 2 for places, _ in states)  # `waits` and `inside`
    space = groovepy.explore(example("peterson"))
    assert (space.state_count, space.transition_count) == (20, 54)
    assert (len(states), transitions + labels) == (20, 54)


def test_peterson_is_safe_and_starves_nobody_on_fair_runs():
    grammar = example("peterson")
    assert verdicts(grammar) == {"no_starvation": True, "no_deadlock": True, "both_critical": True}
    assert groovepy.check(grammar, ltl="G (waits -> F inside)")[0].holds is False


def test_peterson_with_two_lines_swapped_lets_both_in():
    (violated,) = [r for r in groovepy.check(example("peterson", swapped=True)) if r.holds is False]
    actions = [step.action for step in violated.trace]
    assert violated.property == "both_critical"
    assert sorted(actions) == ["ask", "ask", "defer", "defer", "enter", "enter"]
    assert actions[:2] == ["defer", "defer"]


def hanoi_moves(discs, source, target, spare):
    if discs:
        yield from hanoi_moves(discs - 1, source, spare, target)
        yield f"move disc[{discs}] from {source} to {target}"
        yield from hanoi_moves(discs - 1, spare, target, source)


@pytest.mark.parametrize("discs", [1, 2, 3, 6])
def test_hanoi(discs):
    """A state has three moves, or two if all discs are on one peg."""
    solvable, never_spoilt = report = groovepy.check(example("hanoi", discs=discs))
    assert solvable.holds and never_spoilt.holds
    assert report.space.state_count == 3**discs
    assert report.space.transitions_by_action == {"move": 3 * 3**discs - 3, "solved": 1}
    assert [*map(str, solvable.trace)] == [*hanoi_moves(discs, "left", "right", "middle")]


# A tree maps the way to each node, such as (0, 1) for left and then right, to its key and colour.


def moved(tree, homes):
    """Moves subtrees, each given by the way to it. The longest way that fits counts."""

    def home(way):
        old = max((old for old in homes if way[: len(old)] == old), key=len, default=None)
        return way if old is None else homes[old] + way[len(old) :]

    return {home(way): node for way, node in tree.items()}


def rotated(tree, way):
    """The node at the end of this way takes the place of its parent."""
    top, near, far = way[:-1], way[-1], 1 - way[-1]
    lower = (*top, far)
    return moved(tree, {way: top, (*way, far): (*lower, near), top: lower})


def red_black_steps(state, keys):
    """`task` is a key on its way down, "fix" on the way up, or None between insertions."""
    tree, task, way = dict(state[0]), *state[1:]

    def paint(colour, *ways):
        tree.update({way: (tree[way][0], colour) for way in ways})

    def is_red(way):
        return way in tree and tree[way][1] == "red"

    if task is None:
        unused = set(range(keys)) - {key for key, _ in tree.values()}
        return [(state[0], key, ()) for key in unused]
    parent, grand = way[:-1], way[:-2]
    if task != "fix" and way in tree:
        way += (int(task > tree[way][0]),)
    elif task != "fix":
        tree[way], task = (task, "red"), "fix"
    elif not way or not is_red(parent):
        paint("black", ())
        task, way = None, ()
    elif is_red(uncle := (*grand, 1 - way[-2])):
        paint("black", parent, uncle)
        paint("red", way := grand)
    elif way[-1] != way[-2]:
        tree, way = rotated(tree, way), (*parent, way[-2])
    else:
        paint("black", parent)
        paint("red", grand)
        tree, way = rotated(tree, parent), parent
    return [(frozenset(tree.items()), task, way)]


@pytest.mark.parametrize(("keys", "state_count", "trees"), [(0, 1, 1), (5, 540, 6), (8, 18721, 48)])
def test_red_black_trees(keys, state_count, trees):
    states, steps = reachable((frozenset(), None, ()), lambda state: red_black_steps(state, keys))
    finished = [tree for tree, task, _ in states if task is None and len(tree) == keys]
    report = groovepy.check(example("red_black", keys=keys))
    assert report.holds and len(report) == 6
    assert report.space.state_count == len(states) == state_count
    assert len(report.space.final_states) == len(finished) == trees
    assert report.space.transition_count == steps + trees


@pytest.mark.parametrize(
    ("right", "wrong", "broken"),
    [
        ("n.seeking > n.key", "n.seeking != n.key", "out_of_order"),
        ("optional { delete top.red }", "", "red_root"),
        ("forbid :Node { red } -?-> n", "", "red_under_red"),
        ("grand.height + 1", "grand.height", "unbalanced"),
        ("create grand.red, ", "create ", "unbalanced"),
    ],
)
def test_each_red_black_invariant_catches_a_slip(tmp_path, right, wrong, broken):
    text = (EXAMPLES / "red_black.gg").read_text(encoding="utf-8")
    (tmp_path / "slip.gg").write_text(text.replace(right, wrong), encoding="utf-8")
    assert verdicts(groovepy.load(tmp_path / "slip.gg"))[broken] is False
