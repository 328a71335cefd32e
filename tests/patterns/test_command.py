import signal
import subprocess

import networkx as nx
import pytest

import groovepy as api
from tests.running import COMMAND, ENVIRONMENT, groovepy, groovepy_json


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, graph in {"c4": nx.cycle_graph(4), "c20": nx.cycle_graph(20)}.items():
        nx.write_edgelist(graph, f"{name}.edgelist")
    for order in (5, 60):
        nx.write_edgelist(nx.complete_graph(order), f"k{order}.edgelist")
    (tmp_path / "arrow.gg").write_text("graph g { a -edge-> b }")


def test_counting_and_listing(files):
    assert groovepy("match", "c4.edgelist", "k5.edgelist", "--count").stdout == "15 occurrences\n"
    listed = groovepy_json("match", "c4.edgelist", "k5.edgelist", "--limit", 4)
    assert (listed["occurrences"], len(listed["mappings"]), listed["complete"]) == (4, 4, False)
    none = groovepy_json("match", "c4.edgelist", "k5.edgelist", "--induced")
    assert (none["occurrences"], none["mappings"], none["complete"]) == (0, [], True)


def test_directions(files):
    refusal = groovepy("match", "arrow.gg", "k5.edgelist", status=2).stderr
    assert "the pattern is directed, but the host is undirected" in refusal
    assert groovepy("match", "arrow.gg", "k5.edgelist", "--directed").stdout.count("\n") == 10


def test_a_time_limit_gives_the_count_so_far(files):
    arguments = "match", "c20.edgelist", "k60.edgelist", "--count", "--max-seconds", 0.05
    assert groovepy_json(*arguments, status=3)["stop_reason"] == "max_seconds"


@pytest.mark.parametrize("closing", [True, False])
def test_an_endless_listing_ends_with_its_pipe_or_with_ctrl_c(files, closing):
    command = [*COMMAND, "match", "c20.edgelist", "k60.edgelist"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, env=ENVIRONMENT, text=True, **pipes) as process:
        assert process.stdout.readline().count("=") == 20
        if closing:
            process.stdout.close()
            assert (process.wait(60), process.stderr.read()) == (0, "")
        else:
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[1].endswith("; interrupted\n")
            assert process.returncode == 3


def test_data_that_only_the_pattern_has_is_pointed_out():
    square, host = nx.complete_bipartite_graph(2, 2), nx.complete_graph(5)
    with pytest.warns(UserWarning, match="'bipartite'"):
        assert api.count_occurrences(square, host) == 0
    assert api.count_occurrences(square, host, node_labels=()) == 15


def test_the_experiment(tmp_path):
    tables = groovepy_json("experiment", "patterns", "--max-seconds", 0.1, "-o", tmp_path)
    assert [len(tables[f"table{number}"]) for number in (1, 2, 3, 4)] == [18, 13, 2, 3]
    figures = [(row["automorphisms"], row["score"]) for row in tables["table1"][:6]]
    assert figures == [(2, 2), (8, 4), (24, 24), (2, 2), (12, 6), (720, 720)]
    assert [row["occurrences"] for row in tables["table4"]] == [26784, 2672, 639]
    assert "<svg" in (tmp_path / "patterns.html").read_text(encoding="utf-8")
