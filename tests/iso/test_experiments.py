"""The experiments, against the figures of Anyzewski (2016)."""

import csv
from collections import Counter
from itertools import combinations

import pytest

import groovepy
from groovepy.iso.registry import CERTIFICATES, CHECKERS
from tests import corpus, running

# Tables 10 to 12, in the order of NAMES. Table 10 has less for `labels`: it compares one way only.
NAMES = [
    *("nodes", "edges", "labels"),
    *(f"{kind}{n}" for kind in ("degree", "sequence", "power") for n in range(1, 5)),
    *(f"comp{n}" for n in range(1, 8)),
]
APPEND = """91.19 97.49 97.97  99.92 99.94 99.95 99.97  99.93 100 100 100  99.94 99.95 99.97 99.98
            97.97 99.92 99.94 99.93 99.93 99.95 99.95"""
GOSSIP = """0 86.74 88.88  99.93 100 100 100  99.93 100 100 100  100 100 100 100
            88.88 99.93 100 99.93 99.93 100 100"""
TICTACTOE = """0 80.73 80.73  80.73 80.73 80.73 80.73  100 100 100 100  80.73 80.73 80.73 80.73
               80.73 80.73 80.73 100 100 100 100"""


def check(found, graphs, classes, figures):
    assert (found["graphs"], found["classes"]) == (graphs, classes)
    efficacies = {name: round(found["filters"][name]["efficacy"], 2) for name in NAMES}
    assert efficacies == dict(zip(NAMES, map(float, figures.split()), strict=True))


def test_filters_on_append(tmp_path):
    found = running.groovepy_json("experiment", "filters", "append", "-o", tmp_path)
    check(found, 4325, 1720, APPEND)
    assert round(found["average_edges"], 1) == 59.4
    shares = {name: round(p["share"], 2) for name, p in found["filters"]["comp7"]["parts"].items()}
    table_13 = [97.49, 0.48, 0, 1.95, 0.02, 0.01]
    assert list(shares.values()) == table_13
    rows = list(csv.reader((tmp_path / "filters.csv").read_text().splitlines()))
    assert rows[1][:2] == ["nodes", repr(found["filters"]["nodes"]["efficacy"])]
    assert "97.49" in (tmp_path / "filters.html").read_text()


def test_filters_on_gossip():
    found = groovepy.experiment_filters("gossip").summary()
    check(found, 1923, 55, GOSSIP)
    assert round(found["average_edges"], 1) == 13.9


def test_filters_on_tictactoe():
    check(groovepy.experiment_filters("tictactoe").summary(), 6046, 6046, TICTACTOE)


@corpus.needs_corpus
def test_filters_on_grooves_own_grammar():
    grammar = groovepy.load(corpus.grammar_path("grammars/append.gps"), start="append-3-list-5")
    check(groovepy.experiment_filters(grammar).summary(), 4325, 1720, APPEND)


def test_efficacy_is_that_of_all_pairs():
    def busiest(graph):
        return max(Counter(edge.source for edge in graph.edges).values())

    grammar = groovepy.load("philosophers", params={"seats": 2})
    graphs = [state.graph for state in groovepy.explore(grammar, no_iso=True).states]
    different = [pair for pair in combinations(graphs, 2) if groovepy.isomorphism(*pair) is None]
    found = groovepy.experiment_filters(grammar, filters=[busiest, "edges,power2"]).summary()
    assert found["different_pairs"] == len(different)
    missed = sum(busiest(a) == busiest(b) for a, b in different)
    assert 0 < missed == found["filters"]["busiest"]["missed_pairs"] < len(different)
    assert list(found["filters"]["edges,power2"]["parts"]) == ["edges", "power2"]


@pytest.mark.parametrize("states", [1, 10])
def test_a_limit_is_reported(states):
    report = groovepy.experiment_filters("gossip", max_states=states)
    assert (report.summary()["graphs"], report.summary()["complete"]) == (states, False)
    assert f"first {states} states" in " ".join(str(report).split())


def test_certificates(tmp_path):
    arguments = "experiment", "certificates", "gossip", "-p", "girls=5", "-o", tmp_path
    found = running.groovepy_json(*arguments)["certificates"]
    assert list(found) == list(CERTIFICATES)
    duplicates = found["canonical"]["iso_checks"]
    for row in found.values():
        assert row["states"] == 382 and 0 < row["iso_share"] < 100
        assert row["iso_checks"] == duplicates + row["false_positives"]
        assert row["node_false_positives"] <= row["false_positives"]
        assert row["direct_searches"] <= duplicates
    assert found["ivl2"]["false_positives"] > 10 * found["ivl1"]["false_positives"] + 100
    assert (tmp_path / "certificates.html").read_text().count("<svg") == 2


def test_checkers(tmp_path):
    arguments = "--family", "r01", "--family", "reg7", "--size", 8, "--max-seconds", 60
    found = running.groovepy_json("experiment", "checkers", *arguments, "-o", tmp_path)["results"]
    kinds = [
        ("r01", True),
        ("r01", False),
        ("reg7", True),
    ]  # only one graph is 7-regular on 8 nodes
    assert [(r["family"], r["isomorphic"], r["checker"], r["outcome"]) for r in found] == [
        (*kind, checker, "solved") for kind in kinds for checker in CHECKERS
    ]
    assert (tmp_path / "checkers.html").read_text().count("<svg") == len(kinds)


def test_a_checker_that_runs_out_of_time_sits_out():
    report = groovepy.experiment_checkers(
        families="cfi", sizes=[120, 140], checkers="brute-force", max_seconds=0.05
    )
    assert [r["outcome"] for r in report.summary()["results"]] == ["timeout"] * 2 + ["skipped"] * 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"families": "reg4"}, "did you mean 'reg"),
        ({"sizes": 3}, "from 8 to 2000"),
        ({"pairs": 0}, "above 0"),
        ({"max_seconds": float("nan")}, "above 0"),
    ],
)
def test_bad_plans(options, message):
    with pytest.raises(groovepy.InputError, match=message):
        groovepy.experiment_checkers(**options)
