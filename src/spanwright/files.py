"""Reading text as people save it, and writing it so that a failure loses nothing."""

import codecs
import os
import re
import shutil
import stat
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from spanwright.errors import InputError

MAX_BYTES = 1_000_000

_ON_WINDOWS = os.name == "nt"
_WINDOWS_DEVICE = re.compile(r"(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9¹²³]) *(?:\..*)?", re.IGNORECASE)
_NOT_IN_WINDOWS_NAME = re.compile(r'[<>:"|?*\x00-\x1f]')
_WRITE_BITS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH
_REPORTS = (".pdf", ".html", ".htm", ".xlsx", ".dxf", ".csv", ".json", ".png", ".svg")
_OTHER_FORMATS = (*_REPORTS, ".xls", ".xlsm", ".doc", ".docx", ".dwg", ".dgn", ".pgs", ".xml")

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
    with _told_plainly(path):
        target = _replaceable(path)
        with _scratch_beside(target) as scratch:
            with scratch.open("xb") as stream:
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)


def check_writable(path: Path) -> None:
    """Try all that writing will need, so that a fault is found before a long calculation. Nothing is changed."""
    with _told_plainly(path), _scratch_beside(_replaceable(path)) as scratch:
        scratch.open("xb").close()


def check_project_name(path: Path) -> None:
    """A project may have any ending but that of another format, whose file it would spoil."""
    if path.suffix.lower() in _OTHER_FORMATS:
        problem = f"is named as a {path.suffix.lower()} file, and a project is TOML text. End the name in .toml."
        raise InputError(problem, file=str(path))


def refuse_inputs(path: Path, inputs: Iterable[Path]) -> None:
    if any(same(path, each) for each in inputs):
        raise InputError("is an input of this command, and would be overwritten. Choose another name.", file=str(path))


def can_write_in(folder: Path) -> bool:
    try:
        with _scratch_beside(folder / "any") as scratch:
            scratch.open("xb").close()
    except OSError:
        return False
    return True


def _replaceable(path: Path) -> Path:
    """The file that the name leads to, if a new one may take its place."""

    def refusal(cause: str) -> InputError:
        return InputError(f"cannot be written: {cause}", file=str(path))

    if _ON_WINDOWS and _WINDOWS_DEVICE.fullmatch(path.name):
        raise refusal("Windows keeps this name for a device. Choose another.")
    if _ON_WINDOWS and _NOT_IN_WINDOWS_NAME.search(path.name):
        raise refusal('a name in Windows cannot hold < > : " | ? or *.')
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise refusal("its folder does not exist.")
    if not target.exists():
        return target
    if not target.is_file():
        raise refusal("it is a folder or a device, not a file.")
    # Moving a file into place needs only the folder's permission, so the file's own is looked at here.
    if not (target.stat().st_mode & _WRITE_BITS and os.access(target, os.W_OK)):
        raise refusal("it is read-only. Choose another name, or allow writing to it.")
    if _ON_WINDOWS:
        # This changes nothing, and fails just when another program holds the file so that it cannot be replaced.
        try:
            target.rename(target)
        except PermissionError:
            raise refusal("it is open in another program, or protected. Close it, or choose another name.") from None
    return target


@contextmanager
def _scratch_beside(target: Path) -> Iterator[Path]:
    scratch = target.with_name(f".spanwright-{uuid.uuid4().hex[:12]}.tmp")
    try:
        yield scratch
    finally:
        with suppress(OSError):
            # Windows does not delete a read-only file.
            scratch.chmod(stat.S_IRUSR | stat.S_IWUSR)
        with suppress(OSError):
            scratch.unlink()


@contextmanager
def _told_plainly(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        problem = f"cannot be written: {error.strerror or error}."
        if isinstance(error, PermissionError):
            problem += " If it is open in another program, close it. If its folder is read-only, choose another."
        raise InputError(problem, file=str(path)) from None


def same(one: Path, other: Path) -> bool:
    """Whether two names are for one file, through a link or in another letter case too."""
    try:
        return one.samefile(other)
    except OSError:
        return os.path.normcase(os.path.realpath(one)) == os.path.normcase(os.path.realpath(other))
