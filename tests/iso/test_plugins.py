"""A user's own stages."""

import runpy

import pytest

import groovepy
from tests import running

EXAMPLE = running.CHECKOUT / "examples" / "own_stages.py"


def edge_count(graph):
    return len(graph.edges)


def first_source(graph):
    return graph.edges[-1].source


def identity_only(first, second):
    return {node: node for node in first.nodes} if set(first.edges) == set(second.edges) else None


def test_the_example(capsys):
    runpy.run_path(str(EXAMPLE), run_name="__main__")
    output = capsys.readouterr().out
    assert "55 states" in output and "'first_edge' is not invariant" in output


def test_a_filter_signs_each_graph_once():
    seen = []
    space = groovepy.explore("append", certificate="nodes", filters=[seen.append, "sequence2"])
    stages = space.summary()["stages"]
    spot_checks = 2 * 120
    assert space.state_count == 1720
    assert len(seen) < stages["lookups"] + spot_checks < stages["iso_checks"] / 10


def test_two_filters_may_have_one_name():
    filters = [lambda graph: 0, lambda graph: len(graph.edges)]
    stages = groovepy.explore("gossip", certificate="none", filters=filters).summary()["stages"]
    assert [count > 0 for count in stages["separated_by_filter"].values()] == [False, True]


@pytest.mark.parametrize("function", [groovepy.experiment_selftest, groovepy.explore])
@pytest.mark.parametrize(
    ("stage", "message"),
    [
        ({"certificate": first_source}, "the certificate 'first_source' is not invariant"),
        ({"certificate": "nodes", "filters": first_source}, "filter 'first_source' is not inv"),
        ({"certificate": lambda graph: object()}, "is not invariant"),
        ({"certificate": lambda graph: []}, "not hashable"),
        ({"certificate": lambda graph: 1 / 0}, r"test_plugins.py:\d+: .* ZeroDivisionError"),
        ({"checker": identity_only}, "finds no isomorphism"),
        ({"checker": lambda a, b: True}, "return a dict"),
        ({"checker": lambda a, b: {}}, "no isomorphism"),
        ({"checker": lambda a, b: {node: node for node in a.nodes}}, "no isomorphism"),
    ],
)
def test_a_faulty_stage_is_caught(function, stage, message):
    with pytest.raises(groovepy.InputError, match=message):
        function("philosophers", **stage)


def test_sound_stages_pass():
    groovepy.experiment_selftest("adhoc", certificate=edge_count, filters="comp7", checker="mittal")
    with pytest.raises(groovepy.InputError, match="name a certificate"):
        groovepy.experiment_selftest("adhoc")


def test_an_entry_point(tmp_path, monkeypatch):
    info = tmp_path / "mine-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: mine\nVersion: 1\n")
    (info / "entry_points.txt").write_text(f"[groovepy.filters]\nsize = {__name__}:edge_count\n")
    monkeypatch.syspath_prepend(tmp_path)
    space = groovepy.explore("gossip", certificate="none", filters="size")
    assert space.summary()["stages"]["separated_by_filter"]["size"] > 0
    with pytest.raises(groovepy.InputError, match="did you mean 'size'"):
        groovepy.explore("gossip", filters="sizes")


def test_names_on_the_command_line(tmp_path):
    (tmp_path / "mine.py").write_text("def size(graph):\n    return len(graph.edges)\n")
    stages = "--certificate", "mine:size", "--filter", f"{EXAMPLE}:component_sizes"
    assert running.groovepy_json("explore", "gossip", *stages, cwd=tmp_path)["states"] == 55
    faulty = "experiment", "selftest", "gossip", "--filter", f"{EXAMPLE}:first_edge"
    assert "not invariant" in running.groovepy(*faulty, status=2).stderr


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("absent:size", "'absent' cannot be imported: ModuleNotFoundError"),
        ("absent.py:size", "'absent.py' cannot be imported: FileNotFoundError"),
        (":size", "cannot be imported"),
        ("broken.py:size", r"broken.py:2: error: 'broken.py' cannot be imported: SyntaxError"),
        ("math:sqr", "did you mean 'sqrt'"),
        ("math:pi", "must be a name or a function"),
    ],
)
def test_names_that_lead_nowhere(name, message, tmp_path, monkeypatch):
    (tmp_path / "broken.py").write_text("\ndef size(:\n")
    monkeypatch.chdir(tmp_path)
    with pytest.raises(groovepy.InputError, match=message):
        groovepy.explore("gossip", filters=name)
