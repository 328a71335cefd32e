import json
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from tests.view.serving import serving, session_for

JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def port():
    with serving(session_for("philosophers")) as url:
        yield urlsplit(url).port


def ask(port, path, body=None, headers=()):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request("GET" if body is None else "POST", path, body, dict(headers))
        answer = connection.getresponse()
        answer.body = answer.read()
        return answer
    finally:
        connection.close()


@pytest.mark.parametrize("host", ["127.0.0.1:{}", "localhost:{}", "localhost:9"])
def test_its_own_page_is_answered_also_through_a_tunnel(port, host):
    host = host.format(port)
    answer = ask(port, "/api/tidy", "{}", {"Host": host, "Origin": f"http://{host}", **JSON})
    assert answer.status == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.invalid"},
        {"Host": "localhost.other.invalid"},
        {"Host": "other.invalid", "Origin": "http://other.invalid"},
        {"Origin": "http://other.invalid"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_foreign_requests_are_refused(port, headers):
    before = ask(port, "/api/pulse").body
    for path, body in (("/view.js", None), ("/api/snapshot", None), ("/api/step", '{"move": 0}')):
        assert ask(port, path, body, {**headers, **JSON}).status == 403
    assert ask(port, "/api/pulse").body == before


@pytest.mark.parametrize(
    "path",
    ["/../report.py", "/%2e%2e/report.py", "/..%2freport.py", "/..\\report.py", f"/{__file__}"],
)
def test_only_its_assets_are_served(port, path):
    assert ask(port, path).status == 404


def test_the_page_may_load_nothing_from_elsewhere(port):
    answer = ask(port, "/")
    assert answer.status == 200
    assert "default-src 'self'" in answer.getheader("Content-Security-Policy")


@pytest.mark.parametrize(
    ("command", "body", "headers", "status"),
    [
        ("step", '{"move": 0}', {"Content-Type": "text/plain"}, 415),
        ("close", "{}", JSON, 404),
        ("step", "{", JSON, 400),
        ("step", "[]", JSON, 400),
        ("step", '{"move": "0"}', JSON, 400),
        ("step", '{"move": 99}', JSON, 400),
        ("go_to", '{"state": -1}', JSON, 400),
        ("check", '{"formula": "AG (", "fair": false}', JSON, 400),
        ("focus", json.dumps({"node": "x" * 70000}), JSON, 413),
    ],
    ids=range(9),
)
def test_bad_commands(port, command, body, headers, status):
    assert ask(port, f"/api/{command}", body, headers).status == status


def test_a_click_on_a_page_that_is_out_of_date_does_nothing(port):
    stale = json.loads(ask(port, "/api/pulse").body)["revision"] - 1
    answer = ask(port, "/api/step", json.dumps({"move": 0, "revision": stale}), JSON)
    assert json.loads(answer.body)["length"] == 1
