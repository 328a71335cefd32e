"""Reads the labels of a drawn rule into a sketch."""

from collections import defaultdict

from groovepy.formats.groove.aspects import (
    LITERAL,
    PARAMETERS,
    QUANTIFIERS,
    RULE_PREFIXES,
    SORTS,
    Aspects,
    Mode,
    check_label,
    read_aspects,
)
from groovepy.formats.groove.expressions import declared_operator
from groovepy.formats.groove.gxl import Arrow, Drawing
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.routes import EMPTY, Relation, read_relation
from groovepy.formats.groove.sketch import Attribution, Item, Link, Scope, Sketch, edge_mode
from groovepy.formats.groove.syntax import Text
from groovepy.model.labels import Atom, Kind, Label, Wildcard, kind_of
from groovepy.model.problems import Place, did_you_mean
from groovepy.model.rule import Quantifier
from groovepy.model.values import Sort

_NODE_PREFIXES = QUANTIFIERS | PARAMETERS | {"id", "color", "prod"}
_ATTRIBUTE_PREFIXES = SORTS | {"let", "test", "pred", "arg"}


def sketch_rule(drawing: Drawing, report: Report) -> Sketch:
    """Labels with errors are left out. Attributes are noted, but not yet expanded."""
    on_nodes: dict[str, list[Aspects]] = defaultdict(list)
    on_edges: list[tuple[Arrow, Aspects]] = []
    for arrow in drawing.arrows:
        with report.catch():
            aspects = read_aspects(Text(drawing.file, arrow.label.strip()), RULE_PREFIXES, report)
            if _describes_node(aspects):
                on_nodes[arrow.source].append(aspects)
            elif not aspects.dropped:
                on_edges.append((arrow, aspects))
    sketcher = _Sketcher(drawing, report)
    # Nodes with an id come first, so that they are sure to get it as their name.
    for node in sorted(drawing.nodes, key=lambda node: not any(map(_id_of, on_nodes[node]))):
        sketcher.add_node(node, on_nodes[node])
    for arrow, aspects in on_edges:
        with report.catch():
            sketcher.add_edge(sketcher.items[arrow.source], aspects, sketcher.items[arrow.target])
    return sketcher.sketch


def _describes_node(aspects: Aspects) -> bool:
    text = str(aspects.text)
    if aspects.prefix in SORTS:
        return not text or not (aspects.mode or declared_operator(Sort(aspects.prefix), text))
    return aspects.prefix in _NODE_PREFIXES or (aspects.prefix is None and not text)


def _id_of(aspects: Aspects) -> str | None:
    if aspects.prefix in QUANTIFIERS:
        return aspects.level
    return str(aspects.text) if aspects.prefix == "id" else None


