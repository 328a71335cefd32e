"""Threads, limits, the command and the experiment."""

import networkx as nx
import pytest

import groovepy as api
from tests.common.judge import checked
from tests.running import groovepy, groovepy_json


def pair(order, density=0.4):
    return [nx.gnp_random_graph(order, density, seed=seed) for seed in (1, 2)]


@pytest.mark.parametrize("method", ["exact", "greedy", "bounded"])
@pytest.mark.parametrize(("criterion", "connected"), [("V", True), ("V+E", False)])
def test_the_answer_does_not_depend_on_the_threads(method, criterion, connected):
    first, *others = (
        checked(*pair(17), criterion, connected, method=method, effort=1, workers=workers)
        for workers in (1, 2, 3, 7)
    )
    assert others == [first] * 3


def test_the_seed_steers_the_greedy_search():
    found = [checked(*pair(30), method="greedy", effort=1, seed=seed) for seed in (1, 1, -2)]
    assert found[0] == found[1] != found[2]


def test_enough_effort_makes_the_bounded_search_exact():
    found = checked(*pair(14), method="bounded", effort=10**30)
    assert found.optimal and found.score == checked(*pair(14)).score


@pytest.mark.parametrize("seconds", [0, 0.1])
def test_a_time_limit_gives_the_best_so_far(seconds):
    found = checked(*pair(80), max_seconds=seconds)
    assert found.nodes > 5 and not found.optimal and found.stop_reason == "max_seconds"


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"criterion": "nodes"}, "no criterion"),
        ({"method": "best"}, "no method"),
        ({"effort": 0}, "at least 1"),
        ({"max_seconds": float("nan")}, "at least 0"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(api.InputError, match=words):
        api.mcs(*pair(3), **options)


def test_the_command(tmp_path):
    a, b, c, d = (tmp_path / name for name in ("a.edgelist", "b.edgelist", "c.edgelist", "d.gg"))
    a.write_text("p q x\nq r y\nr s x\n")
    b.write_text("1 2 x\n2 3 y\n3 4 y\n")
    nx.write_edgelist(pair(80)[0], c)
    d.write_text("graph g { a -x-> b }")
    found = groovepy_json("mcs", a, b, "--criterion", "V·E")
    assert (found["nodes"], found["edges"], found["score"], found["optimal"]) == (3, 2, 6, True)
    assert sorted(found["mapping"].values()) == ["1", "2", "3"]
    assert groovepy_json("mcs", a, b, "--no-labels")["nodes"] == 4
    assert "but the second is directed" in groovepy("mcs", a, d, status=2).stderr
    nx.write_edgelist(pair(80)[1], b)
    assert "not proven optimal" in groovepy("mcs", b, c, "--max-seconds", 0.1, status=3).stdout


def test_the_experiment(tmp_path):
    summary = groovepy_json("experiment", "mcs", "--size", 7, "-o", tmp_path)
    assert len(summary["runs"]) == 4 * 10 * 3 * 3
    assert all(90 < m["quality"] <= 100 for c in summary["criteria"].values() for m in c.values())
    assert (tmp_path / "mcs.html").read_text(encoding="utf-8").count("<svg") == 10
