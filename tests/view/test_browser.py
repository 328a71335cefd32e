import re

import pytest

from tests.running import groovepy
from tests.view.samples import COUNTER, DOT_END, HOSTILE, IMAGE, LAMPS, SCRIPT, saved

expect = pytest.importorskip("playwright.sync_api", reason="playwright is not installed").expect


def keys_of(page, selector):
    return page.locator(selector).evaluate_all("parts => parts.map(part => part.dataset.key)")


def centres(page):
    """Where each node is on the screen."""
    script = (
        "boxes => boxes.map(box => [box.dataset.key, box.getScreenCTM().e, box.getScreenCTM().f])"
    )
    return page.locator("#graph .box").evaluate_all(script)


def ask(page, formula):
    page.fill("#formula", formula)
    page.press("#formula", "Enter")


def test_point_step_and_go_back(visit):
    page = visit("philosophers")
    before = centres(page)
    page.locator(".move", has_text="phil[2]").hover()
    assert keys_of(page, "#graph .box.lit") == ["phil[2]"]
    page.locator(".move", has_text="phil[2]").click()
    expect(page.locator("#graph .line.created")).to_have_text("+ hungry")
    page.locator("[data-action=take_left] .move").click()
    expect(page.locator("#graph .label.created")).to_have_text("holds")
    expect(page.locator("#history button")).to_have_text(["start", "go_hungry", "take_left"])
    expect(page.locator("#rule-heading")).to_have_text("rule take_left")
    assert centres(page) == before

    page.click("#back")
    page.click("#back")
    expect(page.locator("#state")).to_have_text("State 0")
    expect(page.locator("#graph .created")).to_have_count(0)
    page.click("#forward")
    expect(page.locator("#state")).to_have_text("State 1")


def test_the_keyboard(visit):
    page = visit("philosophers")
    current = page.locator("#history [aria-current]")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#graph .box", has_text="+ hungry")).to_contain_text("phil[1]")
    for key, step in (
        ("4", "take_left"),
        ("ArrowLeft", "go_hungry"),
        ("Home", "start"),
        ("End", "take_left"),
    ):
        page.keyboard.press(key)
        expect(current).to_have_text(step)


def test_why_a_rule_does_not_apply(visit):
    page = visit("append")
    expect(page.locator("[data-action=return] .reason")).to_have_text("needs call -return-> result")
    blocked = page.locator("[data-action=append]")
    blocked.click()
    expect(blocked.locator(".reason")).to_have_text("blocked by cell[0] -next-> cell[1]")
    expect(page.locator("#graph .label.blamed")).to_have_text("next")
    expect(page.locator("#rule-figure .label.blamed")).to_have_text("next")


def test_explore_all_and_compare_two_states(visit):
    page = visit("append")
    page.click("#explore")
    expect(page.locator("#figures")).to_contain_text("1,720 states, 4,610 transitions (complete)")
    page.locator("#figures button").last.click()
    expect(page.locator("#kind")).to_have_text("final")
    assert page.locator("#map .box").count() <= 24
    page.click("#compare")
    page.locator("#figures button").first.click()
    expect(page.locator("#comparison")).to_contain_text("State 1719 compared with state 1699")
    expect(page.locator("#legend-created")).to_have_text("only in state 1719")
    assert page.locator("#graph .arrow.created").count() > 0


def test_an_endless_exploration_shows_progress_and_is_cancelled(visit, tmp_path):
    page = visit(saved(tmp_path, COUNTER))
    page.click("#explore")
    expect(page.locator("#figures")).to_contain_text(re.compile(r"Exploring: [1-9][\d,]+ states"))
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#figures")).to_contain_text("cancelled")
    page.locator("#map .box[data-key='2']").click()
    expect(page.locator("#graph .line.created")).to_have_text("+ value = 2")


