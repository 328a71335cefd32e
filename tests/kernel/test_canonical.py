"""The canonical form is exact, and its symmetries are all automorphisms. igraph is the judge."""

import subprocess
import sys
from itertools import combinations, combinations_with_replacement, product
from random import Random

import igraph
import pytest

from groovepy.kernel.brake import Brake
from groovepy.kernel.canonical.form import Form
from groovepy.kernel.graph import Graph as KernelGraph
from groovepy.model.graph import Graph, HostEdge
from groovepy.model.labels import Kind, Label
from groovepy.model.values import Family, Value
from groovepy.plan.alphabet import Alphabet
from groovepy.plan.values import Values
from tests.kernel import families
from tests.running import CHECKOUT, ENVIRONMENT

LINK = Label(Kind.EDGE, "e")
ATLAS_SIZE = 1253  # the undirected graphs with up to 7 nodes


def graph_of(order, edges):
    names = tuple(f"n{node}" for node in range(order))
    return Graph(names, tuple(HostEdge(*edge) for edge in dict.fromkeys(edges)))


def both_ways(network):
    return graph_of(
        network.vcount(), [(s, LINK, t) for s, t in network.as_directed().get_edgelist()]
    )


def moved(graph, images):
    return [
        (images[source], label, target if isinstance(target, Value) else images[target])
        for source, label, target in graph.edges
    ]


def renumbered(graph, random):
    order = len(graph.nodes)
    edges = moved(graph, random.sample(range(order), order))
    return graph_of(order, random.sample(edges, len(edges)))


def judged(graph):
    """igraph's canonical form, and the orbits. Each edge becomes a node with its label's colour."""
    order = len(graph.nodes)
    colours, arcs = [""] * order, []
    for number, (source, label, target) in enumerate(graph.edges, order):
        is_value = isinstance(target, Value)
        colours.append(repr((label, target if is_value else None)))
        arcs += [(source, number)] if is_value else [(source, number), (number, target)]
    network = igraph.Graph(len(colours), arcs, directed=True, vertex_attrs={"colour": colours})
    palette = sorted(set(colours))
    numbers = [palette.index(colour) for colour in colours]
    generators = network.automorphism_group(color=numbers)
    network = network.permute_vertices(network.canonical_permutation(color=numbers))
    form = tuple(network.vs["colour"] if colours else ()), frozenset(network.get_edgelist())
    return form, orbits(order, generators)


def orbits(order, generators):
    moves = [(node, images[node]) for images in generators for node in range(order)]
    return sorted(igraph.Graph(order, moves).connected_components())


class Canoniser:
    def __init__(self, graphs):
        self.alphabet, self.values = Alphabet(graphs), Values(Family.DEFAULT)
        self.form, self.graph = Form(True, Brake()), KernelGraph(self.alphabet)

    def __call__(self, graph):
        """The code, and the symmetries as lists of images."""
        self.graph.fill(self.alphabet.flatten(graph, self.values))
        code, positions = self.form.of(self.graph)
        nodes = list(range(len(graph.nodes)))
        assert sorted(positions) == nodes
        symmetries = [[moves.get(n, n) for n in nodes] for moves in self.form.symmetries.tolist()]
        for images in symmetries:
            assert sorted(images) == nodes
            assert set(moved(graph, images)) == set(graph.edges)
        return code, symmetries


def classes(graphs, renumberings=2):
    """Checks the graphs against each other and the judge, and counts those that differ."""
    canonise, random, pairs = Canoniser(graphs), Random(0), set()
    for graph in graphs:
        (code, symmetries), (form, true_orbits) = canonise(graph), judged(graph)
        assert orbits(len(graph.nodes), symmetries) == true_orbits
        for _ in range(renumberings):
            assert canonise(renumbered(graph, random))[0] == code
        pairs.add((code, form))
    assert len({code for code, _ in pairs}) == len({form for _, form in pairs}) == len(pairs)
    return len(pairs)


def all_graphs(order, pairs):
    choices = product(*([(), ((s, LINK, t),)] for s, t in pairs))
    return [graph_of(order, sum(choice, ())) for choice in choices]


@pytest.mark.parametrize(("order", "count"), [(0, 1), (1, 2), (2, 10), (3, 104)])
def test_all_directed_graphs_with_loops(order, count):
    assert classes(all_graphs(order, product(range(order), repeat=2)), 0) == count


def test_all_directed_graphs_on_four_nodes():
    pairs = [(s, t) for s in range(4) for t in range(4) if s != t]
    assert classes(all_graphs(4, pairs), 0) == 218


def test_all_undirected_graphs_up_to_seven_nodes():
    atlas = [both_ways(igraph.Graph.Atlas(number)) for number in range(ATLAS_SIZE)]
    assert classes(atlas) == ATLAS_SIZE


CYCLIC = [[(row + column) % 5 for column in range(5)] for row in range(5)]
NO_GROUP = ["01234", "10342", "23401", "34120", "42013"]
STRONGLY_REGULAR = {
    16: [families.rooks(4), families.shrikhande()],
    25: [families.latin_square(CYCLIC), families.latin_square(NO_GROUP)],
    28: families.chang_graphs(),
}


