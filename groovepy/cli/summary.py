"""The outcome of an exploration, in words."""

from groovepy.explore.space import StateSpace
from groovepy.explore.watch import Stop
from groovepy.model.wording import counted

_ENDINGS = {
    Stop.COMPLETE: "Complete: every reachable state was explored.",
    Stop.MAX_DEPTH: "Incomplete: stopped at the maximal depth.",
    Stop.MAX_STATES: "Incomplete: stopped at --max-states.",
    Stop.MAX_RESULTS: "Incomplete: stopped with enough results.",
    Stop.BOUND: "Incomplete: the states beyond a bound were not expanded.",
    Stop.END: "The derivation has come to its end.",
    Stop.CYCLE: "The derivation was stopped because it returned to an earlier state.",
    Stop.VIOLATION: "Incomplete: stopped at the first violation.",
    Stop.MAX_SECONDS: "Incomplete: stopped at --max-seconds.",
    Stop.MAX_MEMORY: (
        "Incomplete: stopped at the memory limit. The state space may be infinite.\n"
        "Bound it with --max-depth or --max-states, or allow more with --max-memory."
    ),
    Stop.INTERRUPTED: "Incomplete: interrupted.",
    Stop.UNFINISHED: "Incomplete: the saved run had not finished.",
}


def describe(name: str, space: StateSpace, by_action: bool = True) -> str:
    figures = space.summary()
    kinds = [f"{figures['final_states']} final"]
    kinds += [f"{n} {kind}" for kind in ("error", "open") if (n := figures[f"{kind}_states"])]
    if figures["result_states"] != figures["final_states"]:
        kinds.append(f"{figures['result_states']} meeting the goal")
    states = f"{counted(space.state_count, 'state')} ({', '.join(kinds)})"
    transitions = counted(space.transition_count, "transition")
    lines = [f"{name}: {states}, {transitions} in {space.seconds:.2f} s"]
    counts = space.transitions_by_action if by_action else {}
    width = len(str(max(counts.values(), default=0)))
    lines += [f"  {count:>{width}}  {action}" for action, count in counts.items()]
    lines += space._decisions.describe() if space._decisions else []
    lines.append(_ENDINGS[space.stop_reason])
    if folder := space._checkpoint:
        going_on = f" Go on with --resume {folder}" * (not space.complete)
        lines.append(f"The state space is saved in {folder}.{going_on}")
    if space._is_derivation and not space.complete:
        lines.append("Only one path was followed: its states may have other transitions.")
    if space.never_fired:
        so_far = "" if space.complete else " so far"
        lines.append(f"Never fired{so_far}: {', '.join(space.never_fired)}")
    return "\n".join(lines)
