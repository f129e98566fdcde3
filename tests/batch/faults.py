"""A task that goes wrong in each way that a run can."""

import os
import time
from pathlib import Path


def act(job):
    if job["do"] == "die once" and not Path(job["flag"]).exists():
        Path(job["flag"]).touch()
        os._exit(3)
    if job["do"] == "die":
        os._exit(3)
    if job["do"] == "hang":
        time.sleep(600)
    if job["do"] == "raise":
        raise ZeroDivisionError("by design")
    print("A library's chatter", flush=True)
    return {"status": "OK", "rows": [{"pid": os.getpid(), "threads": os.environ["OPENBLAS_NUM_THREADS"]}]}
