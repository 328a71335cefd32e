"""Small grammars whose state spaces can be worked out by hand."""

# A token walks from home to work, by way of the park or the shop.
COMMUTE = """
rule walk(from_here, to_there) {
  match  from_here -road-> to_there
  delete from_here.token
  create to_there.token
}
graph start {
  home { token } -road-> park { green } -road-> work
  home -road-> shop -road-> work
}
graph stuck { work { token } }
"""

# Each state has two children, for ever.
BINARY_TREE = """
rule left  { match c:Counter; set c.n = 2 * c.n }
rule right { match c:Counter; set c.n = 2 * c.n + 1 }
graph start { c:Counter { n = 1 } }
"""

COUNTER = """
param limit = 3
rule count { match c:Counter; where c.n < limit; set c.n = c.n + 1 }
graph start { c:Counter { n = 0 } }
"""

_CROWD = "graph start { for i in 0..60 { node[i]:Node { id = i } } }"
_EIGHT = "a:Node, b:Node, c:Node, d:Node, e:Node, f:Node, g:Node, h:Node"
_SUM = "a.id + b.id + c.id + d.id + e.id + f.id + g.id + h.id"

# None of these gets past its start state in a lifetime.
ENDLESS_STATES = {
    "failing matches": f"rule r {{ match {_EIGHT}; where {_SUM} < 0; delete a }}\n{_CROWD}",
    "events": f"rule r {{ match {_EIGHT}; delete a, b, c, d, e, f, g, h }}\n{_CROWD}",
    "negative condition": f"""
        rule r {{ forbid {{ match {_EIGHT}; where {_SUM} < 0 }}; create :Node }}
        {_CROWD}""",
    "constraint": f"never n {{ match {_EIGHT}; where {_SUM} < 0 }}\n{_CROWD}",
    "count": f"rule r {{ forall {{ match {_EIGHT}; gather k = count }}; where k < 0 }}\n{_CROWD}",
    "quantifier alternatives": f"""
        rule r {{ forall {{ match a:Node; exists {{ match b:Node; create a -to-> b }} }} }}
        {_CROWD}""",
    "recipe": """
        rule count { match c:Counter; set c.n = c.n + 1 }
        recipe for_ever { count; repeat count }
        graph start { c:Counter { n = 0 } }""",
}
