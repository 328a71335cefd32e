"""Runs Graphviz for `graphviz.py`: one line of JSON in, one line of JSON out."""

import json
import signal
import sys


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent, which then ends us
    import pygraphviz

    print("ready", flush=True)
    for line in sys.stdin:
        program, source, seconds = json.loads(line)
        if sys.platform != "win32":
            signal.alarm(int(seconds) + 2)  # in case the parent is killed meanwhile
        result = pygraphviz.AGraph(string=source).draw(format="json0", prog=program)
        if sys.platform != "win32":
            signal.alarm(0)
        print(json.dumps(json.loads(result)), flush=True)


if __name__ == "__main__":
    serve()
