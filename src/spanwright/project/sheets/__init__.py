"""Tables as spreadsheets save them, read one row at a time."""

from pathlib import Path

from spanwright.errors import InputError
from spanwright.project.sheets.cells import MOST_BYTES, Score, Sheet

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def open_sheet(path: Path, score: Score, sheet: str | None = None, encoding: str | None = None) -> Sheet:
    """The table in a CSV or XLSX file, whatever its name ends in.

    `score` counts the headings in a row. It settles the separator, or the sheet, where the file does not.
    """
    try:
        if path.exists() and not path.is_file():
            raise InputError("is a folder or a device, not a file.")
        with path.open("rb") as stream:
            head = stream.read(4096)
        if path.stat().st_size > MOST_BYTES:
            raise InputError(f"is larger than {MOST_BYTES // 10**6} MB, the limit for a table. Split it.")
        if head.startswith(_OLD_OFFICE):
            raise InputError("is an old .xls workbook, or has a password. Save it as .xlsx with none, or as CSV.")
        if head.startswith(_ZIP):
            from spanwright.project.sheets.workbook import Workbook

            return Workbook(path, score, sheet)
        if head.removeprefix(b"\xef\xbb\xbf").lstrip().lower().startswith((b"<?xml", b"<html", b"<!doc", b"%pdf")):
            raise InputError("is a web page, an XML file or a PDF, not a table. Save it as .xlsx or as CSV.")
        if sheet:
            raise InputError("is a text table, which has no sheets. Leave out --sheet.")
        from spanwright.project.sheets.delimited import Delimited

        return Delimited(path, head, score, encoding)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.", file=str(path)) from None
    except InputError as error:
        raise InputError(error.problem, error.key, str(path), error.line) from None
