"""The web application. It answers only its own page, and only on this computer.

Any site that the user visits can make the browser send requests to a local port, and by pointing
its own name at 127.0.0.1 even read the answers. So `Host` must be a loopback name, and a request
that says where it comes from must come from here.
"""

import inspect
import json
import mimetypes
import os
import re
import socket
from collections.abc import Callable
from pathlib import Path
from typing import Any

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.datastructures import Headers, MutableHeaders
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from groovepy.model.problems import InputError, Problem
from groovepy.view.live.moves import Json
from groovepy.view.live.reasons import explain
from groovepy.view.live.session import Session
from groovepy.view.live.snapshot import problem_json, pulse, snapshot

ASSETS = Path(__file__).parents[1] / "assets"
USUAL_PORT = 8642
MOST_BYTES = 2**16  # of a request

_COMMANDS = [
    "step",
    "seek",
    "go_to",
    "compare",
    "focus",
    "tidy",
    "more",
    "explore",
    "check",
    "retrace",
    "dismiss",
    "cancel",
]
_LOOPBACK = re.compile(r"(localhost|127\.0\.0\.1|\[::1\])(:\d+)?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class _Guard:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        headers = Headers(scope=scope)
        host = headers.get("host", "")
        local = _LOOPBACK.fullmatch(host) and headers.get("origin") in (None, f"http://{host}")
        unasked = headers.get("sec-fetch-site") in ("cross-site", "same-site")
        refusal = PlainTextResponse("This server answers only its own page.", 403)
        allowed = local and not (unasked and scope["path"] != "/")
        await (self.app if allowed else refusal)(scope, receive, with_headers)


class _Api:
    def __init__(self, session: Session) -> None:
        self.session = session

    def pulse(self, _: Request) -> Response:
        with self.session.lock:
            self.session.refresh()
            return _Json(pulse(self.session))

    def snapshot(self, _: Request) -> Response:
        with self.session.lock:
            self.session.refresh()
            return _Json(snapshot(self.session))

    def rule(self, request: Request) -> Response:
        name, session = request.query_params.get("name"), self.session
        with session.lock:
            for rule in session.walking().atlas.machine.grammar.rules:
                if rule.name == name:
                    return _Json(session.stage.rule(rule))
        return _Json({"heading": f"recipe {name}", "message": "a recipe runs rules as one step"})

    def why(self, request: Request) -> Response:
        with self.session.lock:
            here = self.session.walking().here
            graph, atlas = here.graph, here.atlas
            firing = dict.fromkeys(action for action, _ in atlas.successors(here.number))
            status = atlas.status(here.number)
        name = request.query_params.get("name", "")
        return _Json(explain(atlas.machine.grammar, graph, name, firing, status))

    async def command(self, request: Request) -> Response:
        name, size = request.path_params["name"], request.headers.get("content-length", "")
        if name not in _COMMANDS:
            return PlainTextResponse("There is no such command.", 404)
        if request.headers.get("content-type") != "application/json":
            return PlainTextResponse("Send JSON.", 415)
        if not size.isdigit() or int(size) > MOST_BYTES:
            return PlainTextResponse("The request is too long.", 413)
        try:
            arguments = await request.json()
        except (ValueError, RecursionError):
            raise InputError("the request is not JSON") from None
        return _Json(await run_in_threadpool(self._obey, getattr(self.session, name), arguments))

    def _obey(self, command: Callable[..., None], arguments: Any) -> Json:
        """A command that names a revision is dropped if the page has fallen behind."""
        if not isinstance(arguments, dict):
            raise InputError("the request is not a JSON object")
        revision = arguments.pop("revision", None)
        expected = {name: p.annotation for name, p in inspect.signature(command).parameters.items()}
        if {name: type(value) for name, value in arguments.items()} != expected:
            raise InputError(f"this command takes: {', '.join(expected) or 'nothing'}")
        with self.session.lock:
            if revision in (None, self.session.revision):
                command(**arguments)
                self.session.touch()
            return snapshot(self.session)


class _Json(JSONResponse):
    def render(self, content: Any) -> bytes:
        return json.dumps(content).encode()  # in ASCII: a user's text may hold lone surrogates


def _refuse(_: Request, error: Exception) -> Response:
    assert isinstance(error, InputError)
    return _Json({"problems": [*map(problem_json, error.problems)]}, 400)


def application(session: Session) -> Starlette:
    api = _Api(session)
    routes = [
        *(
            Route(f"/api/{get.__name__}", get)
            for get in (api.pulse, api.snapshot, api.rule, api.why)
        ),
        Route("/api/{name}", api.command, methods=["POST"]),
        Mount("/", StaticFiles(directory=ASSETS, html=True)),
    ]
    handlers: dict[Any, Any] = {InputError: _refuse}
    return Starlette(routes=routes, middleware=[Middleware(_Guard)], exception_handlers=handlers)


def listen(port: int | None) -> socket.socket:
    """A socket on the loopback interface. Without a port: the usual one, or else any."""
    try:
        return socket.create_server(("127.0.0.1", USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(0)
        message = f"cannot listen on port {port}: {os.strerror(error.errno or 0).lower()}"
        raise InputError(Problem(message, hint="choose another --port, or leave it out")) from None


def server_for(session: Session) -> uvicorn.Server:
    """Call its `run` with the socket from `listen`."""
    for ending, kind in ((".js", "text/javascript"), (".css", "text/css")):
        mimetypes.add_type(kind, ending)  # Windows may have other ideas
    config = uvicorn.Config(
        application(session),
        log_level="error",
        lifespan="off",
        ws="none",
        proxy_headers=False,
        timeout_graceful_shutdown=1,
    )
    return uvicorn.Server(config)
