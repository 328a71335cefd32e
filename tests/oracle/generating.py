"""Random small grammars. Few labels and dense graphs make it likely that rules match."""

from itertools import count

from attrs import evolve, frozen
from hypothesis import strategies

from groovepy.model.grammar import Grammar, Settings
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import (
    Backwards,
    Chain,
    Either,
    ExactType,
    Kind,
    Label,
    Repeat,
    Wildcard,
    kind_of,
)
from groovepy.model.operators import operator
from groovepy.model.rule import (
    Binding,
    Edge,
    Fold,
    Level,
    Node,
    Parameter,
    Path,
    Pattern,
    Policy,
    Quantifier,
    Role,
    Rule,
)
from groovepy.model.types import EdgeType, Multiplicity, NodeType, TypeGraph
from groovepy.model.validation import check_graph, check_rule, validate
from groovepy.model.values import Apply, Family, Sort, Value
from tests.builders import on_ints

NAMES = {Kind.EDGE: ("e", "f"), Kind.FLAG: ("p", "q"), Kind.TYPE: ("A", "B", "C")}
NODE_TYPES = (
    NodeType("Any", abstract=True),
    NodeType("A", ("Any",)),
    NodeType("B", ("A",)),
    NodeType("C", ("Any",)),
)
NUMBER, WORD = Label(Kind.EDGE, "n"), Label(Kind.EDGE, "w")
ATTRIBUTES = {Sort.INT: NUMBER, Sort.STRING: WORD}
CONSTANTS = {Sort.INT: (0, 1, 2), Sort.STRING: ("", "a", "b")}
COMPARISONS = ("le", "ge", "neq", "eq", "lt", "gt")


def grammars():
    """The hypothesis strategy."""
    return strategies.randoms(use_true_random=False).map(random_grammar)


def random_grammar(random):
    """A validated grammar. Every other start graph has symmetries."""
    dice = _Dice(random)
    types = _types(dice) if dice.chance(35) else None
    start = _symmetric_graph(dice, types) if dice.chance(50) else _graph(dice, types, 2, 4)
    family = (
        dice.pick([Family.BIG, Family.POINT, Family.TERM]) if dice.chance(10) else Family.DEFAULT
    )
    policy = dice.pick([Policy.ERROR, Policy.REMOVE, Policy.OFF])
    if check_graph(start, types):
        policy = Policy.OFF
    rules = [_RuleMaker(dice, types).rule(f"r{n}") for n in range(dice.number(1, 3))]
    rules = tuple(rule for rule in rules if not check_rule(rule, types, family))
    settings = Settings(algebra=family, type_policy=policy)
    return validate(Grammar("random", rules, start, types, settings=settings))


@frozen
class _Dice:
    """Low throws give simple grammars, which is the way that hypothesis shrinks."""

    random: object

    def number(self, least, most):
        return self.random.randint(least, most)

    def chance(self, percent):
        return self.number(1, 100) > 100 - percent

    def pick(self, options):
        return options[self.number(0, len(options) - 1)]

    def some(self, options, percent):
        return tuple(option for option in options if self.chance(percent))

    def repeat(self, make, percent, most=1):
        return tuple(dict.fromkeys(make() for _ in self.some(range(most), percent)))

    def label(self, kind):
        return Label(kind, self.pick(NAMES[kind]))


def _types(dice):
    def limits():
        return (
            Multiplicity(dice.number(0, 1), dice.number(1, 3))
            if dice.chance(12)
            else Multiplicity()
        )

    edges = [
        EdgeType("Any", Label(Kind.EDGE, name), "Any", False, limits(), limits(), dice.chance(10))
        for name in NAMES[Kind.EDGE]
    ]
    edges += [EdgeType("Any", Label(Kind.FLAG, name), "Any") for name in NAMES[Kind.FLAG]]
    edges += [EdgeType("Any", label, sort, False, limits()) for sort, label in ATTRIBUTES.items()]
    return TypeGraph(NODE_TYPES, tuple(edges))


