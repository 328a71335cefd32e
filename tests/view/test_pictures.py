import io
import subprocess
import sys
from itertools import combinations
from xml.etree import ElementTree

import networkx
import pygraphviz
import pytest
from PIL import Image

import groovepy
from groovepy.formats.loading import bundled, load_grammar
from groovepy.view.diagram import Style
from groovepy.view.layout import graphviz
from groovepy.view.layout.routing import route
from groovepy.view.pictures import picture
from groovepy.view.pictures.graphs import graph_diagram
from groovepy.view.pictures.rules import rule_diagram
from tests.corpus import grammar_path, needs_corpus
from tests.running import ENVIRONMENT
from tests.view.samples import COUNTER, DOT_END, HOSTILE, IMAGE, SCRIPT, ring, saved

SVG = "{http://www.w3.org/2000/svg}"


def texts(svg):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


def strokes(svg, kind):
    """The colour, width and dashes of the arrows of one kind."""
    groups = ElementTree.fromstring(svg).iterfind(f".//{SVG}g[@class='arrow {kind}']/{SVG}path")
    return {
        (g.get("stroke"), float(g.get("stroke-width")), g.get("stroke-dasharray")) for g in groups
    }


def test_rules_have_grooves_colours_and_differ_in_their_strokes():
    svg = groovepy.draw("append", rule="append").svg
    assert strokes(svg, "deleted") == {("#2563eb", 1.3, "5 4")}
    assert strokes(svg, "created") == {("#15964b", 2.8, None)}
    assert strokes(svg, "forbidden") == {("#dc2f3c", 3.2, "2.5 2.5")}


def test_a_rule_shows_flags_attributes_and_tests(tmp_path):
    text = """
    rule eat { match p:Phil; where p.meals < 3; forbid p.full; delete p.hungry
               set p.meals = p.meals + 1 }
    graph start { p:Phil { hungry, full, meals = 0 } }"""
    shown = set(texts(groovepy.draw(saved(tmp_path, text)).svg))
    lines = {"p : Phil", "\u2212 hungry", "! full", "meals := p.meals + 1", "p.meals < 3"}
    assert shown == {"rule eat", *lines}


def test_quantifiers_are_nested_frames_around_their_nodes(tmp_path):
    text = (
        "rule r { match a; forall { match a -x-> b; exists { match b -y-> c; delete a -x-> b } } }"
    )
    drawn = groovepy.draw(saved(tmp_path, text))
    scene = drawn._panels[0].scene
    outer, inner = scene.frames
    assert [frame.title for frame in scene.diagram.frames] == ["forall", "exists [1]"]
    inside = {n: (outer.holds(r.centre), inner.holds(r.centre)) for n, r in scene.boxes.items()}
    assert inside == {"a": (False, False), "b": (True, False), "c": (True, True)}
    assert "x [1]" in texts(drawn.svg)


def test_one_forbidden_pattern_in_two_pieces_is_told_from_two_patterns(tmp_path):
    text = "rule one { forbid :A, :B }\nrule two { forbid :A; forbid :B }"
    one, two = map(rule_diagram, load_grammar(saved(tmp_path, text)).rules)
    assert ([frame.title for frame in one.frames], two.frames) == (["forbid"], [])


def test_type_graph(tmp_path):
    text = "abstract type A { flag f; n: int; part to -> A [0..1] }\ntype B extends A"
    svg = groovepy.draw(saved(tmp_path, text), types=True).svg
    assert set(texts(svg)) == {"A", "B", "f", "n: int", "part to [0..1]"}
    assert svg.count('class="hollow"') == 1


@pytest.mark.parametrize("name", bundled())
def test_along_a_trace_nodes_stay_put_and_apart(name):
    space = groovepy.explore(name, max_states=60)
    scenes = [panel.scene for panel in groovepy.draw(space.trace_to(space.states[-1]))._panels]
    places = {}
    assert len(scenes) > 2
    for scene in scenes:
        for node, rect in scene.boxes.items():
            assert places.setdefault(node, rect.centre) == rect.centre
        assert not any(one.overlap(other) for one, other in combinations(scene.boxes.values(), 2))


def test_arrows_between_the_same_nodes_keep_apart(tmp_path):
    text = "graph g { a -x-> m -x-> b; a -first-> b; a -second_and_longer-> b; b -third-> a }"
    diagram = graph_diagram(groovepy.load(saved(tmp_path, text)).start)
    curves = route(diagram, {"a": 0j, "m": 120j, "b": 240j}).curves
    bulges = [c.points[1].real for c in curves if "m" not in (c.arrow.source, c.arrow.target)]
    assert len(bulges) == 3
    assert all(abs(one - other) > 15 for one, other in combinations([0, *bulges], 2))


def test_a_step_marks_what_it_changed():
    step = next(s for s in groovepy.load("adhoc").successors() if s.action == "stop")
    boxes = graph_diagram(step.graph, step.source).boxes
    assert [key for key, box in boxes.items() if box.style is Style.DELETED] == ["scheduler"]


