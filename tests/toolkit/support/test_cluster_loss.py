"""A Dask cluster on loopback that is empty, different or lost costs one line and exit status 2."""

import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from distributed import LocalCluster

from deltadnf.support import cluster
from deltadnf.support.parallel import mapped
from programs import FAKE

COMMANDS = [
    ["corpus", "--family", "planted", "--count", 100_000],
    ["corpus", "--family", "planted", "--count", 100_000, "-o", "out.jsonl"],
    ["fuzz", "--", sys.executable, FAKE, "right"],
    ["census", 5],
]
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp"}
SERVED = f"""
import time
from distributed import LocalCluster
local = LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **{LOOPBACK})
print(local.scheduler_address, flush=True)
while not any(worker.state.executed_count for worker in local.workers.values()):
    time.sleep(0.05)
print("working", flush=True)
time.sleep(100)
"""


def local(workers):
    return LocalCluster(n_workers=workers, threads_per_worker=1, processes=False, **LOOPBACK)


@contextmanager
def started(*command):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, *map(str, command)], **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def assert_refused(cli, address, why):
    for name, *rest in COMMANDS:
        ran = cli(name, "--scheduler", address, *rest)
        assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1) and why in ran.err
    assert [path for path in Path().rglob("*") if path.is_file()] == []


def test_a_cluster_with_no_worker(cli, monkeypatch):
    monkeypatch.setattr(cluster, "FIRST_WORKER_SECONDS", 0)
    with local(0) as empty:
        assert_refused(cli, empty.scheduler_address, "has no worker")


def test_a_worker_with_another_version(cli, monkeypatch):
    with local(1) as running:
        # The worker is a thread of this process, so only what the client expects can differ.
        monkeypatch.setattr(
            cluster.Cluster, "_release", property(lambda _: "9.9", lambda *_: None), False
        )
        assert_refused(cli, running.scheduler_address, "another version of deltadnf")
        monkeypatch.setattr(cluster.Cluster, "_check_workers", lambda _: None)
        assert_refused(cli, running.scheduler_address, "joined later has another version")


def test_an_error_of_a_task_is_no_loss_but_the_last_worker_is(monkeypatch):
    with local(1) as running:
        with pytest.raises(ValueError, match="invalid literal"):
            list(mapped(int, ["1", "x"], scheduler=running.scheduler_address))
        results = mapped(time.sleep, [0] * 100, scheduler=running.scheduler_address)
        next(results)
        running.scale(0)
        running.sync(running._correct_state)
        monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 1)
        with pytest.raises(ChildProcessError, match="lost the Dask cluster"):
            list(results)


def test_a_scheduler_that_is_killed_in_mid_run():
    with started("-c", SERVED) as served:
        address = served.stdout.readline().strip()
        with started("-m", "deltadnf", *COMMANDS[0], "--scheduler", address) as command:
            assert served.stdout.readline() == "working\n"
            served.kill()
            out, err = command.communicate(timeout=60)
    assert (command.returncode, out, err.count("\n")) == (2, "", 1), err
    assert "lost the Dask cluster" in err


def test_a_scheduler_that_falls_silent(monkeypatch):
    with started("-c", SERVED) as served:
        results = mapped(abs, range(100), scheduler=served.stdout.readline().strip())
        next(results)
        served.send_signal(signal.SIGSTOP)
        monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 0.5)
        with pytest.raises(ChildProcessError, match="has not answered"):
            list(results)