def _graph(dice, types, least, most):
    nodes = range(dice.number(least, most))
    density = dice.pick([5, 15, 30, 50])
    links = [(s, Label(Kind.EDGE, name), t) for s in nodes for name in "ef" for t in nodes]
    edges = list(dice.some(links, density))
    for node in nodes:
        loops = dice.some([Label(Kind.FLAG, name) for name in NAMES[Kind.FLAG]], density + 15)
        loops += dice.repeat(lambda: dice.label(Kind.TYPE), *((100, 1) if types else (60, 2)))
        edges += [(node, label, node) for label in loops]
        for sort, label in ATTRIBUTES.items():
            values = dice.some(CONSTANTS[sort], max(density, 25))
            edges += [(node, label, Value.of(data)) for data in values]
    return Graph(tuple(f"n{node}" for node in nodes), tuple(HostEdge(*edge) for edge in edges))


def _symmetric_graph(dice, types):
    """Copies of a small graph, joined in a ring or each to all others. Its node 0 may be shared."""
    motif = _graph(dice, types, 1, 2)
    size, shared = len(motif.nodes), len(motif.nodes) > 1 and dice.chance(50)
    copies = dice.number(2, 4 if size == 1 or shared else 3)

    def image(end, copy):
        if isinstance(end, Value) or (shared and end == 0):
            return end
        return end + copy % copies * (size - shared)

    def link():
        return dice.number(0, size - 1), dice.label(Kind.EDGE), dice.number(0, size - 1)

    shifted = [(edge, 0) for edge in motif.edges]
    for edge in dice.repeat(link, 45, most=2):
        shifted += [(edge, shift) for shift in (range(1, copies) if dice.chance(40) else [1])]
    edges = dict.fromkeys(
        HostEdge(image(source, copy), label, image(target, copy + shift))
        for copy in range(copies)
        for (source, label, target), shift in shifted
    )
    names = (f"n{node}" for node in range(image(size - 1, copies - 1) + 1))
    return Graph(tuple(names), tuple(edges))


@frozen
class _Scope:
    nodes: tuple = ()
    values: tuple = ()  # as nodes
    edges: tuple = ()
    created: tuple = ()

    def variables(self, kind):
        wildcards = [edge.label for edge in self.edges if isinstance(edge.label, Wildcard)]
        return [w.variable for w in wildcards if w.variable and w.kind is kind]


