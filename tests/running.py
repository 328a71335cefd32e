"""Runs the command line as a user does."""

import json
import os
import subprocess
import sys
from pathlib import Path

import groovepy as package

CHECKOUT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-m", "groovepy"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(package.__file__).parent.parent)}


def groovepy(*arguments, status=0, **options):
    """The finished process, which must have ended with `status` and without a traceback."""
    options = {"env": ENVIRONMENT, "timeout": 300, **options}
    command = [*COMMAND, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stdout + done.stderr
    return done


def groovepy_json(*arguments, **options):
    return json.loads(groovepy(*arguments, "--json", **options).stdout)
