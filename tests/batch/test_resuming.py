"""Interrupts, crashes and locked files lose nothing, and nothing stale is served."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from spanwright.batch import pool
from spanwright.batch.journal import Journal
from tests.batch.tables import BASE, here, written

COMMAND = "batch", "t.csv", "--base", "base.toml", "-o", "out.csv"
TEXAS = BASE.replace("lrfd-10", "thd-1972").replace("Tx46", "THD-54")


def write_inputs(spans):
    Path("base.toml").write_text(TEXAS)
    Path("t.csv").write_text("\n".join(["Span (ft)", *map(str, spans)]))


def until(holds, seconds=120):
    end = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < end
        time.sleep(0.02)


@pytest.fixture
def locked_out(cli, ran, monkeypatch):
    """Three rows have been run, and the schedule could not be replaced, as when Excel has it open."""

    def refuse(*_):
        raise PermissionError(13, "Permission denied")

    write_inputs([60, 70, 80])
    Path("out.csv").write_text("old")
    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", refuse)
        status, _, errors = cli(*COMMAND)
    assert status == 2 and "3 finished runs are kept" in errors and Path("out.csv").read_text() == "old"
    ran.clear()


@pytest.mark.usefixtures("locked_out")
@pytest.mark.parametrize(("change", "again"), [("nothing", 0), ("row", 1), ("base", 3), ("release", 3), ("record", 3)])
def test_only_what_changed_is_run_again(cli, ran, monkeypatch, change, again):
    if change == "row":
        write_inputs([80, 65, 60])
    if change == "base":
        Path("base.toml").write_text(TEXAS.replace("8 ft", "7 ft"))
    if change == "release":
        monkeypatch.setattr(pool, "release", lambda: "99")
    if change == "record":
        os.truncate("out.csv.resume", 5000)
    assert cli(*COMMAND)[0] == 0 and len(ran) == again
    assert [row["Span (ft)"] for row in written("out.csv")] == Path("t.csv").read_text().split()[2:]
    assert here() == ["base.toml", "out.csv", "t.csv"]


def test_a_second_run_at_once_is_refused(cli):
    write_inputs([60])
    first = Journal(Path("out.csv.resume"))
    status, _, errors = cli(*COMMAND)
    first.close(keep=False)
    assert status == 2 and "already running" in errors


@pytest.mark.skipif(os.name != "posix", reason="sends signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_an_interrupt_loses_nothing_and_leaves_no_worker(cli, ran, name):
    write_inputs(spans := [50 + index / 2 for index in range(24)])
    log = Path("out.csv.resume-wal")
    process = subprocess.Popen(
        [sys.executable, "-m", "spanwright", *COMMAND, "--jobs", "1"],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    try:
        until(lambda: psutil.Process(process.pid).children())
        workers, planned = psutil.Process(process.pid).children(), log.stat().st_size
        until(lambda: log.stat().st_size > planned + 60_000)
        process.send_signal(getattr(signal, name))
        # The workers share this pipe, so it closes only when they have ended too.
        errors = process.communicate(timeout=60)[1].decode()
    finally:
        process.kill()
    assert len(workers) == 1 and "Traceback" not in errors and not Path("out.csv").exists()
    if name == "SIGINT":
        assert process.returncode == 130 and "Run the same command again" in errors
    else:
        os.truncate(log, log.stat().st_size - 100)
    status, _, errors = cli(*COMMAND)
    assert status == 0 and "Resuming" in errors and 0 < len(ran) < len(spans)
    assert [float(row["Span (ft)"]) for row in written("out.csv")] == spans


def test_a_run_that_goes_wrong_harms_no_other(tmp_path):
    def attempt(do, seconds=120):
        job = {"do": do, "flag": str(tmp_path / "flag")}
        return workers.executor.submit(pool.attempt, "tests.batch.faults:act", job, seconds, pool.release()).result()

    with pool.local(1) as workers:
        assert "ZeroDivisionError: by design" in attempt("raise")["problem"]
        assert attempt("die once")["status"] == "OK"
        assert attempt("hang", 0.2) == {
            "status": "STOPPED",
            "problem": "It was stopped after 0.2 s. Raise --time-limit.",
        }
        assert "died twice, with status 3" in attempt("die")["problem"]
        (row,) = attempt("well")["rows"]
    assert row["threads"] == "1" and not psutil.pid_exists(row["pid"])


def test_a_stopped_row_is_in_the_schedule_and_is_tried_again(cli, ran, monkeypatch):
    write_inputs([60, 70])
    attempt, stopped = pool.attempt, {"status": "STOPPED", "problem": "Too slow."}
    with monkeypatch.context() as patch:
        patch.setattr(pool, "attempt", lambda task, job, *_: stopped if "70 ft" in str(job) else attempt(task, job))
        assert cli(*COMMAND)[0] == 1
    assert [row["Message"] for row in written("out.csv")] == ["", "t.csv, row 3: Too slow."]
    assert cli(*COMMAND)[0] == 0 and len(ran) == 2