class _Sketcher:
    def __init__(self, drawing: Drawing, report: Report) -> None:
        self.report = report
        self.sketch = Sketch(Scope(Quantifier.EXISTS, Place(drawing.file)))
        self.items: dict[str, Item] = {}  # by GXL id
        self.nested: set[tuple[Item, str]] = set()
        self.shown: dict[str, list[str]] = defaultdict(list)
        for source, label, target in drawing.arrows:
            if source == target:
                self.shown[source].append(label)

    def add_node(self, node: str, labels: list[Aspects]) -> None:
        root = self.sketch.root
        name = self.sketch.names.fresh(next(filter(None, map(_id_of, labels)), node))
        item = Item(name, root, Place(root.place.file, text=", ".join(self.shown[node]) or None))
        self.items[node] = self.sketch.items[name] = item
        for aspects in labels:
            with self.report.catch():
                self.describe(item, aspects)
        with self.report.catch():
            _check_node(item)

    def describe(self, item: Item, aspects: Aspects) -> None:
        prefix = aspects.prefix
        if aspects.mode:
            if item.mode not in (Mode.USE, aspects.mode):
                raise error(f"this node is already '{item.mode}:'", aspects.place)
            if aspects.level and prefix not in QUANTIFIERS:
                raise error("a node joins a quantifier through an '@' edge", aspects.place)
            item.mode = aspects.mode
        if (name := _id_of(aspects)) and self.sketch.ids.setdefault(name, item) is not item:
            raise error(f"two nodes have the id '{name}'", aspects.place)
        if prefix in SORTS:
            if item.sort not in (None, prefix) or (item.definition and str(aspects.text)):
                raise error("this node already has a sort or a value", aspects.place)
            item.sort = Sort(prefix)
            item.definition = aspects if str(aspects.text) else item.definition
        elif prefix in QUANTIFIERS:
            if item.opens:
                raise error("this node already is a quantifier", aspects.place)
            item.opens = Scope(Quantifier(prefix), item.place, self.sketch.root)
        elif prefix in PARAMETERS:
            if item.parameter:
                raise error("this node already is a parameter", aspects.place)
            item.parameter = aspects
        elif prefix == "id":
            aspects.identifier()
        item.product |= prefix == "prod"
        item.coloured |= prefix == "color"

    def add_edge(self, source: Item, aspects: Aspects, target: Item) -> None:
        place = aspects.place
        if aspects.prefix in ("test", "pred") and source.opens:
            mode = aspects.mode or Mode.USE
        elif source.opens or target.opens or aspects.prefix == "nested":
            return self.nest(source, str(aspects.text), target, place)
        else:
            mode = edge_mode(aspects.mode, source, target, place)
        level = self.level_of(aspects)
        if aspects.prefix == "or":
            if source.mode is not Mode.NOT or target.mode is not Mode.NOT:
                raise error("an 'or:' edge must join two 'not:' nodes", place)
            self.sketch.alternatives.append((source, target))
        elif aspects.prefix in _ATTRIBUTE_PREFIXES:
            source.product |= aspects.prefix == "arg"
            self.sketch.attributions.append(Attribution(source, aspects, target, mode, level))
        else:
            literal = Relation(Label(Kind.EDGE, str(aspects.text)))
            relation = literal if aspects.prefix == LITERAL else read_relation(aspects.text)
            link = Link(source, relation, target, mode, place, level)
            if isinstance(relation.route, Label):
                check_label(relation.route, source is target, aspects.label, self.report)
            _check_link(link)
            self.sketch.links.append(link)

    def level_of(self, aspects: Aspects) -> Scope | None:
        if aspects.level is None:
            return None
        levels = {name: item.opens for name, item in self.sketch.ids.items() if item.opens}
        if aspects.level not in levels:
            hint = did_you_mean(aspects.level, levels)
            raise error(f"no quantifier is named '{aspects.level}'", aspects.place, hint)
        return levels[aspects.level]

    def nest(self, source: Item, label: str, target: Item, place: Place) -> None:
        label = "@" if label == "at" else label
        if (source, label) in self.nested:
            raise error(f"node {source.name} has more than one '{label}' edge", place)
        self.nested.add((source, label))
        if label == "@" and target.opens and not source.opens:
            source.scope = target.opens
        elif label == "in" and source.opens and target.opens:
            if source.opens in target.opens.chain():
                raise error("these quantifiers are inside each other", place)
            source.opens.parent = target.opens
        elif label == "count" and source.opens and target.sort is Sort.INT:
            source.opens.count = target
        else:
            hint = "draw node -@-> quantifier, quantifier -in-> quantifier, or forall -count-> int"
            raise error(f"'{label}' cannot join these two nodes", place, hint)


def _check_node(item: Item) -> None:
    if sum(map(bool, (item.sort, item.opens, item.product))) > 1:
        raise error("a node can be only one of a value, a product and a quantifier", item.place)
    if (item.sort or item.product) and item.mode not in (Mode.USE, Mode.NOT):
        raise error(f"a value or product cannot be '{item.mode}:'", item.place)
    if item.opens and (item.mode is not Mode.USE or item.parameter):
        raise error("a quantifier can have no role, and cannot be a parameter", item.place)
    if item.coloured and item.mode in (Mode.DEL, Mode.NOT):
        raise error(f"a '{item.mode}:' node cannot be given a colour", item.place)


def _check_link(link: Link) -> None:
    route, negated = link.relation
    single = isinstance(route, Atom) and not negated
    if (
        isinstance(route, Atom)
        and kind_of(route) is not Kind.EDGE
        and link.source is not link.target
    ):
        raise error(f"a {kind_of(route)} belongs on a node, not between two", link.place)
    if link.mode.created and isinstance(route, Wildcard) and not route.variable:
        raise error("a wildcard without a name cannot be created", link.place)
    if link.mode.created and not single and link.relation != Relation(EMPTY):
        raise error("a path cannot be created", link.place)
    if (
        link.mode is Mode.DEL
        and not single
        and Mode.DEL not in (link.source.mode, link.target.mode)
    ):
        raise error("a path cannot be deleted", link.place)
