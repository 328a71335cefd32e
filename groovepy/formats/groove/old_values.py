"""Gives a sort to the `attr:` nodes of old rules, which stood for a value of any sort.

An operator decides the sort of its arguments and its result. Otherwise a node takes the sort of
the values that the labels of its edges lead to, anywhere in the grammar.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from groovepy.formats.groove.aspects import SORTS
from groovepy.formats.groove.expressions import declared_operator
from groovepy.formats.groove.gxl import Drawing
from groovepy.formats.groove.partition import Partition
from groovepy.formats.groove.report import Report
from groovepy.model.graph import Graph
from groovepy.model.problems import Place
from groovepy.model.values import Sort, Value

_MODE = re.compile(r"^(use|del|new|cnew|not)(=\w+)?:")

# A label, or a node as (file, GXL id).
_Element = str | tuple[str, str]


def sort_old_values(rules: Sequence[Drawing], start: Graph, report: Report) -> None:
    """Replaces each `attr:` whose sort is clear by `int:` or the like."""
    unsorted = {
        (rule.file, arrow.source): (rule, index)
        for rule in rules
        for index, arrow in enumerate(rule.arrows)
        if arrow.label == "attr:"
    }
    if not unsorted:
        return
    groups: Partition[_Element] = Partition()
    sorts: dict[_Element, set[Sort]] = defaultdict(set)
    for edge in start.edges:
        if isinstance(edge.target, Value):
            sorts[edge.label.name].add(edge.target.sort)
    for rule in rules:
        for node, sort in _evident_sorts(rule):
            sorts[rule.file, node].add(sort)
        for source, label, target in rule.arrows:
            end, name = (rule.file, target), _MODE.sub("", label)
            if source != target and ":" not in name and (end in unsorted or end in sorts):
                groups.join(name, end)
    for key, (rule, index) in unsorted.items():
        found = sorts[key] or {sort for element in groups.block(key) for sort in sorts[element]}
        if len(found) <= 1:  # with no value to find, any sort will do
            sort = min(found, default=Sort.STRING)
            rule.arrows[index] = rule.arrows[index]._replace(label=f"{sort}:")
            report.old_form("'attr:'", Place(rule.file, text="attr:"), "write a sort, as in 'int:'")


def _evident_sorts(rule: Drawing) -> Iterator[tuple[str, Sort]]:
    arrows = [arrow._replace(label=_MODE.sub("", arrow.label)) for arrow in rule.arrows]
    for source, label, target in arrows:
        prefix, colon, name = label.partition(":")
        if not colon or prefix not in SORTS:
            continue
        if source == target:
            yield source, Sort(prefix)
        elif operator := declared_operator(Sort(prefix), name):
            yield target, operator.result
            for number, sort in enumerate(operator.arguments):
                argument = (source, f"arg:{number}")
                yield from ((arrow.target, sort) for arrow in arrows if arrow[:2] == argument)
