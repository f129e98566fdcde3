"""The `spanwright` command: parse, call the public API, show."""

import io
import os
import signal
import sys

from spanwright.cli.commands import app
from spanwright.cli.serve import serve
from spanwright.errors import InputError

EXIT_BAD_INPUT = 2

app.command()(serve)


def main() -> None:
    # The matrices are small. On a busy machine, threads that wait for one another make a run many times slower.
    os.environ.setdefault("OMP_NUM_THREADS", "1")
    # For worker processes: glibc would give back each large array's pages, and fault them in again for the next.
    os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(2**22))
    os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(2**24))
    # A Windows console or pipe may lack a letter of the user's title.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    if hasattr(signal, "SIGPIPE"):
        # A closed pipe then ends the command as it does any other, and is not taken for a failed check.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        app(prog_name="spanwright")
    except (InputError, OSError) as error:
        print("".join(letter if letter.isprintable() else " " for letter in f"Error: {error}"), file=sys.stderr)
        sys.exit(EXIT_BAD_INPUT)
