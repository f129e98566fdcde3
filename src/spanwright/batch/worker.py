"""The process that does the runs: a line of JSON in, a line of JSON out. It ends when its input is closed."""

import gc
import importlib
import json
import os
import queue
import threading
from typing import IO

from spanwright.batch.records import Job, Outcome
from spanwright.errors import InputError

READY = b"ready\n"
# A Dask worker outlives a batch, and should get this memory back.
_IDLE_SECONDS = 120


def outcome_of(task: str, job: Job) -> Outcome:
    module, _, name = task.partition(":")
    try:
        outcome: Outcome = getattr(importlib.import_module(module), name)(job)
        json.dumps(outcome, allow_nan=False)
    except InputError as error:
        return {"status": "ERROR", "problem": error.problem, "key": list(error.key)}
    except Exception as error:  # One run's fault must not end the others.
        cause = f"{type(error).__name__}: {error}"[:300]
        return {"status": "STOPPED", "problem": f"The calculation failed, by a fault in Spanwright ({cause})."}
    return outcome


def main() -> None:
    # The pipes move off the standard streams, where a library's own reading or printing would spoil them.
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nothing = os.open(os.devnull, os.O_RDWR)
    os.dup2(nothing, 0)
    os.dup2(nothing, 1)
    waiting: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_listen, args=(requests, waiting), daemon=True).start()
    importlib.import_module("spanwright.api")
    # What is imported stays for good, so the collector need not look through it again.
    gc.freeze()
    answer = READY
    while True:
        try:
            answers.write(answer)
            answers.flush()
            request = waiting.get(timeout=_IDLE_SECONDS)
        except (OSError, queue.Empty):
            os._exit(0)
        answer = json.dumps(outcome_of(**json.loads(request))).encode() + b"\n"


def _listen(requests: IO[bytes], waiting: "queue.SimpleQueue[bytes]") -> None:
    """The pipe closes however the parent ends, and this process then ends too, even in the middle of a run."""
    for line in requests:
        if line.endswith(b"\n"):
            waiting.put(line)
    os._exit(0)


if __name__ == "__main__":
    main()