class _RuleMaker:
    def __init__(self, dice, types):
        self.dice, self.types = dice, types
        self.numbers = count()
        self.role = dice.pick(list(Role)[1:]) if dice.chance(20) else Role.TRANSFORMER

    def name(self, prefix):
        return f"{prefix}{next(self.numbers)}"

    def rule(self, name):
        dice, transformer = self.dice, self.role is Role.TRANSFORMER
        root = self.level(Quantifier.EXISTS, _Scope(), depth=0)
        matched = [node.name for node in root.pattern.nodes]
        parameters = dice.some([*matched, *(node.name for node in root.create_nodes)], 12)
        constraint = self.role in (Role.INVARIANT, Role.FORBIDDEN)
        return Rule(
            name,
            root,
            tuple(map(Parameter, parameters)),
            anchors=dice.some(matched, 6),
            role=self.role,
            policy=dice.pick(list(Policy)) if constraint else Policy.ERROR,
            priority=dice.number(1, 2) if transformer and dice.chance(20) else 0,
            injective=dice.chance(40),
            check_dangling=dice.chance(40),
            enabled=not dice.chance(3),
        )

    def level(self, quantifier, outer, depth):
        dice = self.dice
        pattern, scope = self.pattern(
            outer, dice.number(0, 2 if depth == 0 else 1) or dice.chance(60)
        )
        level = Level(quantifier, pattern, any_child=depth > 0 and dice.chance(50))
        acts = self.role is Role.TRANSFORMER and dice.chance(80)
        level = evolve(level, create_nodes=dice.repeat(lambda: Node(self.name("c")), 20 * acts))
        scope = evolve(scope, created=scope.created + tuple(n.name for n in level.create_nodes))
        for _ in range(dice.number(1, 2) * dice.chance((50, 45, 10, 0)[depth])):
            child = self.level(dice.pick(list(Quantifier)), scope, depth + 1)
            level = evolve(level, children=(*level.children, child))
            if child.quantifier.universal and dice.chance(50):
                level, scope = self.with_fold(level, scope)
        return self.with_changes(level, scope) if acts else level

    def pattern(self, outer, size, depth=0):
        """A pattern with `size` nodes of its own, and the scope within it."""
        dice = self.dice
        nodes = tuple(Node(self.name("x"), overlaps=dice.chance(15)) for _ in range(size))
        scope = evolve(outer, nodes=outer.nodes + tuple(node.name for node in nodes))
        if not scope.nodes:
            return Pattern(), scope
        edges = [
            Edge(n.name, self.atom(Kind.TYPE, scope, depth), n.name) for n in dice.some(nodes, 30)
        ]
        edges += dice.repeat(lambda: self.edge(scope, depth), 80 if depth else 35, most=2)
        values = dice.repeat(lambda: Node(self.name("v"), dice.pick([Sort.INT, *ATTRIBUTES])), 30)
        paths = dice.repeat(lambda: self.path(scope), 15)
        for value in values:
            owner, label = dice.pick(scope.nodes), ATTRIBUTES[value.sort]
            if dice.chance(15):
                paths += (Path(owner, Chain((self.route(scope), label)), value.name),)
            else:
                edges.append(
                    Edge(
                        owner,
                        self.atom(Kind.EDGE, scope, depth) if dice.chance(10) else label,
                        value.name,
                    )
                )
        scope = evolve(
            scope, values=scope.values + values, edges=scope.edges + (() if depth else tuple(edges))
        )
        pattern = Pattern(nodes + values, tuple(dict.fromkeys(edges)), paths)
        if dice.chance(25):
            pattern, scope = self.with_binding(pattern, scope)
        return self.with_conditions(pattern, scope, depth), scope

    def with_binding(self, pattern, scope):
        """Computes a new value, or compares one that is known."""
        sort = self.dice.pick([Sort.INT, *ATTRIBUTES])
        known = [value for value in scope.values if value.sort is sort]
        is_known = known and self.dice.chance(25)
        node = self.dice.pick(known) if is_known else Node(self.name("v"), sort)
        pattern = evolve(pattern, bindings=(Binding(node.name, self.expression(sort, scope)),))
        if is_known:
            return pattern, scope
        scope = evolve(scope, values=(*scope.values, node))
        return evolve(pattern, nodes=(*pattern.nodes, node)), scope

    def with_conditions(self, pattern, scope, depth):
        dice = self.dice

        def pair():
            names = [value.name for value in scope.values] if dice.chance(20) else []
            return dice.pick(names or scope.nodes), dice.pick(names or scope.nodes)

        def forbidden():
            return self.pattern(scope, dice.number(0, 1), depth + 1)[0]

        return evolve(
            pattern,
            tests=dice.repeat(lambda: self.test(scope), 35 * bool(scope.values)),
            same=dice.repeat(pair, 5),
            different=tuple(p for p in dice.repeat(pair, 20) if p[0] != p[1]),
            forbidden=dice.repeat(forbidden, (25, 25, 0)[depth]),
        )

    def edge(self, scope, depth):
        source = self.dice.pick(scope.nodes[::-1])
        kind = self.dice.pick([Kind.EDGE, Kind.EDGE, Kind.EDGE, Kind.FLAG, Kind.FLAG, Kind.TYPE])
        target = self.dice.pick(scope.nodes) if kind is Kind.EDGE else source
        return Edge(source, self.atom(kind, scope, depth), target)

    def atom(self, kind, scope, cannot_bind):
        dice = self.dice
        if not dice.chance(30):
            exact = kind is Kind.TYPE and dice.chance(25)
            return ExactType(dice.label(kind).name) if exact else dice.label(kind)
        fresh = [] if cannot_bind else [self.name("l")]
        variable = dice.pick([None, *fresh, *fresh, *scope.variables(kind)])
        only = dice.some(NAMES[kind], 70) or None if dice.chance(25) else None
        return Wildcard(kind, variable, only, () if only else dice.some(NAMES[kind], 15))

    def path(self, scope):
        return Path(self.dice.pick(scope.nodes), self.route(scope), self.dice.pick(scope.nodes))

    def route(self, scope, depth=0):
        dice = self.dice
        if depth == 3 or dice.chance(30 * depth):
            return self.atom(dice.pick([Kind.EDGE] * 4 + list(Kind)), scope, cannot_bind=True)
        form = dice.pick([Chain, Either, Backwards, Repeat])
        if form in (Chain, Either):
            size = 0 if form is Chain and dice.chance(10) else 2
            return form(tuple(self.route(scope, depth + 1) for _ in range(size)))
        inner = self.route(scope, depth + 1)
        return Repeat(inner, dice.chance(50)) if form is Repeat else Backwards(inner)

    def expression(self, sort, scope, depth=0):
        dice = self.dice
        if depth == 2 or not dice.chance(50):
            names = [value.name for value in scope.values if value.sort is sort]
            return (
                dice.pick(names)
                if names and dice.chance(70)
                else Value.of(dice.pick(CONSTANTS[sort]))
            )
        if sort is Sort.INT:
            name = dice.pick(["add", "sub", "mul", "div", "mod", "max", "length"])
            sorts = [Sort.STRING] if name == "length" else [sort, sort]
        else:
            name, sorts = dice.pick([("concat", [sort, sort]), ("toString", [Sort.INT])])
        arguments = tuple(self.expression(each, scope, depth + 1) for each in sorts)
        return Apply(operator(name, *sorts), arguments)

    def test(self, scope):
        value = self.dice.pick(scope.values)
        compare = operator(self.dice.pick(COMPARISONS), value.sort, value.sort)
        return Apply(compare, (value.name, self.expression(value.sort, scope, depth=1)))

    def with_fold(self, level, scope):
        """Gives the level's last child a fold, into a new value or one that is known."""
        dice, (*siblings, child) = self.dice, level.children
        names = ["count", "count", "sum", "prod"]
        names += ["bigmin", "bigmax", "bigand", "bigor"] * (
            child.quantifier is Quantifier.FORALL_NONEMPTY
        )
        name = dice.pick(names)
        inner = evolve(scope, values=scope.values + tuple(n for n in child.pattern.nodes if n.sort))
        argument = None if name == "count" else self.expression(Sort.INT, inner)
        known = [value.name for value in scope.values if value.sort is Sort.INT]
        pattern, result = level.pattern, self.name("k")
        if name in ("bigand", "bigor"):
            argument = on_ints(dice.pick(COMPARISONS), argument, 1)
            pattern = evolve(
                pattern,
                nodes=(*pattern.nodes, Node(result, Sort.BOOL)),
                tests=(*pattern.tests, result),
            )
        elif known and dice.chance(20):
            result = dice.pick(known)
        else:
            tests = dice.repeat(lambda: on_ints(dice.pick(COMPARISONS), result, 1), 40)
            pattern = evolve(
                pattern, nodes=(*pattern.nodes, Node(result, Sort.INT)), tests=pattern.tests + tests
            )
            scope = evolve(scope, values=(*scope.values, pattern.nodes[-1]))
        child = evolve(child, folds=(Fold(result, name, argument),))
        return evolve(level, pattern=pattern, children=(*siblings, child)), scope

    def with_changes(self, level, scope):
        dice, ends = self.dice, scope.nodes + scope.created
        own = [node.name for node in level.pattern.nodes if not node.sort]
        inherited = dice.some(scope.edges, 10)
        deletable = [
            edge
            for edge in dict.fromkeys(level.pattern.edges + inherited)
            if not (self.types and kind_of(edge.label) is Kind.TYPE)
        ]
        typed = level.create_nodes if self.types else dice.some(level.create_nodes, 50)
        created = [Edge(n.name, self.new_label(Kind.TYPE, scope), n.name) for n in typed]
        created += dice.repeat(lambda: self.new_edge(scope, ends), 40 * bool(ends), most=2)
        for value in dice.some(scope.values, 50 * bool(ends)):
            created.append(Edge(dice.pick(ends), ATTRIBUTES[value.sort], value.name))
        return evolve(
            level,
            delete_nodes=tuple(dict.fromkeys(dice.some(own, 20) + dice.some(scope.nodes, 3))),
            delete_edges=dice.some(deletable, 50),
            create_edges=tuple(dict.fromkeys(created)),
            merges=dice.repeat(lambda: (dice.pick(ends), dice.pick(ends)), 20 * (len(ends) > 1)),
        )

    def new_edge(self, scope, ends):
        kind = self.dice.pick([Kind.EDGE, Kind.FLAG] if self.types else [Kind.EDGE, *Kind])
        source = self.dice.pick(ends)
        target = self.dice.pick(ends) if kind is Kind.EDGE else source
        return Edge(source, self.new_label(kind, scope), target)

    def new_label(self, kind, scope):
        variables = scope.variables(kind)
        if variables and self.dice.chance(70):
            return Wildcard(kind, self.dice.pick(variables))
        return self.dice.label(kind)
