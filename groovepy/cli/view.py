"""`groovepy view`."""

import webbrowser
from contextlib import closing, suppress
from pathlib import Path
from threading import Thread

import click

from groovepy.cli.arguments import GrammarSource, grammar_argument, json_option
from groovepy.cli.output import print_json, print_message, print_result
from groovepy.explore.options import Options
from groovepy.explore.run import run
from groovepy.formats.loading import locate
from groovepy.view.live.server import USUAL_PORT, listen, server_for
from groovepy.view.live.session import Session
from groovepy.view.live.source import Source


@click.command("view")
@grammar_argument
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help=f"The port on this computer.  [default: {USUAL_PORT}, or any that is free]",
)
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@json_option
def command(source: GrammarSource, port: int | None, no_browser: bool, as_json: bool) -> None:
    """Step through a grammar in the browser. The page follows your edits."""
    paths = [locate(source.path), *(Path(name) for name in source.start if Path(name).is_file())]
    options = Options().opening(source.path)
    if options.saved:
        session = Session(space=run(source.read(), options))
    else:
        session = Session(Source(source.read, paths))
    server = server_for(session)
    with listen(port) as listener, closing(session), suppress(KeyboardInterrupt):
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        if as_json:
            print_json({"url": url})
        else:
            print_result(f"{paths[0].name} is at {url} (Ctrl-C stops the server)")
        for error in session.errors:
            print_message(error.render())
        if not no_browser:
            Thread(target=webbrowser.open, args=[url], daemon=True).start()
        server.run([listener])
