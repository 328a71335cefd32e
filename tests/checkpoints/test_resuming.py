"""A run in several parts gives what one run gives."""

from itertools import count

import pytest
from attrs import evolve

import groovepy
from groovepy.formats.checkpoints.plain_data import dump, from_plain, parse, to_plain
from groovepy.formats.loading import load_grammar
from tests.checkpoints.samples import counts, loaded, written
from tests.corpus import grammar_path, needs_corpus, rows
from tests.running import ENVIRONMENT, groovepy_json
from tests.running import groovepy as command

GRAMMARS = ["adhoc", "append", "gossip", "philosophers", "tictactoe", "words", "errands"]


def in_parts(grammar, folder, step, **options):
    """Stops every `step` states, mostly in the middle of a source, and changes the workers."""
    for part in count(1):
        limits = {"max_states": part * step, "workers": 1 + part % 3}
        space = groovepy.explore(grammar, checkpoint=folder, resume=folder, **limits, **options)
        if space.stop_reason != "max_states":
            assert part > 2
            return space


def exported(space, path):
    space.save(path)
    return path.read_text()


@pytest.mark.parametrize("name", GRAMMARS)
def test_breadth_first_runs_keep_their_state_numbers(name, tmp_path):
    grammar = loaded(tmp_path, name)
    whole = groovepy.explore(grammar)
    parts = in_parts(grammar, tmp_path / "run", whole.state_count // 7)
    expected = exported(whole, tmp_path / "whole.aut")
    for space in (parts, groovepy.explore(tmp_path / "run")):
        assert counts(space) == counts(whole)
        assert exported(space, tmp_path / "parts.aut") == expected
        assert str(space.trace_to(-1)) == str(whole.trace_to(-1))


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("append", {"no_iso": True}),
        ("append", {"strategy": "dfs"}),
        ("append", {"heuristic": "nodes + depth"}),
        ("append", {"max_depth": 12}),
        ("append", {"max_nodes": 18}),
        ("tictactoe", {"max_results": 300}),
        ("errands", {"strategy": "dfs"}),
        ("errands", {"heuristic": "depth"}),
        *[("errands", {"max_depth": depth}) for depth in (5, 6, 9)],
    ],
    ids=str,
)
def test_other_searches(name, options, tmp_path):
    grammar = loaded(tmp_path, name)
    whole = groovepy.explore(grammar, **options)
    parts = in_parts(grammar, tmp_path / "run", whole.state_count // 9, **options)
    assert counts(parts) == counts(whole)


@pytest.mark.parametrize("limit", ["max_depth", "max_states", "max_results"])
def test_limits_can_be_kept_raised_and_lifted(limit, tmp_path):
    grammar, folder = groovepy.load("tictactoe"), tmp_path / "run"
    sizes = {"max_depth": (0, 3, 3, 6), "max_states": (1, 50, 50, 900), "max_results": (1, 1, 40)}
    for size in (*sizes[limit], None):
        resumed = groovepy.explore(grammar, checkpoint=folder, resume=folder, **{limit: size})
        assert counts(resumed) == counts(groovepy.explore(grammar, **{limit: size}))


def test_options_that_are_left_out_are_those_of_the_checkpoint(tmp_path):
    first = ["--no-iso", "--heuristic", "nodes", "--max-states", 1000]
    command("explore", "append", *first, "--checkpoint", tmp_path)
    found = groovepy_json("explore", "--resume", tmp_path)
    assert (found["states"], found["transitions"]) == (4325, 11405)


def test_going_on_in_another_folder_leaves_the_first_alone(tmp_path):
    old, new = tmp_path / "old", tmp_path / "new"
    groovepy.explore("append", checkpoint=old, max_states=500)
    assert groovepy.explore("append", resume=old, checkpoint=new).complete
    assert [groovepy.explore(folder).state_count for folder in (old, new)] == [500, 1720]
    assert "--resume" in command("explore", old, status=3).stdout


def test_saves_hold_only_what_is_new(tmp_path):
    groovepy.explore("append", checkpoint=tmp_path / "once")
    in_parts("append", tmp_path / "often", 200)
    groovepy.explore("append", resume=tmp_path / "often")
    once, often = ([*(tmp_path / name).glob("save-*")] for name in ("once", "often"))
    assert (len(once), len(often)) == (1, 9)
    assert sum(save.stat().st_size for save in often) < 1.1 * once[0].stat().st_size


@pytest.mark.parametrize("name", ["errands", "words", "append"])
def test_nothing_depends_on_the_hash_seed(name, tmp_path):
    grammar = loaded(tmp_path, name)
    source = name if name == "append" else tmp_path / f"{name}.gg"
    options = ["--no-iso", "--checkpoint", tmp_path / "run", "--resume", tmp_path / "run"]
    for seed, most in enumerate([60, 300, 10**6]):
        env = {**ENVIRONMENT, "PYTHONHASHSEED": str(seed)}
        found = groovepy_json("explore", source, *options, "--max-states", most, env=env)
    assert counts(found) == counts(groovepy.explore(grammar, no_iso=True))


@pytest.mark.parametrize("algebra", ["big", "term"])
def test_values_of_the_other_algebras(algebra, tmp_path):
    text = f"""
        settings {{ algebra = {algebra}; max_depth = 7 }}
        rule square {{ match c:C; set c.n = c.n * c.n }}
        rule third {{ match c:C; set c.x = c.x / 3.0 }}
        graph start {{ c:C {{ n = 1000003, x = 1.50 }} }}"""
    grammar = groovepy.load(written(tmp_path, text))
    whole, parts = groovepy.explore(grammar), in_parts(grammar, tmp_path / "run", 5)
    assert counts(parts) == counts(whole)
    assert [state.graph for state in parts.states] == [state.graph for state in whole.states]


def test_a_grammar_made_in_python_is_saved_too(tmp_path):
    start = groovepy.explore("philosophers").states[20].graph.to_networkx()
    whole = groovepy.explore("philosophers", start=start, checkpoint=tmp_path)
    assert groovepy.load(tmp_path).start == whole._grammar.start
    assert counts(groovepy_json("explore", tmp_path)) == counts(whole)


@needs_corpus
def test_grammars_of_the_corpus_survive_being_written():
    checked = 0
    for name in sorted({row["grammar"] for row in rows("expected.tsv")})[::4]:
        try:
            grammar = evolve(load_grammar(grammar_path(name)), warnings=())
        except groovepy.InputError:
            continue
        assert from_plain(parse(dump(to_plain(grammar)))) == grammar
        checked += 1
    assert checked > 20
