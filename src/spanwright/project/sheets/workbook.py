"""XLSX workbooks: the sheet that holds the table, and its cells as the spreadsheet shows them."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from itertools import islice, repeat
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.rich_text import CellRichText
from openpyxl.utils.cell import range_boundaries

from spanwright.errors import InputError, offer
from spanwright.project.sheets.cells import (
    HEAD_ROWS,
    MOST_COLUMNS,
    MOST_ROWS,
    Cell,
    Covered,
    Number,
    Score,
    Unreadable,
    tidy,
    trimmed,
)
from spanwright.project.sheets.rich_text import as_shown, inline_rich_text

MOST_UNPACKED = 150_000_000
# Styles and shared text are held in memory, where sheets are not.
MOST_HELD = 20_000_000
# Real sheets pack to about a tenth.
MOST_PACKING = 200
_LAST_ROW = 1_048_576
_MERGE = re.compile(rb"<(?:\w+:)?mergeCell\s[^>]{0,40}?ref=[\"']([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})[\"']")
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_RUN_STYLE = re.compile(rb"<(?:\w+:)?(?:vertAlign|strike)[ >/]")
# A program that writes formulas but cannot work them out asks the spreadsheet to, and stores 0 or an old value.
_NOT_CALCULATED = re.compile(rb"<(?:\w+:)?calcPr\s[^>]*fullCalcOnLoad=[\"'](?:1|true)")
_MANUAL = re.compile(rb"<(?:\w+:)?calcPr\s[^>]*calcMode=[\"']manual")
_CALCULATE = "Open the file in a spreadsheet, recalculate it, and save it."
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_AS_TEXT = "Format the column as text, and type the value again."


class Workbook:
    separator = ""

    def __init__(self, path: Path, score: Score, sheet: str | None) -> None:
        self.name, self._path = str(path), path
        self.warnings: list[str] = []
        with self._reading():
            _check_package(path)
            settings = _settings(path)
            with self._opened(values=True) as book:
                chosen = _chosen_sheet(book.worksheets, score, sheet)
                self._title = chosen.title
                self._merges, self._has_formulas, has_runs = _scan(chosen)
                self._inline = inline_rich_text(chosen) if has_runs else {}
                if len(book.worksheets) > 1:
                    self.name = f'{path}, sheet "{tidy(chosen.title)}"'
        self._calculated = not _NOT_CALCULATED.search(settings)
        if self._has_formulas and (not self._calculated or _MANUAL.search(settings)):
            self.warnings.append(f"{self.name} has formulas whose saved values may be out of date. {_CALCULATE}")

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        with self._reading(), ExitStack() as stack:
            values = _raw_rows(stack.enter_context(self._opened(values=True))[self._title])
            # Only the formulas tell an empty cell from one that was never worked out.
            formulas: Iterator[Any] = repeat(())
            if self._has_formulas:
                formulas = _raw_rows(stack.enter_context(self._opened(values=False))[self._title])
            merged: dict[int, tuple[int, Cell]] = {}
            for number, (raw, written) in enumerate(zip(values, formulas, strict=False), 1):
                cells = _cells(raw, written, self._calculated)
                if self._inline:
                    cells = [self._inline.get((number, column), cell) for column, cell in enumerate(cells, 1)]
                for left, right, last in self._merges.get(number, ()):
                    merged[left] = last, cells[left] if left < len(cells) else ""
                    merged |= dict.fromkeys(range(left + 1, right + 1), (last, Covered()))
                if any(cells):
                    for index, (last, cell) in merged.items():
                        if number <= last:
                            cells += [""] * (index + 1 - len(cells))
                            cells[index] = cell
                    yield number, trimmed(cells)

    @contextmanager
    def _opened(self, values: bool) -> Iterator[Any]:
        # Given a name, openpyxl would go by its ending.
        with self._path.open("rb") as stream:
            book = openpyxl.load_workbook(stream, read_only=True, data_only=values, keep_links=False, rich_text=True)
            with closing(book):
                yield book

    @contextmanager
    def _reading(self) -> Iterator[None]:
        # openpyxl warns of the features that it drops, none of which hold values.
        warnings.filterwarnings("ignore", module="openpyxl")
        try:
            yield
        except (InputError, PermissionError):
            raise
        except Exception:  # A damaged package fails in any of zipfile, zlib, the XML parser and openpyxl.
            problem = "is damaged, or is not an .xlsx workbook. Open it in a spreadsheet, and save it as .xlsx or CSV."
            raise InputError(problem, file=str(self._path)) from None


def _check_package(path: Path) -> None:
    """zipfile unpacks no more than the sizes that the package declares."""
    with zipfile.ZipFile(path) as package:
        parts = package.infolist()
    names = {part.filename for part in parts}
    if "content.xml" in names:
        raise InputError("is an OpenDocument file (.ods). Save it as .xlsx or as CSV.")
    if "xl/workbook.bin" in names:
        raise InputError("is a binary workbook (.xlsb). Save it as .xlsx or as CSV.")
    held = [part for part in parts if not part.filename.startswith(("xl/worksheets/", "xl/media/", "xl/calcChain"))]
    if (
        sum(part.file_size for part in parts) > MOST_UNPACKED
        or sum(part.file_size for part in held) > MOST_HELD
        or any(part.file_size > max(MOST_PACKING * part.compress_size, 1_000_000) for part in parts)
    ):
        raise InputError(
            f"unpacks to more than the limits for a workbook: {MOST_UNPACKED // 10**6} MB in all, "
            f"{MOST_HELD // 10**6} MB of text and styles, and {MOST_PACKING} times its packed size. "
            "Copy the table to a new workbook, or save it as CSV."
        )


def _settings(path: Path) -> bytes:
    """The workbook's own part. openpyxl fills in defaults, which hide what it says of calculation."""
    with zipfile.ZipFile(path) as package:
        return b"".join(package.read(name) for name in package.namelist() if name.lower() == "xl/workbook.xml")


