"""Standard output and error: UTF-8 when redirected, and unharmed by a reader that stops early."""

import errno
import io
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

# Windows gives EINVAL for a pipe that was closed.
_PIPE_CLOSED = (errno.EPIPE, errno.EINVAL)


@contextmanager
def prepared() -> Iterator[None]:
    originals = sys.stdout, sys.stderr
    sys.stdout, sys.stderr = map(_prepared, originals)
    try:
        yield
    finally:
        sys.stdout, sys.stderr = originals


def _prepared(stream: TextIO | None) -> Any:
    if isinstance(stream, io.TextIOWrapper):
        # Windows would write a file or a pipe in its code page, which lacks most letters.
        stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    return stream and _Unbroken(stream)


class _Unbroken:
    """A stream that drops what nobody is reading, so that the command ends with its true exit status."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        self._attempt(lambda: self._stream.write(text))
        return len(text)

    def flush(self) -> None:
        self._attempt(self._stream.flush)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _attempt(self, action: Callable[[], object]) -> None:
        try:
            action()
        except OSError as error:
            # Python flushes again as it ends, and a failure then would change the exit status.
            with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if error.errno not in _PIPE_CLOSED:
                raise
