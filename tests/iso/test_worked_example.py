"""Tables 4 to 8 of Anyzewski (2016), on the graph of her Figure 7."""

from groovepy.iso.filters.degree import Degrees
from groovepy.iso.filters.power import Powers
from groovepy.iso.filters.sequence import LabelSequences, label_hash
from tests.iso.graphs import graph_of, on_bench

LINKS = [(0, 1), (0, 2), (1, 4), (2, 4)]
EDGES = [*((a, "link", b) for pair in LINKS for a, b in (pair, pair[::-1])), (3, "active", 1)]
LOOPS = [*((node, "node", node) for node in range(5)), *((3, name, 3) for name in "abc")]
WHOLE, WITHOUT_LOOPS = on_bench(graph_of(5, EDGES + LOOPS), graph_of(5, EDGES))


def in_then_out(rows):
    """Our columns in the thesis's order."""
    return [[row[column ^ 1] for column in range(len(row))] for row in rows]


def neighbours(graph):
    edges = graph.edges()
    return [
        ({s for s, _, t in edges if t == node}, {t for s, _, t in edges if s == node})
        for node in range(5)
    ]


def test_table_4():
    assert neighbours(WITHOUT_LOOPS) == [
        ({1, 2}, {1, 2}),
        ({0, 3, 4}, {0, 4}),
        ({0, 4}, {0, 4}),
        (set(), {1}),
        ({1, 2}, {1, 2}),
    ]


def test_table_5():
    """The thesis has 5 for the last of n1, but its successors n0 and n4 have 2 edges each."""
    table = [[2, 2, 5, 4], [3, 2, 4, 4], [2, 2, 4, 4], [0, 1, 0, 2], [2, 2, 5, 4]]
    assert in_then_out(Degrees(2).rows(WITHOUT_LOOPS)) == table


def test_a_loop_counts_in_a_degree_but_makes_no_neighbour():
    table = [[3, 3, 7, 6], [4, 3, 10, 6], [3, 3, 6, 6], [4, 5, 0, 3], [3, 3, 7, 6]]
    assert in_then_out(Degrees(2).rows(WHOLE)) == table


def test_table_6():
    assert neighbours(WHOLE) == [
        ({0, 1, 2}, {0, 1, 2}),
        ({0, 1, 3, 4}, {0, 1, 4}),
        ({0, 2, 4}, {0, 2, 4}),
        ({3}, {1, 3}),
        ({1, 2, 4}, {1, 2, 4}),
    ]


def test_table_7():
    """The thesis has 34 for n4, but n0 and n4 are twins, and 14 + 9 + 10 is 33."""
    assert in_then_out(Powers(2).rows(WHOLE)) == [
        [3, 3, 10, 9, 33, 27],
        [4, 3, 14, 9, 38, 27],
        [3, 3, 9, 9, 29, 27],
        [4, 5, 4, 8, 4, 17],
        [3, 3, 10, 9, 33, 27],
    ]


def test_table_8():
    """As in Table 5, the thesis has one more `active` in the last of n1."""
    active, link = (label_hash(WHOLE.bench.alphabet.names.index(n)) for n in ("active", "link"))
    table = [
        [2 * link, 2 * link, active + 4 * link, 4 * link],
        [active + 2 * link, 2 * link, 4 * link, 4 * link],
        [2 * link, 2 * link, 4 * link, 4 * link],
        [0, active, 0, 2 * link],
        [2 * link, 2 * link, active + 4 * link, 4 * link],
    ]
    expected = [[total % 2**64 for total in row] for row in table]
    assert in_then_out(LabelSequences(2).rows(WITHOUT_LOOPS)) == expected