@pytest.mark.parametrize("networks", STRONGLY_REGULAR.values(), ids=STRONGLY_REGULAR)
def test_strongly_regular_graphs(networks):
    assert classes([both_ways(network) for network in networks], 10) == len(networks)


@pytest.mark.parametrize("base", ["Tetrahedral", "Cubical", "Petersen", "Frucht", "Octahedral"])
def test_cfi_graphs_differ_by_the_parity_of_their_twists(base):
    networks = [families.cfi(igraph.Graph.Famous(base), twists) for twists in range(3)]
    assert classes([both_ways(network) for network in networks]) == 2


def test_circulant_graphs():
    steps = [chosen for count in (1, 2, 3) for chosen in combinations(range(1, 9), count)]
    assert classes([both_ways(families.circulant(16, chosen)) for chosen in steps]) < len(steps)


def test_unions_of_components_that_refinement_cannot_tell_apart():
    cubic = [families.circulant(6, steps) for steps in ((1, 3), (2, 3))] + [igraph.Graph.Full(4)]
    mixes = [*combinations_with_replacement(cubic, 3)]
    mixes += combinations_with_replacement(STRONGLY_REGULAR[16], 2)
    unions = [igraph.disjoint_union(mix) for mix in mixes]
    unions += [union.complementer(loops=False) for union in unions]
    assert classes([both_ways(union) for union in unions]) == len(unions)


def random_symmetric_graph(random):
    """Random labelled edges and values, with their images under a few random permutations."""
    order = random.randint(1, 12)
    links = [Label(Kind.EDGE, name) for name in "efg"[: random.randint(1, 3)]]
    values = [Value.of(data) for data in (0, 1, -1, 0.0, -0.0, True, "", "a", 2**31 - 1)]
    edges = set()
    for _ in range(random.randint(0, 5)):
        source, flag = random.randrange(order), Label(Kind.FLAG, f"p{random.randrange(80)}")
        ends = [(random.choice(links), random.randrange(order)) for _ in range(4)]
        ends += [(flag, source), (random.choice(links), random.choice(values))]
        edges.add((source, *random.choice(ends)))
    permutations = [random.sample(range(order), order) for _ in range(random.choice([0, 1, 1, 2]))]
    while images := {e for p in permutations for e in moved(graph_of(order, edges), p)} - edges:
        edges |= images
    return graph_of(order, sorted(edges, key=repr))


def test_random_labelled_graphs_with_values():
    graphs = [random_symmetric_graph(Random(seed)) for seed in range(600)]
    assert len(graphs) / 2 < classes(graphs) < len(graphs)


@pytest.mark.parametrize(
    "network",
    [
        igraph.Graph(200),
        igraph.disjoint_union([igraph.Graph.Ring(5)] * 100),
        igraph.Graph.Full(30),
        igraph.Graph.Tree(364, 3),
        families.rooks(7),
    ],
    ids=["200 isolated nodes", "100 equal components", "K30", "a full tree", "rooks"],
)
def test_huge_groups_need_few_generators(network):
    graph = both_ways(network)
    assert classes([graph]) == 1
    assert len(Canoniser([graph])(graph)[1]) < len(graph.nodes)


@pytest.mark.parametrize(("order", "names"), [(70, 65), (255, 130), (257, 3), (300, 300)])
def test_many_nodes_labels_and_marks(order, names):
    """Graphs that differ in one edge, mark or value at the far end of every range."""
    links = [Label(Kind.EDGE, f"e{number:03}") for number in range(names)]
    flags = [Label(Kind.FLAG, f"p{number:03}") for number in range(names)]
    ring = [(node, links[node % names], (node + 1) % order) for node in range(order)]
    ring += [(node, flags[node % names], node) for node in range(order)]
    last = order - 1
    extras = [(last, link, end) for link in (links[0], links[-1]) for end in (1, Value.of(1))]
    extras += [(last, flag, last) for flag in flags if flag != flags[last % names]][-2:]
    graphs = [graph_of(order, ring), *(graph_of(order, [*ring, extra]) for extra in extras)]
    assert classes(graphs, 1) == len(graphs)


def test_more_nodes_than_two_bytes_can_number():
    order = 2**16 + 3
    path = [(node, LINK, node + 1) for node in range(order - 1)]
    graphs = [graph_of(order, [*path, (order - 1, LINK, end)]) for end in (1, 2**16 + 1)]
    canonise = Canoniser(graphs)
    one, other = (canonise(graph)[0] for graph in graphs)
    assert one != other == canonise(renumbered(graphs[1], Random(0)))[0]


def test_the_benchmark_passes_its_own_checks():
    command = [sys.executable, CHECKOUT / "benchmarks" / "canonical.py", "--quick"]
    subprocess.run(command, env=ENVIRONMENT, check=True, timeout=300)