def test_follow_a_counterexample(visit):
    page = visit("philosophers")
    ask(page, "AG EF take_lfet")
    expect(page.locator("#verdict")).to_contain_text("did you mean 'take_left'")
    expect(page.locator("#verdict pre")).to_contain_text("^^^^^^^^^")
    ask(page, "deadlock")
    expect(page.locator("#verdict")).to_contain_text("Counterexample, 8 steps")
    for _ in range(8):
        page.keyboard.press("ArrowRight")
    expect(page.locator("#kind")).to_have_text("final")
    expect(page.locator("#graph .label", has_text="holds")).to_have_count(4)
    ask(page, "EF release_right")
    expect(page.locator("#verdict.good")).to_contain_text("Holds: EF release_right")


def test_a_looping_counterexample_goes_round(visit):
    page = visit("philosophers")
    ask(page, "F $final")
    expect(page.locator("#history .badge")).to_have_text("for ever")
    page.keyboard.press("End")
    page.keyboard.press("ArrowRight")
    expect(page.locator("#history .loop button").first).to_have_attribute("aria-current", "step")


def test_edit_break_and_repair(visit, tmp_path):
    page = visit(saved(tmp_path, LAMPS))
    page.keyboard.press("2")
    lamp = page.locator("#graph .box", has_text="lamp[1]")
    expect(lamp).to_contain_text("+ lit")
    saved(tmp_path, LAMPS.replace("l.lit", "l.bright"))
    expect(lamp).to_contain_text("+ bright")
    expect(page.locator("#rule-figure")).to_contain_text("+ bright")

    saved(tmp_path, LAMPS.replace("delete l.dark", "delete k.dark"))
    expect(page.locator("#errors")).to_contain_text("sample.gg:2:35")
    expect(page.locator("#errors pre")).to_contain_text("delete k.dark")
    saved(tmp_path, LAMPS)
    expect(page.locator("#errors")).to_be_hidden()
    expect(lamp).to_contain_text("+ lit")


def test_a_grammar_that_is_broken_from_the_start(visit, tmp_path):
    page = visit(saved(tmp_path, "rule r { match a -> }"))
    expect(page.locator("#errors h2")).to_have_text("The grammar has 1 error")
    saved(tmp_path, LAMPS)
    expect(page.locator(".move")).to_have_count(3)


def test_markup_stays_text_in_the_page_and_the_report(visit, tmp_path):
    file, report = saved(tmp_path, HOSTILE), tmp_path / "report.html"
    page = visit(file)
    expect(page.locator("#graph .label")).to_have_text(DOT_END)
    page.locator(".move").hover()
    assert set(keys_of(page, "#graph .box.lit")) == {IMAGE, DOT_END}
    ask(page, "")
    expect(page.locator("#verdict")).to_contain_text(f"never {SCRIPT}")
    expect(page.locator("#history button").last).to_have_text(IMAGE)
    groovepy("check", file, "-o", report, status=1)
    saved(tmp_path, SCRIPT)
    expect(page.locator("#errors pre").first).to_contain_text(SCRIPT)
    other = visit(report)
    expect(other.locator(".verdict code")).to_have_text(f"never {SCRIPT}")
    for shown, scripts in ((page, 7), (other, 1)):
        assert shown.evaluate("window.hacked") is None
        assert (shown.locator("script").count(), shown.locator("img").count()) == (scripts, 1)


def test_it_fits_a_phone(visit):
    page = visit("adhoc", width=360, has_touch=True, color_scheme="dark")
    page.locator(".move").first.tap()
    expect(page.locator("#state")).not_to_have_text("State 0")
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_the_report_steps_and_needs_no_script(visit, tmp_path):
    report = tmp_path / "report.html"
    groovepy("check", "philosophers", "--deadlock", "-o", report, status=1)
    page = visit(report)
    page.keyboard.press("ArrowRight")
    expect(page.locator(".stage .line.created")).to_have_text("+ hungry")
    expect(page.locator(".rules .current h2")).to_have_text("rule go_hungry")
    page.locator(".steps li").last.click()
    expect(page.locator(".stage .label", has_text="holds")).to_have_count(4)
    plain = visit(report, java_script_enabled=False)
    expect(plain.locator(".steps svg:visible")).to_have_count(9)
