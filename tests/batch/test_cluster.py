"""A real Dask cluster on this machine, with no dashboard. Expected rows are those of a local run."""

import logging
import socket
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from distributed import Client, LocalCluster

from spanwright.batch import cluster, pool
from spanwright.batch.journal import Journal
from tests.batch.tables import written
from tests.batch.test_resuming import COMMAND, write_inputs

LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}


@contextmanager
def worker(address):
    """With no nanny to replace it."""
    options = "--no-nanny --nthreads 1 --no-dashboard --host 127.0.0.1 --dashboard-address 127.0.0.1:0"
    command = [sys.executable, "-m", "distributed.cli.dask_worker", address, *options.split()]
    with subprocess.Popen([*command, "--local-directory", Path.cwd()], stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


def test_a_cluster_that_loses_a_worker_and_one_with_the_wrong_code(cli, monkeypatch, request):
    write_inputs(range(50, 66))
    with (
        LocalCluster(n_workers=0, **LOOPBACK) as local,
        Client(local, set_as_default=False) as client,
        worker(local.scheduler_address),
        worker(local.scheduler_address) as victim,
    ):
        client.wait_for_workers(2, timeout=120)
        record = Journal.record

        def record_and_kill(*arguments):
            record(*arguments)
            victim.kill()

        with monkeypatch.context() as patch:
            patch.setattr(Journal, "record", record_and_kill)
            status, _, errors = cli(*COMMAND, "--scheduler", local.scheduler_address)
        assert status == 0 and len(client.nthreads()) == 1, errors

        def pose_as_older():
            import spanwright.batch.pool

            spanwright.__version__ = "0.0.1"
            spanwright.batch.pool.release.cache_clear()

        def forget_spanwright():
            import sys

            sys.modules["spanwright.batch.pool"] = None

        for spoil, message in ((pose_as_older, "has Spanwright 0.0.1+"), (forget_spanwright, "cannot run Spanwright")):
            client.run(spoil)
            status, _, errors = cli(*COMMAND, "--scheduler", local.scheduler_address)
            assert status == 2 and message in errors
    remote = written("out.csv")
    request.getfixturevalue("ran")
    assert cli(*COMMAND)[0] == 0 and written("out.csv") == remote and len(remote) == 16


def test_a_lost_scheduler_is_named_and_the_finished_runs_are_kept(cli, monkeypatch):
    write_inputs(range(50, 66))
    monkeypatch.setattr(pool, "attempt", lambda *_: {"status": "OK", "rows": [{}]})
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 2)
    with LocalCluster(n_workers=1, threads_per_worker=1, processes=False, protocol="tcp", **LOOPBACK) as local:
        record = Journal.record

        def record_and_close(*arguments):
            record(*arguments)
            local.close()

        monkeypatch.setattr(Journal, "record", record_and_close)
        status, _, errors = cli(*COMMAND, "--scheduler", local.scheduler_address)
    assert status == 2 and "finished runs are kept" in errors and "Error: The scheduler" in errors
    assert not logging.getLogger("distributed.client").isEnabledFor(logging.ERROR)


def test_no_workers_no_answer_and_no_dask(cli, monkeypatch):
    write_inputs([60])
    monkeypatch.setattr(cluster, "EMPTY_SECONDS", 0.5)
    with LocalCluster(n_workers=0, **LOOPBACK) as local:
        assert "has no workers" in cli(*COMMAND, "--scheduler", local.scheduler_address)[2]
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        assert "does not answer" in cli(*COMMAND, "--scheduler", address)[2]
        monkeypatch.setitem(sys.modules, "distributed", None)
        status, _, errors = cli(*COMMAND, "--scheduler", address)
    assert status == 2 and "spanwright[dask]" in errors and not Path("out.csv.resume").exists()
