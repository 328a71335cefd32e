import os
import secrets
import shutil
import tempfile

import pytest

from groovepy.explore.cluster.connection import LOCAL_NODE, LOOPBACK, discreet
from tests.running import ENVIRONMENT


@pytest.fixture(scope="module")
def private():
    """The environment for a Ray that leaves nothing behind. Its sockets need a short path."""
    folder = tempfile.mkdtemp(prefix="ray")
    secret = {"RAY_AUTH_MODE": "token", "RAY_AUTH_TOKEN": secrets.token_hex()}
    yield {**ENVIRONMENT, "RAY_TMPDIR": folder, **secret}
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture(scope="module")
def nodes(private):
    """Two Ray nodes on loopback, with one CPU each."""
    pytest.importorskip("ray")
    with pytest.MonkeyPatch.context() as patch:
        for name in private.keys() - os.environ.keys() | {"PYTHONPATH"}:
            patch.setenv(name, private[name])
        with discreet():
            import ray
            from ray.cluster_utils import Cluster

            cluster = Cluster()
            for _ in range(2):
                cluster.add_node(num_cpus=1, node_ip_address=LOOPBACK, **LOCAL_NODE)
        try:
            yield cluster
        finally:
            ray.shutdown()
            cluster.shutdown()
