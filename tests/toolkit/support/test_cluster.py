"""Work on a Dask cluster on loopback, which loses a worker on the way."""

import os
import re
import signal
import sys

import pytest
from distributed import Client, LocalCluster, WorkerPlugin

from programs import FAKE


class DiesOnce(WorkerPlugin):
    """Kills the first worker that starts a second task, in the middle of it."""

    def __init__(self, marker):
        self.marker, self.started = marker, 0

    def transition(self, key, start, finish, **_):
        self.started += finish == "executing"
        if self.started == 2 and not self.marker.exists():
            self.marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)


def untimed(out):
    """The output without the times in it, and the list of the slowest cases, which they decide."""
    return re.sub(r'"seconds": [-+.e0-9]+|"slowest": \[.*?\]', "", out)


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as running:
        yield running


@pytest.mark.parametrize(
    "command",
    [
        ["corpus", "--family", "near-miss", "--count", 80],
        [
            "fuzz",
            "--cases",
            250,
            "--json",
            "--",
            sys.executable,
            FAKE,
            "right",
        ],
        ["census", 5, "--json"],
    ],
    ids=lambda command: command[0],
)
def test_the_output_is_that_of_one_process(cli, cluster, tmp_path, command):
    with Client(cluster, set_as_default=False) as client:
        client.wait_for_workers(2)
        client.register_plugin(DiesOnce(tmp_path / "killed"), name="dies")
        ran = cli(command[0], "--scheduler", cluster.scheduler_address, *command[1:])
        client.unregister_worker_plugin("dies")
    assert (tmp_path / "killed").exists()
    assert (ran.status, untimed(ran.out)) == (0, untimed(cli(*command).out))
