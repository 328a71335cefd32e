"""A real server on a free loopback port, and a real browser."""

import os
import shutil
from contextlib import contextmanager
from threading import Thread

from groovepy.formats.loading import load_grammar, locate
from groovepy.view.live.server import listen, server_for
from groovepy.view.live.session import Session
from groovepy.view.live.source import Source

# Chromium's own traffic is switched off, and no name resolves.
FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


def find_chromium():
    names = [os.environ.get("GROOVEPY_BROWSER"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


def session_for(grammar, **options):
    return Session(Source(lambda: load_grammar(grammar, **options), [locate(grammar)]))


@contextmanager
def serving(session):
    """Gives the address of the page."""
    server = server_for(session)
    with listen(0) as listener:
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        thread = Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            yield url
        finally:
            session.close()
            server.should_exit = True
            thread.join()
