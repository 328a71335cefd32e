"""Each error and warning: its place (at the §), its cause and its likely fix."""

import pytest

from groovepy.formats.dsl.reader import parse_grammar
from tests.dsl.trying import check_problem, errors
from tests.running import groovepy

TYPES = "type P { flag on; n: int; next -> P }\n"

# Each line: the text, a part of the message, and a part of the hint.
IN_A_FILE = r"""
§start { a } | expected a declaration | graph start
§const n = 3 | expected a declaration | let n = 3
§class A {} | expected a declaration | type Cell
§Rule r {} | found 'Rule' | did you mean 'rule'
§// remark | found '/' | begins with #
rule r §{ match a | never closed | missing '}'
rule r {}§} | found '}' | closes nothing
rule get§-left {} | a modifier | backquotes
rule r priority§=2 {} | found '=' | priority 2
rule r disabled §disabled {} | given twice |
rule r(§n: real) { let n = "x" } | 'n' is not a real |
param n§: int = 3 | expected '=' | fixes its sort
let n = 1; let §n = 2 | already a param or constant |
let n = §3000000000 | too large for an int | algebra = big
let s = §"open | not closed |
let s = §"\q" | no escape \q |
let s = §'x' | found "'" | double quotes
let b = §True | no param or constant 'True' | did you mean 'true'
let l = [1]; let n = l[§1] | has no index 1 |
let l = 1; let n = l[§0] | not a list |
let l = [1]; let n = §l + 1 | found a list | [index]
let n = 1 §+ "a" | cannot take (int, string) | string(x)
let n = §lenght("a") | no function 'lenght' | did you mean 'length'
type A§, B | found ',' | of its own
type A §: B | found ':' | extends
type A { next: §A } | found 'A' | next -> Cell
type A { x: §float } | found 'float' | 'real'
type A { int §n } | found 'n' | size: int
type A { n: int §= 0 } | found '=' | in a graph or a rule
type A { flag on, n§: int } | found ':' | line of their own
type A { §next -> B } | unknown type 'B' | declare
graph g {}; graph §g {} | already a graph | rename
rule r {}; rule §r {} | already a rule | rename
property p: §"AG true" | found a string | ctl "AG
control §main {} | expected '{' | no name
control {}; §control {} | already a control program | function
rule a {}; control { a §a } | found 'a' | between the steps
rule a {}; control { alap §a } | found 'a' | 'repeat'
rule a {}; control { while a §do a } | found 'do' | braces
rule step {}; control { §stpe } | no rule, recipe or function | did you mean 'step'
function f priority §1 {} | no priority | recipe
settings { §max_dept = 1 } | no setting | did you mean 'max_depth'
settings { strategy = §deep } | no strategy 'deep' | bfs, dfs
settings { max_depth = -§1 } | cannot be negative |
settings { max_depth = 1; §max_depth = 2 } | set twice |
settings { §max_edges = 1 } | takes a [label] | max_edges[next]
settings { goal = §3 } | not a condition | matches(RULE)
"""

IN_A_GRAPH = """
a §-> b | found '->' | a -label-> b
a -§[e]-> b | expected a label | a -label-> b
a -has§-left-> b | found '-' | backquotes
a -has §left-> b | found 'left' | backquotes
a §b | found 'b' | comma
§1 -e-> b | expected a node | n[1]
create §a | found 'a' | only lists
a { n§: 1 } | found ':' | size = 3
a { state = §idle } | no param or constant | double quotes
a §\u2194 b | left right arrow |
a[1§..3] | found '..' | for i in
for i in 0..§=3 {} | found '=' | leaves out n
for i in §range(3) {} | no function | 0..n
for i in §3 {} | needs a range | 0..n
a[(0 - 1) §% 3] | index -1 is negative | (i + n - 1) % n
a[1 §/ 0] | has no value | divide by zero
if §1 {} | expected a bool |
a -§e*-> b | only stand in a rule | backquotes
a <-§e- 3 -f-> b | cannot start at a value | turn the edge
any §a | only stand in a rule |
"""

