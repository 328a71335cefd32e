"""`system.properties`."""

from collections.abc import Mapping

from groovepy.formats.groove.report import Report, error
from groovepy.model.grammar import Grammar
from groovepy.model.rule import Policy
from groovepy.model.search import Goal, Search, Strategy
from groovepy.model.values import Family


def write_properties(grammar: Grammar, resources: Mapping[str, str], report: Report) -> str:
    """`resources` names the active graphs and programs. Defaults are left out."""
    settings = grammar.settings
    policies = [f"{r.name}:{r.policy}" for r in grammar.rules if r.policy is not Policy.ERROR]
    entries = {
        "grammarVersion": "3.11",
        "grooveVersion": "7.5.3",
        "remark": grammar.remark,
        **resources,
        "checkDangling": "true" * _checks_dangling(grammar),
        "checkIsomorphism": "false" * (not settings.isomorphism),
        "algebraFamily": settings.algebra * (settings.algebra is not Family.DEFAULT),
        "typePolicy": settings.type_policy * (settings.type_policy is not Policy.ERROR),
        "deadlockPolicy": "error" * settings.deadlock_is_error,
        "storeOutParameters": "true" * settings.store_out_parameters,
        "actionPolicy": " ".join(policies),
    }
    strategy, acceptor = _strategy(settings.search), _acceptor(settings.search.goal)
    if not (strategy and acceptor):
        report.warn("GROOVE has no strategy for these search settings, so they are left out", None)
    elif settings.search != Search():
        entries["explorationStrategy"] = f"{strategy} {acceptor} {settings.search.max_results or 0}"
    return "".join(f"{key}={_escaped(value)}\n" for key, value in entries.items() if value)


def _checks_dangling(grammar: Grammar) -> bool:
    erasers = {rule.check_dangling: rule for rule in grammar.rules if rule.root.delete_nodes}
    if len(erasers) > 1:
        message = (
            f"rule '{erasers[True].name}' refuses dangling edges and rule '{erasers[False].name}' "
            "does not, but GROOVE has one setting for all rules"
        )
        raise error(message, erasers[True].place, "forbid those edges in the rule instead")
    return True in erasers


def _strategy(search: Search) -> str | None:
    """GROOVE's bounds do not combine, and its depth-first search expands one level more."""
    name, edges = search.strategy, ",".join(f"{label}>{most}" for label, most in search.max_edges)
    if search == Search(name, goal=search.goal, max_results=search.max_results):
        return None if name is Strategy.BEST else name
    depth = search.max_depth and search.max_depth - (name is Strategy.DFS)
    if depth == 0 or name not in (Strategy.BFS, Strategy.DFS):
        return None
    if edges or search.max_nodes is not None:
        if name is Strategy.DFS or depth or search.stop_at or (edges and search.max_nodes):
            return None
        return f"cebound:{edges}" if edges else f"cnbound:{search.max_nodes}"
    if search.stop_at is None:
        return f"{name}:{depth}"
    condition = _literal(search.stop_at)
    return condition and f"uptorule:{name}{depth or ''}->{condition}"


def _acceptor(goal: Goal) -> str | None:
    if goal.operator in ("final", "any", "none"):
        return goal.operator
    if goal.operator == "fires":
        return f"ruleapp:{goal.rule}"
    if literal := _literal(goal):
        return f"inv:{literal}"
    formula = _formula(goal)
    return formula and f"formula:{formula}"


def _literal(goal: Goal) -> str | None:
    inner = goal.operands[0] if goal.operator == "not" else goal
    return "!" * (inner is not goal) + inner.rule if inner.operator == "matches" else None


def _formula(goal: Goal) -> str | None:
    """Each operator takes all that follows it, so only a rule can stand in front of one."""
    if goal.operator not in ("not", "and", "or") or not goal.operands:
        return goal.rule if goal.operator == "matches" else None
    *firsts, last = goal.operands
    rest = _formula(last)
    if rest is None or any(first.operator != "matches" for first in firsts):
        return None
    symbol = "&&" if goal.operator == "and" else "||"
    return "!" * (goal.operator == "not") + symbol.join([*(f.rule for f in firsts), rest])


def _escaped(value: str) -> str:
    """Java reads the file as Latin-1, so all that is not plain ASCII becomes UTF-16 units."""
    return "".join(
        character
        if " " <= character <= "~" and character != "\\"
        else {"\\": "\\\\", "\n": "\\n"}.get(character)
        or "\\u" + character.encode("utf-16-be", "replace").hex(" ", 2).replace(" ", "\\u")
        for character in value
    )
