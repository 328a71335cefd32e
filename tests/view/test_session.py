import json
from random import Random

import pytest

import groovepy
from groovepy.view.live import limits
from groovepy.view.live.session import Session
from groovepy.view.live.snapshot import snapshot
from tests.view.samples import COUNTER, LAMPS, ring, saved
from tests.view.serving import session_for


def finish(session):
    if job := session.job:
        job.wait(240)
    return snapshot(session)


def moves(session):
    actions = snapshot(session)["actions"]
    return [move for action in actions for move in action["moves"] if move["target"] is not None]


@pytest.mark.parametrize("name", ["adhoc", "append", "gossip"])
def test_a_walk_survives_exploring_and_gets_the_numbers_of_the_space(name):
    session, random = session_for(name), Random(1)
    for _ in range(6):
        session.step(moves(session)[0 if name == "adhoc" else random.randrange(-1, 1)]["id"])
    session.seek(4)
    graphs = [visit.graph for visit in session.walk.visits]
    session.explore()
    page, space = finish(session), groovepy.explore(name)
    assert [visit.graph for visit in session.walk.visits] == graphs
    assert (page["cursor"], page["known"]) == (4, space.state_count)
    for before, after in zip(page["history"], page["history"][1:], strict=False):
        assert after["state"] in [
            t.target.number for t in space.states[before["state"]].transitions
        ]


def test_a_step_forgets_the_future_unless_it_is_the_same():
    session = session_for("philosophers")
    first, second = (move["id"] for move in moves(session)[:2])
    session.step(first)
    session.step(0)
    for move, length in ((first, 3), (second, 2)):
        session.seek(0)
        session.step(move)
        assert snapshot(session)["length"] == length


def test_a_million_states_cost_a_small_page(tmp_path):
    text = """
    rule up { match c; where c.n < 99; set c.n = c.n + 1 }
    graph start { a:A { n = 0 }; b:B { n = 0 }; c:C { n = 0 } }"""
    session = Session(space=groovepy.explore(saved(tmp_path, text)))
    session.go_to(999_999)
    page = snapshot(session)
    assert (page["known"], page["state"]) == (10**6, {"number": 999_999, "kind": "final"})
    assert page["length"] == 3 * 99 + 1
    assert len(json.dumps(page)) < 40_000


def test_a_very_deep_state_is_reached_without_all_of_its_history(tmp_path):
    session = Session(space=groovepy.explore(saved(tmp_path, COUNTER), max_states=50_000))
    session.go_to(49_999)
    session.step(0)  # beyond what was explored
    page = snapshot(session)
    assert page["state"]["number"] == 50_000
    assert "value = 50000" in page["graph"]["svg"]


def test_an_edit_keeps_the_steps_that_are_still_possible(tmp_path):
    session = session_for(saved(tmp_path, LAMPS))
    for _ in range(3):
        session.step(moves(session)[-1]["id"])
    saved(tmp_path, LAMPS.replace("create l.lit", "create l.bright"))
    session.refresh()
    assert [step.added for step in session.walk.steps] == [[f"lamp[{i}].bright"] for i in (2, 1, 0)]
    saved(tmp_path, LAMPS.replace("match l:Lamp", "match l:Lamp; forbid _.lit"))
    session.refresh()
    assert snapshot(session)["notice"] == "Reloaded; step 2 is no longer possible"


def test_a_folder_is_watched_for_new_and_lost_files(tmp_path):
    saved(tmp_path, LAMPS)
    session = session_for(tmp_path)
    extra = saved(tmp_path, "rule smash { match l:Lamp; delete l }", "extra.gg")
    session.refresh()
    assert {action["name"] for action in snapshot(session)["actions"]} == {"light", "smash"}
    extra.unlink()
    session.refresh()
    assert [action["name"] for action in snapshot(session)["actions"]] == ["light"]


@pytest.mark.parametrize(
    ("formula", "fair", "holds"),
    [
        ("AF $final", False, True),
        ("G light", False, False),
        ("F $final", True, True),
        ("deadlock", False, False),
    ],
)
def test_formulas_of_either_logic(tmp_path, formula, fair, holds):
    session = session_for(saved(tmp_path, LAMPS))
    session.check(formula, fair)
    assert finish(session)["verdict"]["holds"] is holds


def test_a_formula_is_checked_again_after_an_edit(tmp_path):
    session = session_for(saved(tmp_path, LAMPS))
    session.check("deadlock", False)
    assert finish(session)["verdict"]["holds"] is False
    saved(tmp_path, LAMPS + "rule dim { match l:Lamp; delete l.lit; create l.dark }")
    session.refresh()
    page = finish(session)
    assert (page["verdict"]["holds"], page["length"]) == (True, 4)


def test_a_cancelled_check_claims_nothing(tmp_path):
    session = session_for(saved(tmp_path, COUNTER))
    session.check("AG count", False)
    session.cancel()
    assert finish(session)["verdict"]["holds"] is None


def test_comparing_sees_through_isomorphism(tmp_path):
    session = session_for(saved(tmp_path, LAMPS))
    session.step(moves(session)[2]["id"])
    session.step(moves(session)[0]["id"])
    session.compare(1)
    svg = snapshot(session)["graph"]["svg"]
    assert (svg.count("+ lit"), svg.count("\u2212 dark")) == (1, 1)
    session.compare(2)
    assert not snapshot(session)["graph"]["changed"]


def test_a_large_graph_shows_what_is_near_the_change_or_the_focus(tmp_path):
    session = session_for(saved(tmp_path, ring(2000)))
    session.step(0)
    assert snapshot(session)["graph"]["part"] == "10 of 2,000 nodes, around n[0]"
    session.focus("n[900]")
    assert snapshot(session)["graph"]["part"] == "9 of 2,000 nodes, around n[900]"


def test_a_state_with_endless_matches_does_not_hang(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_SECONDS", 0.2)
    text = """
    rule r { match a, b, c, d, e, f; create a -x-> b -x-> c -x-> d -x-> e -x-> f }
    graph start { for i in 0..60 { n[i] } }"""
    page = snapshot(session_for(saved(tmp_path, text)))
    assert page["actions"] is None
    assert "n[59]" in page["graph"]["svg"]
