"""What the properties of a grammar mean for its settings and its rules."""

from collections.abc import Collection, Mapping, Sequence

from attrs import evolve

from groovepy.formats.groove.exploration import read_search
from groovepy.formats.groove.properties import GROOVE_KEYS, Properties
from groovepy.formats.groove.report import Report
from groovepy.formats.groove.syntax import Text
from groovepy.model.grammar import Grammar, Settings
from groovepy.model.problems import did_you_mean
from groovepy.model.rule import Policy, Role, Rule
from groovepy.model.validation import validate
from groovepy.model.values import Family


def override(grammar: Grammar, overrides: Mapping[str, str]) -> Grammar:
    """Applies `-D` options to a grammar that did not come from GROOVE's files."""
    report = Report()
    properties = Properties(report)
    properties.override(overrides)
    for key in GROOVE_KEYS:
        if key in properties.entries:
            report.add(f"'{key}' applies only to GROOVE's .gps grammars", properties.place(key))
    rules = [
        evolve(
            rule,
            injective=properties.flag("matchInjective", rule.injective),
            check_dangling=properties.flag("checkDangling", rule.check_dangling),
        )
        for rule in schedule(grammar.rules, properties)
    ]
    check_policies(rules, properties)
    settings = read_settings(grammar.settings, properties)
    grammar = evolve(grammar, rules=tuple(rules), settings=settings)
    check_search(grammar, properties)
    report.check()
    return validate(grammar) if overrides else grammar


def read_settings(base: Settings, properties: Properties) -> Settings:
    search = base.search
    if strategy := properties.text("explorationStrategy"):
        with properties.report.catch():
            source = properties.entries["explorationStrategy"][1].file
            search = read_search(Text(source, strategy))
    type_policies = (Policy.ERROR, Policy.REMOVE, Policy.OFF)
    deadlock = Policy.ERROR if base.deadlock_is_error else Policy.OFF
    deadlock = properties.choice("deadlockPolicy", (Policy.OFF, Policy.ERROR), deadlock)
    return evolve(
        base,
        isomorphism=properties.flag("checkIsomorphism", base.isomorphism),
        algebra=properties.choice("algebraFamily", Family, base.algebra),
        type_policy=properties.choice("typePolicy", type_policies, base.type_policy),
        deadlock_is_error=deadlock is Policy.ERROR,
        store_out_parameters=properties.flag("storeOutParameters", base.store_out_parameters),
        search=search,
    )


def schedule(rules: Sequence[Rule], properties: Properties) -> list[Rule]:
    """Applies `ruleEnabling` and `actionPolicy`."""
    names = {rule.name for rule in rules}
    enabled, policies = _enabling(names, properties), _policies(names, properties)
    return [
        evolve(
            rule,
            enabled=enabled.get(rule.name, rule.enabled),
            policy=policies.get(rule.name, rule.policy),
        )
        for rule in rules
    ]


def check_policies(rules: Sequence[Rule], properties: Properties) -> None:
    for rule in rules:
        constraint = rule.role in (Role.INVARIANT, Role.FORBIDDEN)
        if not constraint and rule.policy is Policy.REMOVE:
            message = f"'{rule.name}' is a {rule.role}, so no state can violate it"
            hint = "make it an invariant or a forbidden rule, or use the policy 'off'"
            properties.report.add(message, properties.place("actionPolicy"), hint)


def check_search(grammar: Grammar, properties: Properties) -> None:
    """The exploration strategy can only name what the grammar has."""
    rules = {rule.name for rule in grammar.rules}
    recipes = {procedure.name for procedure in grammar.control.procedures if procedure.recipe}
    search = grammar.settings.search
    goals = [search.goal, search.stop_at] if properties.text("explorationStrategy") else []
    for goal in filter(None, goals):
        goals += goal.operands
        if goal.rule:
            names = rules | recipes if goal.operator == "fires" else rules
            _is_rule(goal.rule, names, "explorationStrategy", properties)


def _enabling(names: Collection[str], properties: Properties) -> dict[str, bool]:
    enabled = {}
    for word in properties.text("ruleEnabling").split():
        if word[0] not in "+-":
            message = f"'{word}' must begin with '+' or '-'"
            properties.report.add(message, properties.place("ruleEnabling"))
        elif _is_rule(word[1:], names, "ruleEnabling", properties):
            enabled[word[1:]] = word[0] == "+"
    return enabled


def _policies(names: Collection[str], properties: Properties) -> dict[str, Policy]:
    policies = {}
    for word in properties.text("actionPolicy").split():
        name, _, policy = word.rpartition(":")
        if policy not in tuple(Policy):
            hint = f"write rule:policy, with one of: {', '.join(Policy)}"
            properties.report.add(
                f"'{word}' is not a policy", properties.place("actionPolicy"), hint
            )
        elif _is_rule(name, names, "actionPolicy", properties):
            policies[name] = Policy(policy)
    return policies


def _is_rule(name: str, names: Collection[str], key: str, properties: Properties) -> bool:
    if name not in names:
        message = f"the grammar has no rule '{name}'"
        properties.report.add(message, properties.place(key), did_you_mean(name, names))
    return name in names
