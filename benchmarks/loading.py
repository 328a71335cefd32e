"""Time to load large `.gg` texts, at one size and at ten times that size."""

import sys

from measuring import print_heading, print_row, timed

from groovepy.formats.dsl.reader import parse_grammar
from groovepy.formats.dsl.writer import write_graph

RULE = """
rule step{i} {{
  match  a:Cell -next{i}-> b:Cell, a.busy
  forbid b -next{i}-> _
  where  a.size < {i}
  delete a.busy
  create b.busy, b -next{i}-> a
  set    a.size = a.size + 1
}}"""


def generated(nodes):
    return f"graph {{ for i in 0..{nodes} {{ c[i]:Cell {{ size = i }} -next-> c[i / 2] }} }}"


def written_out(nodes):
    return write_graph(parse_grammar(generated(nodes)).start).replace("[", "").replace("]", "")


def rules(count):
    return "graph { :Cell { busy, size = 0 } }" + "".join(RULE.format(i=i) for i in range(count))


def seconds(text, size):
    grammar, elapsed = timed(lambda: parse_grammar(text))
    assert size == (len(grammar.rules) or len(grammar.start.nodes))
    return elapsed


def main():
    scale = 100 if "--quick" in sys.argv else 1
    parse_grammar("graph {}")
    print_heading("Text", "Size", "Seconds", "At a tenth of the size")
    for name, make, size in (
        ("Nodes of a start graph, from a loop", generated, 100_000 // scale),
        ("The same graph, written out", written_out, 100_000 // scale),
        ("Rules", rules, 2_000 // scale),
    ):
        small, large = (seconds(make(n), n) for n in (size // 10, size))
        print_row(name, f"{size:,}", f"{large:.2f}", f"{small:.2f}")


if __name__ == "__main__":
    main()
