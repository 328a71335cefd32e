"""The result of a check in a few words, for the view and for the report."""

from groovepy.verify.results import Result

_SUBJECTS = {"invariant": "always ", "forbidden": "never "}


def subject(result: Result) -> str:
    text = _SUBJECTS.get(result.kind, "") + result.property
    text += f": {result.formula}" * (result.formula not in ("", result.property))
    return text + " (on weakly fair runs)" * (bool(result.fair) and "$fair" not in text)


def story(result: Result) -> str:
    """What kind of trace it has, and how that ends."""
    trace = result.trace
    if trace is None:
        return "What was explored does not settle it." if result.holds is None else ""
    sentences = [f"{heading[:-1]}." for heading in result._heading(trace)]
    where = "In the last state" if trace else "In the start state"
    if loop_start(result) is not None:
        where = "Throughout the loop"
        renamed = ", ".join(f"{new} for {old}" for old, new in [*trace.renaming.items()][:4])
        more = " and so on" * (len(trace.renaming) > 4)
        sentences += [f"It closes with {renamed}{more}."] * bool(renamed)
    sentences += [f"{where} {trace.remark}."] * bool(trace.remark)
    sentences += ["No rule applies, so the run stays there."] * (trace.loop_start == len(trace))
    return " ".join(sentences)


def loop_start(result: Result) -> int | None:
    """The number of steps before the loop, if there is a loop with steps in it."""
    trace = result.trace
    return trace.loop_start if trace and trace.loop_start != len(trace) else None
