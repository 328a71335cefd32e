"""A type graph with a little of everything."""

from groovepy.model.labels import Kind, Label
from groovepy.model.types import EdgeType, Multiplicity, NodeType, TypeGraph
from groovepy.model.values import Sort

ZOO = TypeGraph(
    (
        NodeType("Animal", abstract=True),
        NodeType("Dog", ("Animal",)),
        NodeType("Puppy", ("Dog",)),
        NodeType("Cat", ("Animal",)),
        NodeType("Food"),
    ),
    (
        EdgeType("Dog", Label(Kind.FLAG, "barks"), "Dog"),
        EdgeType("Animal", Label(Kind.EDGE, "eats"), "Food", incoming=Multiplicity(1, 2)),
        EdgeType("Animal", Label(Kind.EDGE, "size"), Sort.INT, outgoing=Multiplicity(0, 1)),
        EdgeType("Animal", Label(Kind.EDGE, "likes"), "Animal", abstract=True),
        EdgeType("Dog", Label(Kind.EDGE, "likes"), "Dog"),
        EdgeType("Cat", Label(Kind.EDGE, "carries"), "Cat", containment=True),
    ),
)
