"""Reading text as people save it, and writing it so that a failure loses nothing."""

import codecs
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from spanwright.errors import InputError

MAX_BYTES = 1_000_000

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_text(path: Path) -> tuple[str, bool]:
    """The file's text, and whether its encoding had to be guessed as Windows-1252."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", file=str(path)) from None
    return decode(data, str(path))


def decode(data: bytes, file: str) -> tuple[str, bool]:
    """As `read_text`, for the bytes of a project file."""
    if len(data) > MAX_BYTES:
        raise InputError("is larger than 1 MB, the limit for a project file.", file=file)
    for encoding in (unicode_form(data), "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = text.lstrip("\ufeff").rstrip("\x1a")
            return text.replace("\r\n", "\n").replace("\r", "\n"), encoding == "cp1252"
    raise InputError("is not text in a known encoding. Save it as plain text in UTF-8.", file=file)


def unicode_form(data: bytes) -> str:
    """The encoding that the first bytes show, if the text is Unicode at all."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if 20 * max(even, odd) < len(data[:400]) or even == odd:
        return "utf-8"
    return "utf-16-le" if odd > even else "utf-16-be"


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode("utf-8"))


def write_bytes(path: Path, data: bytes) -> None:
    with writing(path) as stream:
        stream.write(data)


@contextmanager
def writing(path: Path) -> Iterator[BinaryIO]:
    """Write beside the target, then move it into place."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise InputError("cannot be written: it is a folder or a device, not a file.", file=str(path))
    scratch = target.with_name(f".spanwright-{uuid.uuid4().hex[:12]}.tmp")
    try:
        try:
            with scratch.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            scratch.unlink(missing_ok=True)
    except OSError as error:
        mend = " If it is open in another program, close it." * isinstance(error, PermissionError)
        raise InputError(f"cannot be written: {error.strerror}.{mend}", file=str(path)) from None


def same(one: Path, other: Path) -> bool:
    """Whether two names are for one file, through a link or in another letter case too."""
    try:
        return one.samefile(other)
    except OSError:
        return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))
