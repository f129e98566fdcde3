"""Runs in processes of their own, so that one that crashes or hangs is stopped and named, and harms no other.

Each thread of an executor, here or on a Dask worker, keeps one such process and calls `attempt`.
"""

import hashlib
import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import spanwright
from spanwright.batch.records import Job, Outcome
from spanwright.batch.worker import READY
from spanwright.errors import InputError

_THREADS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_START_SECONDS = 300.0
_thread = threading.local()


@dataclass(frozen=True)
class Workers:
    """`width` gives the number of runs that can go on at once, which on a cluster may change."""

    executor: Executor
    width: Callable[[], int]


@cache
def release() -> str:
    """The version, with a digest of the code: copies with one version number may still differ."""
    digest, root = hashlib.sha256(), Path(spanwright.__file__).parent
    paths = (path for path in root.rglob("*") if path.suffix in (".py", ".toml", ".txt"))
    for name in sorted(path.relative_to(root).as_posix() for path in paths):
        digest.update(name.encode() + (root / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{spanwright.__version__}+{digest.hexdigest()[:10]}"


def cores() -> int:
    """Those that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def attempt(task: str, job: Job, seconds: float, wanted_release: str) -> Outcome:
    """A run whose process dies is tried once more, since the cause may lie outside it."""
    if wanted_release != release():
        problem = f"A worker has Spanwright {release()}, and this is {wanted_release}. Install the same on each."
        return {"status": "STOPPED", "problem": problem, "fatal": True}
    request = json.dumps({"task": task, "job": job}).encode() + b"\n"
    for _ in range(2):
        crew: _Crew = vars(_thread).setdefault("crew", _Crew())
        process = crew.process()
        answer, late = _exchange(process, request, seconds)
        if answer.endswith(b"\n"):
            outcome: Outcome = json.loads(answer)
            return outcome
        _end(process)
        if late:
            return {"status": "STOPPED", "problem": f"It was stopped after {seconds:g} s. Raise --time-limit."}
    problem = f"The process that ran it died twice, with status {process.returncode}. It may have run out of memory."
    return {"status": "STOPPED", "problem": problem}


class _Crew:
    """One thread's process, which is replaced if it has died."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._dismissed = False
        self._lock = threading.Lock()

    def process(self) -> "subprocess.Popen[bytes]":
        if self._process and self._process.poll() is None:
            return self._process
        self.close()
        for _ in range(2):
            with self._lock:
                if self._dismissed:
                    break
                self._process = process = _start()
            if _exchange(process, b"", _START_SECONDS)[0] == READY:
                return process
            _end(process)
        raise InputError(f"A worker process could not be started with {sys.executable}.")

    def dismiss(self) -> None:
        with self._lock:
            self._dismissed = True
            if self._process:
                self._process.kill()

    def close(self) -> None:
        if self._process:
            _end(self._process)


def _start() -> "subprocess.Popen[bytes]":
    # The same packages as here, whatever lies in the working folder.
    path = os.pathsep.join(filter(None, sys.path))
    return subprocess.Popen(
        [sys.executable, "-P", "-m", "spanwright.batch.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env={**os.environ, **dict.fromkeys(_THREADS, "1"), "PYTHONPATH": path},
        # Ctrl-C goes to the command alone, which then ends its workers.
        start_new_session=True,
        creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
    )


def _exchange(process: "subprocess.Popen[bytes]", request: bytes, seconds: float) -> tuple[bytes, bool]:
    """The answer, if any, and whether the time ran out."""
    assert process.stdin and process.stdout
    late = threading.Event()

    def stop() -> None:
        late.set()
        process.kill()

    timer = threading.Timer(seconds, stop)
    timer.daemon = True
    timer.start()
    try:
        process.stdin.write(request)
        process.stdin.flush()
        return process.stdout.readline(), late.is_set()
    except OSError:
        return b"", late.is_set()
    finally:
        timer.cancel()


def _end(process: "subprocess.Popen[bytes]") -> None:
    process.kill()
    process.wait()
    for pipe in (process.stdin, process.stdout):
        with suppress(OSError):
            if pipe:
                pipe.close()


@contextmanager
def local(count: int) -> Iterator[Workers]:
    crews = [_Crew() for _ in range(count)]
    unclaimed = list(crews)
    executor = ThreadPoolExecutor(count, initializer=lambda: setattr(_thread, "crew", unclaimed.pop()))
    try:
        yield Workers(executor, lambda: count)
    finally:
        for crew in crews:
            crew.dismiss()
        executor.shutdown(cancel_futures=True)
        for crew in crews:
            crew.close()
