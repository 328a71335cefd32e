"""A filter, a certificate and a checker of one's own. Each is a plain function of graphs.

groovepy explore gossip --certificate examples/own_stages.py:triads
groovepy experiment filters gossip --filter examples/own_stages.py:component_sizes
"""

import networkx

import groovepy


def component_sizes(graph):
    """A filter: any hashable value that isomorphic graphs share."""
    components = networkx.weakly_connected_components(graph.to_networkx())
    return tuple(sorted(map(len, components)))


def triads(graph):
    """A certificate is the same kind of function. This one counts the shapes of three nodes."""
    plain = networkx.DiGraph(graph.to_networkx())
    plain.remove_edges_from(list(networkx.selfloop_edges(plain)))
    return tuple(sorted(networkx.triadic_census(plain).items()))


def multigraph_vf2(first, second):
    """A checker: a dict from the first graph's nodes to the second's, or None."""
    matcher = networkx.isomorphism.MultiDiGraphMatcher(
        first.to_networkx(),
        second.to_networkx(),
        node_match=lambda one, other: _items(one) == _items(other),
        edge_match=lambda one, other: one.keys() == other.keys(),
    )
    return matcher.mapping if matcher.is_isomorphic() else None


def first_edge(graph):
    """A mistake: which edge comes first depends on the order of the nodes."""
    return graph.edges[:1]


def _items(data):
    """Flags come in no order."""
    return {key: set(item) if isinstance(item, tuple) else item for key, item in data.items()}


if __name__ == "__main__":
    stages = {"certificate": triads, "filters": [component_sizes], "checker": multigraph_vf2}
    groovepy.experiment_selftest("gossip", max_states=20, **stages)
    space = groovepy.explore("gossip", **stages)
    print(space, space.summary()["stages"], sep="\n")
    try:
        groovepy.experiment_selftest("gossip", filters=first_edge)
    except groovepy.InputError as error:
        print(error)
