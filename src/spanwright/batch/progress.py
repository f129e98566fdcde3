"""Progress on standard error: a bar on a terminal, and a few plain lines in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

_SECONDS_BETWEEN_LINES = 15.0


def say(text: str) -> None:
    """A closed log does not stop the work."""
    with suppress(OSError):
        print("".join(letter if letter.isprintable() else " " for letter in text), file=sys.stderr, flush=True)


@contextmanager
def shown(total: int, done: int) -> Iterator[Callable[[], None]]:
    """Gives the function to call as each run ends."""
    if not sys.stderr.isatty():
        yield _Lines(total, done).advance
        return
    from rich import progress
    from rich.console import Console

    columns = progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn(), "left"
    with progress.Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("", total=total, completed=done)
        yield lambda: bar.advance(task)


class _Lines:
    def __init__(self, total: int, done: int) -> None:
        self._total, self._done, self._before = total, done, done
        self._start = self._last = time.monotonic()

    def advance(self) -> None:
        self._done += 1
        now = time.monotonic()
        if self._done == self._total:
            say(f"{self._done:,} of {self._total:,} done, in {now - self._start:.0f} s.")
        elif now - self._last >= max(_SECONDS_BETWEEN_LINES, (now - self._start) / 10):
            self._last = now
            left = (now - self._start) / (self._done - self._before) * (self._total - self._done)
            say(f"{self._done:,} of {self._total:,} done; about {left:.0f} s left.")
