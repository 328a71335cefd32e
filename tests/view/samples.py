"""Grammars that several tests share."""

SCRIPT, DOT_END = "<script>window.hacked=1</script>", '"]; x [label="'
IMAGE = "<img src=x onerror=window.hacked=1>"

# Markup in every place where a grammar can have text.
HOSTILE = rf"""
# {SCRIPT}
rule `{IMAGE}` {{
  match  `{SCRIPT}` -`{DOT_END}`-> b
  forbid b.`{SCRIPT}`
  create b.`{SCRIPT}`, b -`</svg>&amp;\\N\u{{1}}`-> `{SCRIPT}`
}}
never `{SCRIPT}` {{ match a.`{SCRIPT}` }}
graph start {{ `{IMAGE}`:`{SCRIPT}` {{ text = "]]>{SCRIPT}" }} -`{DOT_END}`-> `{DOT_END}` }}
"""

COUNTER = """
rule count { match c:Counter; set c.value = c.value + 1 }
graph start { c:Counter { value = 0 } }
"""

LAMPS = """
rule light { match l:Lamp; delete l.dark; create l.lit }
graph start { for i in 0..3 { lamp[i]:Lamp { dark } } }
"""


def ring(size):
    return f"""
    rule hop {{ match a -next-> b; delete a.token; create b.token }}
    graph start {{ n[0].token; for i in 0..{size} {{ n[i] -next-> n[(i + 1) % {size}] }} }}
    """


def saved(folder, text, name="sample.gg"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name