IN_A_TYPED_GRAPH = """
a:P; b:§Pp | unknown type 'Pp' | did you mean 'P'
a:P -next-> §b | no type | exactly one type
a:P, b:P; a -§nxet-> b | 'nxet' | did you mean 'next'
a:P { §n = "x" } | of sort int, not string | declaration
a:P; a.§of | 'of' | declare
"""

IN_A_RULE = """
§p:P | expected a clause | begin with 'match'
match§: p:P | no colon | remove it
match §{ p } | expected a node | no braces
match p:P §delete p | found 'delete' | new line
match p:P; §remove p | expected a clause | 'delete'
match p:P; §add p.on | expected a clause | 'create'
match p:P; §delte p | expected a clause | did you mean 'delete'
match p:P; §p.n = 1 | expected a clause | 'set'
§priority 2 | expected a clause | before the brace
match p:P, not §p.on | found 'p' | forbid
match p:P, p.n §> 1 | found '>' | 'where'
match p:P; where p.n §= 1 | found '=' | '=='
match p:P; where true §&& true | found '&' | 'and'
match p:P; where 0 < p.n §< 3 | found '<' | 'and'
match p:P; where p.n §in [1] | found 'in' | 'or'
match p:P; where p.next§.n > 0 | found '.' | node in between
match p:P; set p.n §+= 1 | found '+' | p.x + 1
match p:P; set p.n §:= 1 | found ':' | '='
match p:P; set p.on§; | expected '=' | 'create'
forall §p:P {} | found 'p' | stands inside
match p:§Q | unknown type 'Q' | declare
match p:P -§nxet-> :P | 'nxet' | did you mean 'next'
match p:P; delete p.§onn | 'onn' | did you mean 'on'
match p:P; where p.§nn > 0 | no type has an attribute | did you mean 'n'
match p:P; where p.§on | is a flag | 'match' or 'forbid'
match p:P; create p.§n | is an attribute | p.n = ...
match p:P; where p.§n | expected a bool |
match p:P { §n } | is an attribute | n = ...
match p:P; set p.n = 1§..6 | found '..' | match one
match p:P; set p.n = §"a" | expected an int |
match p:P; set p.n = 1, p.§n = 2 | set twice | at once
match p:P; where §"a":int > 0 | not an int | int(...)
match p:P, q:P; where §p < q | is a node | p.size
match p:P -next-> q; where §q > 1 | is a node | q:int
match phil:P; delete §phli | no node or value | did you mean 'phil'
match p:P; forbid q:P; delete §q | no node or value | only inside
delete §q | no node or value | match q:Type
match p:P; delete §p:P | without its type | give the type in 'match'
match p:P; delete p -next-> §_ | needs a name | match it first
create p:P; delete §p | new node | another name
create p:P; where p.§n > 0 | a new node |
create p:P; forall { match §p } | cannot be matched | rename
match p:P; create p -§next+-> p | cannot create a path | backquotes
match p:P; create any §q:P | only stand in 'match' |
match p:P; forall { match any §p; delete p } | where 'p' is introduced |
match p:P; forbid { §delete p } | can only hold |
match p:P; if p.§n > 1 {} | cannot be read here | 'where'
let x = 1; let §x = 2 | already a node or value | another name
let §x = x + 1 | depends on itself |
gather §n = count | inside a 'forall' |
forall { match p:P; gather n = §cuont } | cannot gather | did you mean 'count'
forall { match p:P; gather n = §sum } | one argument |
match p:P; where §sum(p.n) > 1 | no function | gather
match p:P; where not p.n §is 1 | whole test | ==
"""

