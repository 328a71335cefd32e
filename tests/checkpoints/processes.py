"""Commands that run in the background."""

import subprocess
import time
from contextlib import contextmanager

from tests.running import COMMAND, ENVIRONMENT


@contextmanager
def running(*arguments, env=ENVIRONMENT):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, *map(str, arguments)], env=env, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_until(condition, process):
    while not condition():
        assert process.poll() is None, process.communicate()
        time.sleep(0.002)
