"""Grammars whose states depend on all that a checkpoint has to remember."""

import groovepy

# Strings and reals that the grammar does not mention, and a rule with arguments.
WORDS = """
param size = 4
rule add_a(w) { match w:Word; where length(w.text) < size; set w.text = w.text + "a" }
rule add_b(w) { match w:Word; where length(w.text) < size; set w.text = "b" + w.text }
rule halve { match w:Word; where w.text == "ba", w.weight > 0.2; set w.weight = w.weight / 2.0 }
rule clear { match w:Word; where length(w.text) == size; set w.text = "" }
graph start { for i in 0..2 { w[i]:Word { text = "", weight = 1.0 } } }
"""

# A recipe, an atomic block, and a recursion that makes frames without end but for the counter.
ERRANDS = """
param most = 4
rule up   { match c:Counter; where c.n < most; set c.n = c.n + 1 }
rule down { match c:Counter; where c.n > 0; set c.n = c.n - 1 }
rule dot  { match c:Counter; where length(c.log) < 5; set c.log = c.log + "." }
rule dash { match c:Counter; where length(c.log) < 5; set c.log = c.log + "-" }
rule turn { match a:Seat -next-> b:Seat, a.here; delete a.here; create b.here }
rule idle { match :Counter, :Nobody }
recipe sign { turn; (dot | dash | idle) }
function left  { up; (left | right | sign); down }
function right { up; (left | right | atomic { turn; turn }); down; turn }
control { repeat (left | right) }
graph start {
  c:Counter { n = 0, log = "" }
  for i in 0..3 { s[i]:Seat { id = i } -next-> s[(i + 1) % 3] }
  s[0].here
}
"""

ENDLESS = """
rule left  { match c:Counter; set c.n = 2 * c.n }
rule right { match c:Counter; set c.n = 2 * c.n + 1 }
rule grow  { match c:Counter; set c.m = c.m + 1 }
graph start { c:Counter { n = 1, m = 0 }; for i in 0..20 { p[i]:Pad { id = i } } }
"""


def written(folder, text, name="sample"):
    path = folder / f"{name}.gg"
    path.write_text(text, encoding="utf-8")
    return path


def loaded(folder, name):
    text = {"words": WORDS, "errands": ERRANDS}.get(name)
    return groovepy.load(written(folder, text, name) if text else name)


def counts(summary):
    """All figures of a run that do not depend on how it went."""
    summary = summary if isinstance(summary, dict) else summary.summary()
    return {key: summary[key] for key in summary.keys() - {"seconds", "stored_bytes", "shards"}}
