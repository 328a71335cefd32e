"""A state space as a stream of states and labelled transitions."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from time import perf_counter

from groovepy.explore.machine import Machine
from groovepy.explore.steps import formatted
from groovepy.formats.spaces import Listing, Mark, TransitionLabel
from groovepy.kernel.batch import Status
from groovepy.kernel.brake import Brake
from groovepy.kernel.listing import Lister
from groovepy.kernel.store import Store
from groovepy.plan.plan import Plan
from groovepy.plan.values import FIRST_VALUE, NOTHING

Share = Callable[[float], None]  # hears how much of the work is done

LARGEST_CHUNK = 1024  # states; slow ones come in smaller chunks, so that Ctrl-C is heard


def listing(machine: Machine, store: Store, progress: Share | None = None) -> Listing:
    statuses = store.statuses.tobytes()
    transitions = _transitions(machine, store, statuses, progress or (lambda share: None))
    states = (marks(status, number == 0) for number, status in enumerate(statuses))
    counts = len(statuses), sum(store.counts.tolist())
    return Listing(machine.grammar.name, *counts, states, transitions)


@cache
def marks(status: int, is_start: bool) -> tuple[Mark, ...]:
    held: dict[Mark, object] = {
        "start": is_start,
        "final": status & Status.FINAL,
        "open": not status & Status.CLOSED,
        "result": status & Status.RESULT,
        "error": status & Status.VIOLATION,
    }
    return tuple(mark for mark, present in held.items() if present)


def _transitions(
    machine: Machine, store: Store, statuses: bytes, progress: Share
) -> Iterator[list[tuple[int, TransitionLabel, int]]]:
    lister, labels = Lister(store, machine.expander(Brake())), list[TransitionLabel]()

    def leaving(states: Sequence[int]) -> list[tuple[int, TransitionLabel, int]]:
        found = lister.transitions(states)
        for number in range(len(labels), lister.labels.count):
            action, *arguments = memoryview(lister.labels.get(number)).cast("Q")
            labels.append(_label(machine.plan, machine.plan.actions[action], arguments))
        return [*zip(found[::3], map(labels.__getitem__, found[1::3]), found[2::3], strict=True)]

    closed, rest, size = int(Status.CLOSED), range(len(statuses)), 1
    while rest:
        began, chunk, rest = perf_counter(), rest[:size], rest[size:]
        yield leaving([state for state in chunk if statuses[state] & closed])
        size = min(2 * size, LARGEST_CHUNK) if perf_counter() - began < 0.1 else (size + 1) // 2
        progress(chunk.stop / len(statuses))
    if any(lister.missing.tolist()):  # a limit struck while a state was being expanded
        parents = set(store.parents.tolist())
        waiting = store.states_with(Status.CLOSED, False)
        for state in sorted(waiting, key=lambda state: state not in parents):
            yield leaving([state])
            if not any(lister.missing.tolist()):
                return


def _label(plan: Plan, action: str, words: Sequence[int]) -> TransitionLabel:
    """As GROOVE spells it. Nodes have the names that they have in the graph of the state."""
    arguments = [
        f"n{word}" if word < FIRST_VALUE else "_" if word == NOTHING else plan.values.value(word)
        for word in words
    ]
    for rule in plan.grammar.rules:
        if rule.name == action and rule.transition_label:
            return TransitionLabel(action, formatted(rule.transition_label, arguments))
    listed = ",".join(map(str, arguments))
    return TransitionLabel(action, f"{action}({listed})" if arguments else action)
