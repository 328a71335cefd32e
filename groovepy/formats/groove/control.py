"""Control programs: from their syntax to the model."""

from collections.abc import Iterable, Iterator, Sequence

from attrs import frozen

from groovepy.formats.groove.expressions import Name, Reading, Typer
from groovepy.formats.groove.literals import literal
from groovepy.formats.groove.namespace import Namespace
from groovepy.formats.groove.programs import Program, is_group, plain
from groovepy.formats.groove.report import Report, error
from groovepy.formats.groove.syntax import Syntax, Text
from groovepy.model import control
from groovepy.model.algebra import evaluate, in_family
from groovepy.model.control import Argument, Block, Control, Statement
from groovepy.model.operators import OPERATORS
from groovepy.model.rule import Rule
from groovepy.model.values import Family, Sort, Value

_Arguments = tuple[Argument, ...] | None


def read_control(
    programs: Sequence[Program], rules: Sequence[Rule], family: Family, report: Report
) -> Control:
    namespace = Namespace(programs, rules, report)
    main = None
    procedures: list[control.Procedure] = []
    for program in programs:
        translator = _Translator(program, namespace, family, report)
        for imported in program.imports.values():
            namespace.knows(plain(imported), imported)
        procedures += map(translator.procedure, program.procedures)
        if program.statements:
            if main is not None:
                message = "only one active control program can have statements outside procedures"
                report.add(message, program.statements[0].place)
            main = translator.block(program.statements)
    return Control(main, tuple(procedures))


@frozen
class _Translator:
    program: Program
    namespace: Namespace
    family: Family
    report: Report

    def procedure(self, tree: Syntax) -> control.Procedure:
        kind, name, formals, priority, body = tree.children
        number = str(priority.children[0]) if priority.children else "0"
        if (
            not number.isdigit()
            or len(number) > 10
            or (priority.children and kind.kind != "RECIPE")
        ):
            self.report.add("only a recipe has a priority, which is a whole number", priority.place)
            number = "0"
        return control.Procedure(
            self.program.declared_name(tree),
            tuple(
                control.Formal(plain(variable), _sort(sort), out=bool(out))
                for *out, sort, variable in (formal.children for formal in formals.children)
            ),
            self.statement(body),
            recipe=kind.kind == "RECIPE",
            priority=int(number),
            place=name.place,
        )

    def block(self, trees: Iterable[Syntax]) -> Block:
        return Block(tuple(statement for tree in trees for statement in self.members(tree)))

    def members(self, tree: Syntax) -> Iterator[Statement]:
        """What a statement adds to its block: `int x := r;` is a declaration and a call."""
        if tree.kind != "declaration":
            yield self.statement(tree)
            return
        sort, variables, *calls = tree.children
        yield control.Declare(tuple(map(plain, variables.children)), _sort(sort), place=tree.place)
        yield from (self.call(call, variables) for call in calls)

    def statement(self, tree: Syntax) -> Statement:
        match tree.kind:
            case "block":
                return self.block(tree.children)
            case "declaration":
                return self.block([tree])
            case "atomic":
                return control.Atomic(self.block(tree.children))
            case "halt":
                return control.Halt()
            case "call":
                return self.call(tree, None)
            case "assignment":
                return self.call(tree.children[1], tree.children[0])
            case "loop":
                keyword, condition, body = tree.children
                return self.loop(keyword, condition, body, body_first=False)
            case "do":
                body, keyword, condition = tree.children
                return self.loop(keyword, condition, body, body_first=True)
        return _compound(tree.kind, [self.statement(child) for child in tree.children])

    def loop(self, keyword: Syntax, condition: Syntax, body: Syntax, body_first: bool) -> Statement:
        loop = control.While if keyword.kind == "WHILE" else control.Until
        return loop(self.statement(condition), self.statement(body), body_first)

    def call(self, tree: Syntax, targets: Syntax | None) -> Statement:
        """A faulty call is reported, and `halt` stands in for it."""
        written, *lists = tree.children
        group = is_group(written)
        names = (
            self.namespace.group(written, self.program)
            if group
            else (self.program.full_name(written),)
        )
        with self.report.catch():
            arguments = tuple(map(self.argument, lists[0].children)) if lists else None
            if all(self.namespace.knows(name, written) for name in names):
                if targets and names:
                    arguments = self.assign(names, arguments, targets)
                if group:
                    return control.AnyOf(names, arguments, place=tree.place)
                return control.Call(names[0], arguments, place=tree.place)
        return control.Halt()

    def assign(self, names: Sequence[str], arguments: _Arguments, targets: Syntax) -> _Arguments:
        """The variables before `:=` take the outputs, and the arguments fill the rest."""
        outputs = self.namespace.outputs[names[0]]
        if any(self.namespace.outputs[name] != outputs for name in names):
            raise error("the actions of this group differ in their outputs", targets.place)
        writes = [control.Write(plain(variable)) for variable in targets.children]
        inputs = [None] * outputs.count(False) if arguments is None else list(arguments)
        if (len(inputs), len(writes)) != (outputs.count(False), outputs.count(True)):
            counts = f"{outputs.count(False)} argument(s) and gives {outputs.count(True)} output(s)"
            raise error(f"'{names[0]}' takes {counts}", targets.place)
        return tuple(writes.pop(0) if output else inputs.pop(0) for output in outputs)

    def argument(self, tree: Syntax) -> Argument:
        if tree.kind == "output":
            return control.Write(plain(tree.children[0]))
        if tree.kind == "NAME" and not literal(str(tree), self.family):
            return None if str(tree) == "_" else control.Read(plain(tree))
        return self.constant(Typer(self.family, _refuse_variable, self.report).read(tree))

    def constant(self, reading: Reading) -> Value:
        if isinstance(reading, Value):
            return reading
        if isinstance(reading, Name) or reading.operator.name not in OPERATORS:
            raise error("this has no value in a control program", reading.text.place)
        values = [in_family(self.constant(part), self.family) for part in reading.arguments]
        return evaluate(reading.operator, values, self.family)


def _compound(kind: str, parts: list[Statement]) -> Statement:
    match kind:
        case "options":
            return control.Choice(tuple(parts))
        case "star" | "plus":
            return control.Star(parts[0], at_least_once=kind == "plus")
        case "alap":
            return control.While(parts[0])
        case "try":
            return control.If(parts[0], Block(), *parts[1:])
    return control.If(*parts)


def _sort(tree: Syntax) -> Sort | None:
    return None if str(tree) == "node" else Sort(str(tree))


def _refuse_variable(name: Text) -> list[Sort]:
    hint = "pass the variable as it is, and compute inside the rule"
    raise error("a variable cannot be part of a larger argument", name.place, hint)
