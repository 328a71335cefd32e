"""The names that a block of a rule can see, and the pattern that it builds."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator

from groovepy.formats.dsl import syntax
from groovepy.formats.dsl.constants import Constants
from groovepy.formats.dsl.report import Report, error
from groovepy.formats.dsl.vocabulary import Meaning, Usage, Vocabulary
from groovepy.model.labels import Kind, Label
from groovepy.model.problems import Place, did_you_mean
from groovepy.model.rule import Binding, Edge, Fold, Node, Path, Pattern
from groovepy.model.values import Expression, Sort


class RuleContext:
    """What the blocks of one rule share."""

    def __init__(self, constants: Constants, vocabulary: Vocabulary) -> None:
        self.constants = constants
        self.vocabulary = vocabulary
        self.report = Report()
        self.usages: set[Usage] = set()
        self.added: list[Edge] = []  # the attributes that are created with `=`
        self.consulted: dict[str, Meaning] = {}  # the rule is read again if these change
        self._names: set[str] = set()
        self._repeats: Counter[str] = Counter()

    def meaning(self, name: str) -> Meaning:
        return self.consulted.setdefault(name, self.vocabulary.meaning(name))

    def unique(self, wanted: str) -> str:
        """Blocks beside each other may use one name for different nodes; the model may not."""
        name = wanted
        while not name or name in self._names:
            self._repeats[wanted] += 1
            name = f"{wanted}#{self._repeats[wanted] + bool(wanted)}"
        self._names.add(name)
        return name


class Variable:
    """A node or a value of the rule."""

    def __init__(self, name: str, place: Place, sort: Sort | None = None) -> None:
        self.name = name
        self.place = place
        self.sort = sort
        self.types: list[str] = []
        self.overlaps = False
        self.created = False
        self.define: Callable[[], None] | None = None  # finds the sort of a `let` or a `gather`
        self._busy = False

    @property
    def is_value(self) -> bool:
        return self.sort is not None or self.define is not None

    def value_sort(self) -> Sort:
        """The sort of a value. Definitions run on first use, so their order does not matter."""
        if self.sort is None and self.define is not None:
            if self._busy:
                raise error(f"'{self.name}' has no value: it depends on itself", self.place)
            self._busy = True
            try:
                self.define()
            finally:
                self._busy = False
        assert self.sort is not None
        return self.sort

    def node(self) -> Node:
        return Node(self.name, self.sort, self.overlaps, place=self.place)


class Scope:
    """A rule, a quantifier or a `forbid`."""

    def __init__(
        self,
        context: RuleContext,
        body: tuple[syntax.Statement, ...],
        parent: Scope | None = None,
        opener: syntax.Forbid | syntax.Quantified | None = None,
    ) -> None:
        self.context = context
        self.body = body
        self.parent = parent
        self.opener = opener
        self.inner: list[Scope] = []
        self.any_child = False
        self.names: dict[str, Variable] = {}
        self.variables: list[Variable] = []
        self.mentioned: set[tuple[str, str]] = set()  # attributes that this block itself reads
        self.fields: dict[tuple[str, str], list[Variable]] = {}
        self.computed: dict[Expression, Variable] = {}
        self.edges: dict[Edge, None] = {}
        self.paths: list[Path] = []
        self.bindings: list[Binding] = []
        self.tests: list[Expression] = []
        self.same: list[tuple[str, str]] = []
        self.different: list[tuple[str, str]] = []
        self.negated: list[Pattern] = []  # from the logic of `where` clauses
        self.folds: list[Fold] = []

    @property
    def forbids(self) -> bool:
        return isinstance(self.opener, syntax.Forbid)

    def clauses(self, *keywords: str) -> Iterator[syntax.Clause]:
        return (c for c in self.body if isinstance(c, syntax.Clause) and c.keyword in keywords)

    def outwards(self) -> Iterator[Scope]:
        yield self
        if self.parent:
            yield from self.parent.outwards()

    def find(self, name: str) -> Variable | None:
        """A `forbid` does not see the nodes that are yet to be created."""
        for scope in self.outwards():
            variable = scope.names.get(name)
            if variable and not (variable.created and self.forbids):
                return variable
        return None

    def get(self, reference: syntax.Reference) -> Variable:
        name = reference.name
        if variable := self.find(name):
            return variable
        visible = [*self.context.constants.values, *(n for s in self.outwards() for n in s.names)]
        hint = did_you_mean(name, [*visible, "true", "false"])
        hint = (
            hint or f"introduce it: match {name}:Type for a node, let {name} = p.size for a value"
        )
        if any(name in scope.names for scope in self.inner):
            hint = "a name from a 'forbid' or a quantifier is known only inside it"
        raise error(f"there is no node or value '{name}' here", reference.place, hint)

    def declare(self, name: str | None, place: Place, sort: Sort | None = None) -> Variable:
        variable = Variable(self.context.unique(name or ""), place, sort)
        self.variables.append(variable)
        if name is not None:
            self.names[name] = variable
        return variable

    def field_home(self, owner: str, attribute: str) -> Scope:
        """All mentions of `p.x` are one value, which the outermost block that reads it matches."""
        node = self.find(owner)
        readers = [s for s in self.outwards() if (owner, attribute) in s.mentioned]
        return next((s for s in reversed(readers) if s.find(owner) is node), self)

    def field(self, field: syntax.Field, sort: Sort) -> Variable:
        owner, home = self.get(field.owner), self.field_home(field.owner.name, field.name)
        known = home.fields.setdefault((owner.name, field.name), [])
        variable = next((variable for variable in known if variable.sort is sort), None)
        if variable is None:
            variable = Variable(
                self.context.unique(f"{owner.name}.{field.name}"), field.place, sort
            )
            known.append(variable)
            home.variables.append(variable)
            label = Label(Kind.EDGE, field.name)
            home.edges[Edge(owner.name, label, variable.name, place=field.place)] = None
            self.context.usages.add(Usage(field.name, sort, made=False))
        return variable

    def value_node(self, expression: Expression, sort: Sort, place: Place) -> Variable:
        """A node that holds the value of an expression."""
        if isinstance(expression, str):
            return Variable(expression, place, sort)
        if expression not in self.computed:
            variable = self.computed[expression] = self.declare(None, place, sort)
            self.bindings.append(Binding(variable.name, expression, place=place))
        return self.computed[expression]

    def pattern(self) -> Pattern:
        return Pattern(
            tuple(variable.node() for variable in self.variables if not variable.created),
            tuple(self.edges),
            tuple(self.paths),
            tuple(self.bindings),
            tuple(self.tests),
            tuple(self.same),
            tuple(self.different),
            (*self.negated, *(scope.pattern() for scope in self.inner if scope.forbids)),
        )
