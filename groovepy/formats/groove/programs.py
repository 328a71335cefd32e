"""The syntax of control programs, and the names that they declare and use."""

from __future__ import annotations

from collections.abc import Iterator

from attrs import Factory, define

from groovepy.formats.files import SIGNS
from groovepy.formats.groove.expressions import EXPRESSION_RULES
from groovepy.formats.groove.report import error
from groovepy.formats.groove.syntax import Syntax, Text, parse

_WORD = rf"(?:(?!\d)[\w$][\w${SIGNS}-]*|`[^`\s]+`)"
_GRAMMAR = rf"""
start: package? import* (procedure | statement)*
package: "package" NAME ";"
import: "import" NAME ";"
procedure: (FUNCTION | RECIPE) NAME formals priority block
formals: "(" (formal ("," formal)*)? ")"
formal: OUT? type NAME
priority: ("priority" NUMBER)?
!type: "node" | "bool" | "int" | "real" | "string"

block: "{{" statement* "}}"
?statement: block | options ";"
    | "<" statement* ">" -> atomic
    | "halt" -> halt
    | type variables (":=" call)? ";" -> declaration
    | "alap" statement -> alap
    | (WHILE | UNTIL) "(" condition ")" statement -> loop
    | "do" statement (WHILE | UNTIL) "(" condition ")" -> do
    | "if" "(" condition ")" statement ("else" statement)? -> if
    | "try" statement ("else" statement)? -> try
    | "choice" statement ("or" statement)+ -> options
?condition: guard | guard ("|" guard)+ -> options
?guard: call | "true" -> block
?options: unit ("|" unit)*
?unit: primary | primary "*" -> star | primary "+" -> plus | "#" primary -> alap
?primary: "(" options ")" | call | variables ":=" call -> assignment
variables: NAME ("," NAME)*
call: NAME arguments?
arguments: "(" (argument ("," argument)*)? ")"
?argument: disjunction | "out" NAME -> output

FUNCTION: "function"
RECIPE: "recipe"
WHILE: "while"
UNTIL: "until"
OUT: "out"
NAME: /(\*\.)?{_WORD}(\.(\*\.)?{_WORD})*/
%ignore /\/\/[^\n]*/
%ignore /\/\*(.|\n)*?\*\//
{EXPRESSION_RULES}
"""


@define
class Program:
    package: str  # empty, or ending in a dot
    imports: dict[str, Syntax] = Factory(dict)  # by the last part of the name
    procedures: list[Syntax] = Factory(list)
    statements: list[Syntax] = Factory(list)

    def full_name(self, written: Syntax) -> str:
        """A dotted name is absolute. A simple one is imported, or belongs to the package."""
        name = plain(written)
        if "." in name:
            return name
        return plain(self.imports[name]) if name in self.imports else self.package + name

    def declared_name(self, procedure: Syntax) -> str:
        return self.package + plain(procedure.children[1])

    def calls(self, tree: Syntax) -> Iterator[str]:
        """The rules and procedures that are called by name within `tree`."""
        if tree.kind == "call" and not is_group(tree.children[0]):
            yield self.full_name(tree.children[0])
        for child in tree.children:
            yield from self.calls(child)


def parse_program(name: str, text: str, file: str) -> Program:
    tree = parse(_GRAMMAR, Text(file, text, has_lines=True), "control program")
    folder, dot, _ = name.rpartition(".")
    program = Program(folder + dot)
    for part in tree.children:
        if part.kind == "import":
            program.imports[plain(part.children[0]).rpartition(".")[2]] = part.children[0]
        elif part.kind == "procedure":
            program.procedures.append(part)
        elif part.kind != "package":
            program.statements.append(part)
        elif plain(part.children[0]) != folder:
            hint = f"write 'package {folder};'" if folder else "remove this line"
            raise error("the package must be the folder of the program", part.place, hint)
    return program


def plain(name: Syntax) -> str:
    """Backquotes let a keyword serve as a name."""
    return str(name).replace("`", "")


def is_group(name: Syntax) -> bool:
    return str(name).rpartition(".")[2] in ("any", "other")