def test_a_state_space_has_every_state_and_transition():
    space = groovepy.explore(groovepy.load("philosophers", params={"seats": 2}))
    drawn = pygraphviz.AGraph(string=groovepy.draw(space).dot)
    pairs = {
        (f"p0n{t.source.number}", f"p0n{t.target.number}")
        for s in space.states
        for t in s.transitions
    }
    assert (len(drawn), set(drawn.edges())) == (space.state_count, pairs)


def test_png_has_the_picture():
    drawn = groovepy.draw("append", rule="append")
    image = Image.open(io.BytesIO(drawn.png)).convert("RGB")
    assert abs(image.width - 2 * int(ElementTree.fromstring(drawn.svg).get("width"))) <= 2
    colours = {colour for _, colour in image.getcolors(2**24)}
    assert {(0x15, 0x96, 0x4B), (0xDC, 0x2F, 0x3C), (0x1D, 0x24, 0x33)} <= colours


def test_markup_in_labels_stays_text(tmp_path):
    grammar = groovepy.load(saved(tmp_path, HOSTILE))
    step, space = grammar.successors(rule=IMAGE)[0], groovepy.explore(grammar)
    for subject, label in ((grammar, DOT_END), (step, DOT_END), (space, IMAGE)):
        drawn = groovepy.draw(subject)
        tags = {part.tag.removeprefix(SVG) for part in ElementTree.fromstring(drawn.svg).iter()}
        assert tags <= {"svg", "g", "rect", "text", "tspan", "path", "polygon"}
        assert label in texts(drawn.svg)
        assert label in texts(pygraphviz.AGraph(string=drawn.dot).draw(format="svg", prog="dot"))
    through_dot = pygraphviz.AGraph(string=groovepy.draw(step).dot)
    assert (len(through_dot), through_dot.number_of_edges()) == (2, 2)
    for svg in (groovepy.draw(step).svg, through_dot.draw(format="svg", prog="dot")):
        assert {f"+ {SCRIPT}", "</svg>&amp;\\N\\x01"} <= set(texts(svg))


def test_a_large_graph_gets_a_neighbourhood(tmp_path):
    graph = groovepy.load(saved(tmp_path, ring(3000))).start
    assert "9 of 3,000 nodes, around n[0]" in texts(groovepy.draw(graph).svg)
    assert {"n[1499]", "n[1501]"} <= set(texts(groovepy.draw(graph, around="n[1500]").svg))
    assert groovepy.draw(graph).dot.count("->") == 3000


def test_a_dense_graph_gets_a_neighbourhood():
    assert "16 of 60 nodes, around 0" in texts(groovepy.draw(networkx.complete_graph(60)).svg)


def test_a_long_trace_loses_its_middle(tmp_path):
    space = groovepy.explore(saved(tmp_path, COUNTER), max_states=101)
    assert {"60 steps are left out", "100. count"} <= set(
        texts(groovepy.draw(space.trace_to(100)).svg)
    )


def test_a_layout_that_takes_too_long_is_given_up(monkeypatch):
    tangle = [f"n{a} -> n{b}" for a, b in networkx.gnm_random_graph(600, 6000, seed=1).edges]
    with monkeypatch.context() as patch, pytest.raises(groovepy.InputError, match="too tangled"):
        patch.setattr(graphviz, "MOST_SECONDS", 0.3)
        graphviz.lay_out("dot", tangle)
    assert len(graphviz.lay_out("dot", ["a -> b"])["objects"]) == 2


def test_things_draw_themselves_unless_they_are_too_large():
    grammar = groovepy.load("philosophers", params={"seats": 2})
    space = groovepy.explore(grammar)
    for thing in (
        grammar,
        grammar.start,
        space,
        space.states[1],
        space.trace_to(0),
        space.trace_to(2)[0],
    ):
        assert texts(thing._repr_svg_())
    assert groovepy.explore("append")._repr_svg_() is None
    assert texts(groovepy.Graph()._repr_svg_()) == ["the empty graph"]


def test_importing_groovepy_loads_nothing_for_pictures():
    code = "import sys, groovepy; print([m for m in sys.modules if 'view' in m or 'graphviz' in m])"
    assert subprocess.check_output([sys.executable, "-c", code], env=ENVIRONMENT).strip() == b"[]"


@pytest.mark.parametrize("arguments", [{"subject": 3}, {"subject": groovepy.Graph(), "rule": "r"}])
def test_what_cannot_be_drawn(arguments):
    with pytest.raises(TypeError):
        groovepy.draw(**arguments)


@needs_corpus
@pytest.mark.parametrize(
    "name", ["regexpr", "mergers", "attribute-types", "label-variables", "counting"]
)
def test_grooves_samples_show_every_node_of_every_rule(name):
    grammar = load_grammar(grammar_path(f"samples/{name}.gps"), all_graphs=True)
    for rule, panel in zip(grammar.rules, picture.of_rules(grammar.rules)._panels, strict=True):
        assert {n for n, node in rule.nodes().items() if not node.sort} <= panel.scene.boxes.keys()
