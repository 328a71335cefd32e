"""The stages inside the store."""

import subprocess
import sys
from functools import cache
from random import Random

import pytest

import groovepy
from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.iso.registry import CERTIFICATES, CHECKERS, COMPOSITES, FILTERS
from tests import corpus, running
from tests.oracle.generating import random_grammar

GRAMMARS = ["adhoc", "append", "gossip", "philosophers", "tictactoe"]
IN_PYTHON = ("vf2", "aepig")  # on append they take seconds, so it has a shorter list for them

POINTERS = """
rule pick(out n) { match n@spot }
rule visit(in n) { match n@spot }
control { var a: node; var b: node; pick(out a); pick(out b); visit(a); visit(b) }
graph { for i in 0..4 { s[i]@spot -next-> s[(i + 1) % 4] } }
"""


def counts(space):
    return space.state_count, space.transitions_by_action, len(space.final_states), space.complete


@cache
def usual(name, **params):
    grammar = groovepy.load(name, params=params)
    return grammar, counts(groovepy.explore(grammar))


@pytest.mark.parametrize("checker", CHECKERS)
@pytest.mark.parametrize("name", GRAMMARS)
def test_every_certificate_and_checker_gives_the_same_counts(name, checker):
    shorter = name == "append" and checker in IN_PYTHON
    grammar, expected = usual(name, length=2) if shorter else usual(name)
    for certificate in CERTIFICATES:
        space = groovepy.explore(grammar, certificate=certificate, checker=checker, workers=1)
        assert counts(space) == expected, certificate


@pytest.mark.parametrize("name", [*FILTERS, *COMPOSITES, "ivl2", "edges,power2"])
def test_any_filter_works_in_a_bucket_and_as_the_certificate(name):
    grammar, expected = usual("adhoc")
    assert counts(groovepy.explore(grammar, certificate="none", filters=name)) == expected
    assert counts(groovepy.explore(grammar, certificate=name)) == expected


def test_the_decisions_add_up_for_any_number_of_workers():
    def stages(workers):
        options = {"certificate": "ivl2", "filters": ["comp1", "power1"], "workers": workers}
        found = groovepy.explore(usual("gossip", girls=5)[0], **options).summary()
        return found["states"], {**found["stages"], "seconds": 0}

    states, found = stages(1)
    assert (states, found) == stages(3)
    assert list(found["separated_by_filter"]) == ["edges", "nodes", "labels", "power1"]
    duplicates = found["identical"] + found["isomorphic_by_checker"]
    assert found["lookups"] == states + duplicates
    assert found["iso_checks"] == duplicates + found["false_positives"]
    assert found["false_positives"] > 0 < found["direct_searches"]


@pytest.mark.parametrize("checker", CHECKERS)
def test_stages_see_control_variables(checker, tmp_path):
    """The graph stays. After two picks, only the distance from a to b tells states apart."""
    (tmp_path / "pointers.gg").write_text(POINTERS)
    grammar = groovepy.load(tmp_path / "pointers.gg")
    space = groovepy.explore(grammar, certificate="nodes", checker=checker)
    assert space.state_count == 1 + 1 + 4 + 1 + 1
    assert counts(space) == counts(groovepy.explore(grammar))


def test_traces_and_transitions():
    space = groovepy.explore("philosophers", certificate="ivl1", filters="comp5", checker="mittal")
    before = space.summary()
    assert sum(len(state.transitions) for state in space.states) == space.transition_count
    assert all(t.target.number >= 0 for state in space.states for t in state.transitions)
    for state in space.states[1::7]:
        assert groovepy.isomorphism(space.trace_to(state)[-1].graph, state) is not None
    assert space.summary() == before


def test_traces_after_a_run_that_was_cut_short():
    def interrupt(progress):
        if progress.states > 10:
            raise KeyboardInterrupt

    grammar = groovepy.load("gossip", params={"girls": 9})._model
    space = run(grammar, Options(certificate="groove", progress=interrupt))
    assert space.stop_reason == "interrupted"
    assert groovepy.isomorphism(space.trace_to(10)[-1].graph, space.states[10]) is not None


def test_random_grammars():
    random = Random(3)
    for _ in range(120):
        grammar = random_grammar(random)
        expected = run(grammar, Options(max_depth=2, max_states=200))
        if grammar.settings.isomorphism and expected.stop_reason != "max_states":
            certificate, checker = random.choice([*CERTIFICATES]), random.choice([*CHECKERS])
            options = Options(max_depth=2, certificate=certificate, checker=checker)
            assert counts(run(grammar, options)) == counts(expected), (certificate, checker)


@corpus.needs_corpus
def test_small_grammars_of_the_corpus():
    """Among them are those with recipes, control variables and attributes."""
    random = Random(4)
    rows = [row for row in corpus.rows("expected.tsv") if 3 < int(row["states"] or 0) < 300]
    for row in random.sample(rows, 60):
        grammar = corpus.load_row(row)
        if grammar.settings.isomorphism:
            corpus.check_row(row, grammar, certificate=random.choice([*CERTIFICATES]), checker="wl")


def test_the_command_line_tells_what_each_stage_decided():
    arguments = "explore", "gossip", "--certificate", "edges", "--filter", "sequence1"
    stages = running.groovepy_json(*arguments, "--checker", "ivl")["stages"]
    separated = stages["separated_by_filter"]["sequence1"]
    assert separated > 0 and stages["checker"] == "ivl"
    text = running.groovepy(*arguments).stdout
    assert f"{separated}  pairs separated by the filter sequence1" in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"certificate": "ivl5"}, "there is no certificate 'ivl5'\n  hint: did you mean 'ivl"),
        ({"certificate": ""}, "there is no certificate ''"),
        ({"filters": "edges,degre1"}, "did you mean 'degree1'"),
        ({"checker": "zzz"}, "one of canonical, groove, vf2"),
        ({"checker": 7}, "must be a name or a function"),
        ({"checker": "wl", "no_iso": True}, "isomorphism checking is off"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(groovepy.InputError, match=message):
        groovepy.explore("gossip", **options)


def test_a_usual_run_does_not_import_the_laboratory():
    program = (
        "import groovepy, sys; groovepy.explore('gossip'); exit('groovepy.iso' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], env=running.ENVIRONMENT, check=True)