WARNINGS = """
rule r { match a -§nxet-> b } | no graph has the edge | did you mean 'next'
rule r { match a; §forbid a.p, a.q } | all its parts together | its own 'forbid'
rule r { match a; create a.§n = 2 } | keeps the old one | 'set'
rule r { match a; set a.§m = 2 } | no node ever has | the first one
rule r { match a -§n-> b } | 'n' is an int, not an edge | x:int
rule r { match a; where a.§n > 0.5 } | 'n' is an int, not a real | real(...)
rule r { match a; where a.§next > 0 } | an edge to a node, not an int | a -next-> b
rule r { match a, §b; where a == b } | never the same | 'any'
invariant r { §forall { match a; where a.n < 3 } } | always succeeds | forbid the opposite
rule r { match cell; create cell -next-> §cel } | creates a new node | did you mean 'cell'
rule r { match a:A; create a -next-> §b } | creates a new node | match it first
graph g { a.n = 1; a.§n = 2 } | keeps the old one | if/then/else
graph g { for i in 0..2 { a -n-> §i } } | is a constant | (i) for its value
graph g { a.n = 1 §/ 0 } | error value |
graph g { for i in 0..2 { a[i]:A -next-> §a[i + 1] } } | 'a[2]' has no type | off by one
"""


def cases(table, before="", after=""):
    rows = ([cell.strip() for cell in line.rsplit("|", 2)] for line in table.strip().splitlines())
    return [pytest.param(before + text + after, *rest, id=text) for text, *rest in rows]


@pytest.mark.parametrize(
    ("marked", "message", "hint"),
    cases(IN_A_FILE)
    + cases(IN_A_GRAPH, "graph {\n  ", "\n}")
    + cases(IN_A_TYPED_GRAPH, TYPES + "graph {\n  ", "\n}")
    + cases(IN_A_RULE, TYPES + "rule r {\n  ", "\n}"),
)
def test_errors(marked, message, hint):
    (problem,) = errors(marked.replace("§", ""))
    check_problem(problem, marked, message, hint)


@pytest.mark.parametrize(
    ("marked", "message", "hint"), cases(WARNINGS, "graph { a:A { p, q, n = 1 } -next-> b }\n")
)
def test_warnings(marked, message, hint):
    (problem,) = parse_grammar(marked.replace("§", ""), "a.gg").warnings
    check_problem(problem, marked, message, hint)


@pytest.mark.parametrize(
    "clauses",
    [
        "match a; forbid { match a.p, a.q }",
        "match a; forbid a -next-> b, b.q",
        "match a; create a -n-> 2",
        "match a; forbid a.n; create a.n = 2",
        "match a; delete a.n; create a.n = 2",
        "match a; create a.m = 2",
        "match a:A; create a -next-> _",
        "match a, any b; where a == b",
        "forall { match a; exists { match a.p } }",
    ],
)
def test_no_warning_for_what_is_plainly_meant(clauses):
    text = f"graph {{ a:A {{ p, q, n = 1 }} -next-> b }}\nrule r {{ {clauses} }}"
    assert parse_grammar(text).warnings == ()


def test_the_sort_of_an_attribute_can_come_from_another_rule():
    reader = "rule r { match a, b; where a.x < b.x }\n"
    (problem,) = errors(reader)
    assert (problem.message, problem.hint[-7:]) == ("cannot tell the sort of a.x", "a.x:int")
    grammar = parse_grammar(reader + 'rule s { create _ { x = "s" } }')
    assert {node.sort for node in grammar.rules[0].root.pattern.nodes} == {None, "string"}


def test_all_errors_come_in_one_run_and_none_follows_from_another():
    text = """type P { flag on; next -> P }
param n = oops
rule one {
  match p:P -next- q:P
  delete p.on,
  create q.on
}
rule two { match p:P -nxet-> q:P }
rule three { match p:P; delete q
rule four { match p:P; delete q; for i in 0..n {} }
rule five { match p:P; delete q, r }
control { one; three; six }
graph { a:P { on = } }"""
    assert [problem.place.line for problem in errors(text)] == [2, 4, 5, 8, 9, 11, 11, 12, 13]


def test_as_the_user_sees_it(tmp_path):
    (tmp_path / "a.gg").write_text(TYPES + "rule r {\n\tmatch a:P -nxet-> b:P\n}\n")
    lines = groovepy("explore", "a.gg", cwd=tmp_path, status=2).stderr.splitlines()
    assert lines[0].startswith("a.gg:3:13: error: ")
    assert lines[1:] == [
        "        match a:P -nxet-> b:P",
        "                   ^^^^",
        "  hint: did you mean 'next'?",
    ]
