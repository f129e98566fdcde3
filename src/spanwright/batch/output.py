"""Tables out, a row at a time. Text stays text, and numbers are numbers."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, BinaryIO, TextIO

from spanwright import files
from spanwright.batch.records import Field, Row
from spanwright.errors import InputError
from spanwright.project.sheets.cells import letter, tidy

# What a spreadsheet would take for the start of a formula, with the wide forms of East Asian keyboards.
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")
_LONGEST_CELL = 32_000
_WIDE = ("pattern", "zones", "other_bars", "governing", "message", "not_checked", "warnings", "file")


def check_name(path: Path) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("is not a kind of table that can be written. End the name in .csv or .xlsx.", file=str(path))


def write_table(path: Path, fields: Sequence[Field], rows: Iterable[Row], title: str) -> None:
    lines = ([_safe(row.get(field.key)) for field in fields] for row in rows)
    with files.writing(path) as stream:
        if path.suffix.lower() == ".xlsx":
            _workbook(stream, fields, lines, title)
        else:
            _csv(stream, fields, lines)


def write_json(stream: TextIO, head: Mapping[str, Any], fields: Sequence[Field], rows: Iterable[Row]) -> None:
    columns = [{"key": field.key, "title": field.title, "unit": field.unit} for field in fields]
    stream.write(json.dumps({**head, "columns": columns})[:-1] + ', "rows": [')
    for index, row in enumerate(rows):
        line = json.dumps({field.key: row.get(field.key) for field in fields}, allow_nan=False)
        stream.write(f"{',' * bool(index)}\n{line}")
    stream.write("\n]}\n")


def _safe(value: Any) -> Any:
    return tidy(value)[:_LONGEST_CELL] if isinstance(value, str) else value


def _csv(stream: BinaryIO, fields: Sequence[Field], lines: Iterable[list[Any]]) -> None:
    def guarded(value: Any) -> Any:
        if not isinstance(value, str):
            return f"{value:.12g}" if isinstance(value, float) else value
        # A spreadsheet that parts cells at semicolons would start one after each of them.
        for sign in _FORMULA_SIGNS:
            value = value.replace(f";{sign}", f";'{sign}")
        return f"'{value}" if value.startswith(_FORMULA_SIGNS) else value

    # Excel needs the byte-order mark to read UTF-8.
    text = io.TextIOWrapper(stream, encoding="utf-8-sig", newline="")
    try:
        writer = csv.writer(text)
        writer.writerow(guarded(field.heading) for field in fields)
        writer.writerows(map(guarded, line) for line in lines)
    finally:
        text.detach()


def _workbook(stream: BinaryIO, fields: Sequence[Field], lines: Iterable[list[Any]], title: str) -> None:
    import openpyxl
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet(title)
    bold, alarm = Font(name="Calibri", size=11, bold=True), Font(name="Calibri", size=11, bold=True, color="B3261E")

    def cell(value: Any, field: Field) -> Any:
        if not isinstance(value, str):
            return value
        made = WriteOnlyCell(sheet, value)
        made.data_type = "s"
        if value.startswith(_FORMULA_SIGNS):
            made.quotePrefix = True
        if field.key == "status" and value not in ("OK", field.heading):
            made.font = alarm
        return made if value else None

    heads = [cell(field.heading, field) for field in fields]
    for index, (field, head) in enumerate(zip(fields, heads, strict=True)):
        head.font, head.alignment = bold, Alignment(wrap_text=True, vertical="top")
        least = 45 if field.key.endswith(_WIDE) or field.carried else 18 if field.key in ("rows", "clause") else 12
        sheet.column_dimensions[letter(index)].width = max(least, *(len(word) + 3 for word in field.heading.split()))
    sheet.row_dimensions[1].height = 48
    sheet.freeze_panes = "C2"
    sheet.append(heads)
    count = 1
    for line in lines:
        sheet.append([cell(value, field) for value, field in zip(line, fields, strict=True)])
        count += 1
    sheet.auto_filter.ref = f"A1:{letter(len(fields) - 1)}{count}"
    book.save(stream)
