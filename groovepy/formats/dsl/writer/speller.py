"""Spells the nodes and values of one rule.

A rule is spelt twice. The first time counts the mentions of each node, so that the second time
only those nodes get a name that need one.
"""

import re
from collections import Counter, defaultdict

from groovepy.formats.dsl.rules.doubts import additions
from groovepy.formats.dsl.writer.expressions import Phrase, spell_expression
from groovepy.formats.dsl.writer.lexicon import Lexicon
from groovepy.formats.dsl.writer.names import choose_names, is_made_up, spell_name, suggest
from groovepy.formats.dsl.writer.text import word
from groovepy.formats.dsl.writer.values import Values, blocks
from groovepy.model.labels import Atom, Label
from groovepy.model.rule import Rule
from groovepy.model.values import Expression, Family, Sort


class Speller:
    def __init__(self, rule: Rule, lexicon: Lexicon, family: Family) -> None:
        self.rule = rule
        self.lexicon = lexicon
        self.family = family
        self.nodes = rule.nodes()
        self.values = Values(rule, lexicon)
        self.additions = additions(rule)
        self._is_draft = True
        self._names: dict[str, str] = {}
        self._mentions: Counter[str] = Counter()
        self._may_be_anonymous: set[str] = set()

    def name(self, node: str) -> str:
        self._mentions[node] += 1
        return self._names.get(node, node)

    def introduce(self, node: str, forbidden: bool) -> str:
        """The first mention of a node, which is empty if it is anonymous."""
        sort, overlaps = self.nodes[node].sort, self.nodes[node].overlaps and self.rule.injective
        if sort or overlaps or not (forbidden and self.rule.injective):
            self._may_be_anonymous.add(node)
        name = self.name(node)
        if sort:
            return f"{name}:{sort}"
        return f"any {name or '_'}" if overlaps and (name or not forbidden) else name

    def choose_names(self) -> None:
        marks: dict[str, list[Atom]] = defaultdict(list)
        incoming: dict[str, list[Atom]] = defaultdict(list)
        gathered: dict[str, str] = {}
        for block in blocks(self.rule.root):
            for edge in (*block.pattern.edges, *block.create_edges):
                (marks if edge.source == edge.target else incoming)[edge.target].append(edge.label)
            gathered |= {fold.node: fold.operator.removeprefix("big") for fold in block.folds}
        suggestions, own = {}, []
        for node, times in self._mentions.items():
            if not is_made_up(node) and spell_name(node) == node:
                own.append(node)
            elif times == 1 and node in self._may_be_anonymous:
                self._names[node] = ""
            else:
                fallback = gathered.get(node, "value" if self.nodes[node].sort else "n")
                suggestions[node] = suggest(marks[node], incoming[node], fallback)
        self._names |= choose_names(own, suggestions)
        self._is_draft = False

    def is_named(self, node: str) -> bool:
        return node not in self.values.inlined and node not in self.values.fields

    def field(self, owner: str, label: Label) -> str:
        return f"{self.name(owner)}.{word(label.name)}"

    def expression(self, expression: Expression) -> Phrase:
        return spell_expression(expression, self._variable, self.family)

    def attribute(self, label: Label, value: str) -> str:
        return f"{word(label.name)} = {self._value_for(label, value).text}"

    def addition(self, owner: str, label: Label, value: str) -> str:
        """An arrow shows that older values stay."""
        text = self._value_for(label, value).text
        bare = self.is_named(value) or re.fullmatch(r'-?[0-9.]+|true|false|"[^"]*"', text)
        return f"{self.name(owner)} -{word(label.name)}-> {text if bare else f'({text})'}"

    def _value_for(self, label: Label, value: str) -> Phrase:
        """A whole number could be taken for a real, where the attribute can be one."""
        phrase = self.expression(value)
        is_int = self.nodes[value].sort is Sort.INT and value in self.values.inlined
        if is_int and not self.lexicon.only(label.name, Sort.INT):
            phrase = phrase.of_sort(Sort.INT)
        return phrase

    def _variable(self, node: str) -> Phrase:
        if node in self.values.inlined:
            return self.expression(self.values.inlined[node])
        if node not in self.values.fields:
            return Phrase(self.name(node))
        (owner, label), sort = self.values.fields[node], self.nodes[node].sort
        assert sort
        phrase = Phrase(self.field(owner, label))
        if self.lexicon.evident(label.name, sort) or label.name in self.lexicon.stated:
            return phrase
        if not self._is_draft and self.lexicon.only(label.name, sort):
            self.lexicon.stated.add(label.name)
        return phrase.of_sort(sort)
