"""DIMACS: `p edge NODES EDGES`, then `e U V` for an edge, `a U V` for an arc, `n U COLOUR`."""

from groovepy.formats.plain.source import Source
from groovepy.model.plain import PlainGraph, Reading

_FORMS = {"p": "p edge NODES EDGES", "e": "e NODE NODE", "a": "a NODE NODE", "n": "n NODE COLOUR"}


def read(source: Source, reading: Reading) -> PlainGraph:
    graph, kinds = PlainGraph(reading), set()
    announced = header = 0
    for number, line in source.lines(comments=("c", "C", "#", "%")):
        kind, *fields = line.lower().split()
        if kind not in _FORMS:
            raise source.error("a DIMACS line starts with c, p, e, a or n", number)
        if (kind == "p") == bool(header):
            message = "this is a second p line" if header else "the p line must come first"
            raise source.error(message, number, f"start with '{_FORMS['p']}'")
        try:
            one, other = map(int, fields[1:3] if kind == "p" else fields[:2])
        except ValueError:
            raise source.error(f"expected '{_FORMS[kind]}', in whole numbers", number) from None
        if kind == "p":
            source.check_order(one, number)
            announced, header = other, number
            for node in range(1, one + 1):
                graph.add_node(node)
            continue
        for node in [one] if kind == "n" else [one, other]:
            if not 1 <= node <= graph.order:
                hint = f"the p line announces the nodes 1 to {graph.order}"
                raise source.error(f"there is no node {node}", number, hint)
        if kind == "n":
            graph.add_node(one, {"colour": other})
            continue
        kinds.add(kind)
        if len(kinds) > 1:
            raise source.error("this graph has both edges (e) and arcs (a)", number, "use one kind")
        weight = fields[2] if fields[2:] and reading.edge_label == "weight" else None
        graph.add_edge(one, other, weight)
    if not header:
        raise source.error("this file has no p line", 1, f"start with '{_FORMS['p']}'")
    found = len(graph.sources)
    if found < announced and 2 * found != announced:  # some writers count an edge at both ends
        message = f"this line announces {announced} edges, but the file has {found}"
        raise source.error(message, header, "it may have been cut off")
    if "a" in kinds:
        graph.direct()
    return graph