def _chosen_sheet(sheets: list[Any], score: Score, asked: str | None) -> Any:
    if asked:
        for sheet in sheets:
            if tidy(sheet.title).casefold() == tidy(asked).casefold():
                return sheet
        raise InputError(f'has no sheet "{asked}". {offer(asked, (sheet.title for sheet in sheets))}')
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    scores = [max(map(score, _head(sheet)), default=0) for sheet in visible]
    tables = [sheet for sheet, count in zip(visible, scores, strict=True) if count >= min(max(*scores, 1), 2)]
    if len(tables) > 1:
        titles = [f'"{sheet.title}"' for sheet in tables]
        raise InputError(f"has a table on several sheets: {', '.join(titles)}. Choose one, as in --sheet {titles[0]}.")
    return (tables or visible)[0]


def _head(sheet: Any) -> Iterator[list[Cell]]:
    return islice(filter(any, (_cells(raw, (), True) for raw in _raw_rows(sheet))), HEAD_ROWS)


def _raw_rows(sheet: Any) -> Iterator[Any]:
    # Some programs declare a wrong size for the sheet.
    sheet.reset_dimensions()
    return islice(sheet.iter_rows(), _LAST_ROW)


def _scan(sheet: Any) -> tuple[dict[int, list[tuple[int, int, int]]], bool, bool]:
    """The merged ranges by their first row, whether there is a formula, and whether there is raised or struck text.

    openpyxl's row reader gives none of them.
    """
    ranges: set[bytes] = set()
    formulas = runs = False
    tail = b""
    with sheet._get_source() as source:
        while chunk := source.read(1 << 18):
            text = tail + chunk
            ranges.update(_MERGE.findall(text))
            formulas = formulas or bool(_FORMULA.search(text))
            runs = runs or bool(_RUN_STYLE.search(text))
            tail = text[-120:]
            if len(ranges) > MOST_ROWS:
                raise InputError(f"has more than {MOST_ROWS:,} merged ranges, the limit for a table.")
    merges: dict[int, list[tuple[int, int, int]]] = {}
    for name in ranges:
        left, top, right, bottom = (bound or 0 for bound in range_boundaries(name.decode()))
        if left <= MOST_COLUMNS:
            merges.setdefault(top, []).append((left - 1, min(right, MOST_COLUMNS) - 1, bottom))
    return merges, formulas, runs


def _cells(raw: Any, written: Any, calculated: bool) -> list[Cell]:
    return [_cell(cell, written[index] if index < len(written) else None, calculated) for index, cell in enumerate(raw)]


def _cell(cell: Any, written: Any, calculated: bool) -> Cell:
    value = cell.value
    if written is not None and written.data_type == "f":
        formula = tidy(str(getattr(written.value, "text", written.value)))
        # A formula that gives empty text is of the type "str".
        if value is None and cell.data_type != "str":
            return Unreadable(formula, f"is a formula with no saved value. {_CALCULATE}")
        if value == 0 and not calculated:
            return Unreadable(formula, f"is a formula that was never calculated, and is stored as 0. {_CALCULATE}")
    if value is None:
        return ""
    if isinstance(value, CellRichText):
        return as_shown(value)
    if cell.data_type == "e":
        return Unreadable(tidy(str(value)), "is a spreadsheet error. Mend the cell's formula.")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        shown = str(value).removesuffix(" 00:00:00")
        return Unreadable(shown, f"is a date or a time, which a spreadsheet makes of 1-2 or 7/8. {_AS_TEXT}")
    if isinstance(value, int | float):
        style = (cell.number_format or "").partition(";")[0]
        if "%" in _LITERAL.sub("", style):
            return Number(100 * float(value), "%")
        return Number(float(value), tidy("".join(text + sign for text, sign in _LITERAL.findall(style))))
    return tidy(str(value).replace("_x000D_", " "))
