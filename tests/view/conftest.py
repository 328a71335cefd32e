from contextlib import ExitStack

import pytest

from tests.view.serving import FLAGS, find_chromium, serving, session_for


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    if (executable := find_chromium()) is None:
        pytest.skip("no browser: install chromium, or name one in GROOVEPY_BROWSER")
    playwright.expect.set_options(timeout=60_000)
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=executable, args=FLAGS)
        yield browser
        browser.close()


@pytest.fixture
def visit(browser):
    """Opens the view of a grammar, or an HTML file. It must not fail, or ask other sites."""
    faults = []

    def open_page(target, width=1366, **options):
        is_file = str(target).endswith(".html")
        url = target.as_uri() if is_file else stack.enter_context(serving(session_for(target)))
        size = {"width": width, "height": 768}
        context = browser.new_context(viewport=size, reduced_motion="reduce", **options)
        page = stack.enter_context(context).new_page()
        page.on("pageerror", faults.append)
        page.on(
            "console", lambda note: "Content Security" in note.text and faults.append(note.text)
        )
        page.on("request", lambda asked: asked.url.startswith(url) or faults.append(asked.url))
        page.on("response", lambda answer: answer.status > 400 and faults.append(answer.url))
        page.goto(url)
        if not is_file:
            page.wait_for_selector("body[data-revision]")
        return page

    with ExitStack() as stack:
        yield open_page
    assert faults == []
