"""Calculations in processes of their own, so that one that runs too long, or is no longer wanted, can be stopped."""

import contextlib
import gc
import importlib
import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any

from spanwright.errors import InputError

_POLL = 0.02
# The page has stopped listening for that answer, so it is no error.
_REPLACED = 202


class Stopped(Exception):
    """A run that gave no answer. `status` is for HTTP."""

    def __init__(self, status: int, problem: str) -> None:
        super().__init__(problem)
        self.status = status


class _Worker:
    def __init__(self, module: str, first_job: str) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self._born = time.time()
        # Seconds, once it has started.
        self.start_up: float | None = None
        self.process = context.Process(target=_work, args=(theirs, module, first_job), daemon=True)
        self.process.start()
        theirs.close()

    def is_starting(self) -> bool:
        with contextlib.suppress(EOFError, OSError):
            if self.start_up is None and self.pipe.poll():
                self.start_up = self.pipe.recv() - self._born
        return self.start_up is None and self.process.is_alive()

    def stop(self) -> None:
        self.process.kill()
        self.process.join()


class Workers:
    """Processes that run the functions of one module. Each runs `first_job` as it starts, to be quick afterwards."""

    def __init__(self, module: str, first_job: str, count: int, time_limit: float) -> None:
        self._job, self._time_limit = (module, first_job), time_limit
        self._lock = threading.Condition()
        self._all = {_Worker(*self._job) for _ in range(count)}
        self._idle = list(self._all)

    def call(self, function: str, message: object, wanted: Callable[[], bool] = lambda: True) -> Any:
        """The function's answer. It raises the function's `InputError`, or `Stopped`."""
        worker = self._free(wanted)
        try:
            if not worker.process.is_alive():
                worker = self._replaced(worker)
            while worker.is_starting():
                time.sleep(_POLL)
            worker.pipe.send((function, message))
            answer = self._answer(worker, wanted)
        except (Stopped, EOFError, OSError) as error:
            worker = self._replaced(worker)
            if isinstance(error, Stopped):
                raise
            raise Stopped(500, "The calculation ended unexpectedly, perhaps for lack of memory.") from None
        finally:
            with self._lock:
                self._idle.append(worker)
                self._lock.notify_all()
        if isinstance(answer, InputError):
            raise answer
        if isinstance(answer, _Defect):
            raise Stopped(500, f"Spanwright has a fault here: {answer}. Please report it, with this project.")
        return answer

    def close(self) -> None:
        with self._lock:
            workers, self._all = self._all, set()
        for worker in workers:
            worker.stop()

    def _free(self, wanted: Callable[[], bool]) -> _Worker:
        """The first worker to be ready. Of several, the one last used, which may hold the result already."""
        start = time.monotonic()
        with self._lock:
            while wanted():
                if ready := [worker for worker in self._idle if not worker.is_starting()]:
                    self._idle.remove(ready[-1])
                    return ready[-1]
                if not self._idle and time.monotonic() - start > self._time_limit:
                    raise Stopped(503, "Spanwright is busy with other calculations. Try again when they end.")
                self._lock.wait(_POLL)
        raise Stopped(_REPLACED, "A newer run took its place.")

    def _answer(self, worker: _Worker, wanted: Callable[[], bool]) -> Any:
        start = time.monotonic()
        while not worker.pipe.poll(_POLL):
            elapsed = time.monotonic() - start
            if elapsed > self._time_limit:
                raise Stopped(
                    504,
                    f"The calculation was stopped after {self._time_limit:g} s. Save the project and run it from the "
                    "command line, or start the page with a longer --time-limit.",
                )
            # A run that is no longer wanted gets as long to finish as its process would take to replace.
            if elapsed > (worker.start_up or 0) and not wanted():
                raise Stopped(_REPLACED, "A newer run took its place.")
        return worker.pipe.recv()

    def _replaced(self, worker: _Worker) -> _Worker:
        worker.stop()
        with self._lock:
            if worker in self._all:
                self._all.remove(worker)
                self._all.add(worker := _Worker(*self._job))
        return worker


class _Defect(str):
    """An exception that no input should cause, as text."""


def _work(pipe: Connection, module: str, first_job: str) -> None:
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    jobs = importlib.import_module(module)
    getattr(jobs, first_job)()
    # What is loaded stays for good, and a full collection through it would hold up an answer.
    gc.freeze()
    with contextlib.suppress(EOFError, OSError):
        pipe.send(time.time())
        while True:
            function, message = pipe.recv()
            try:
                answer = getattr(jobs, function)(message)
            except InputError as error:
                answer = error
            except Exception as error:
                traceback.print_exc()
                answer = _Defect(f"{type(error).__name__}: {error}")
            pipe.send(answer)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
