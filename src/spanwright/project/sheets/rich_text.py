"""Text in a workbook's cell, part of which is raised, lowered or struck out."""

from typing import Any

from openpyxl.cell.rich_text import CellRichText
from openpyxl.worksheet._reader import WorkSheetParser

from spanwright.project.sheets.cells import Cell, Unreadable, tidy

# Letters stay as they are, as in the c of f'c. A raised o is a degree sign.
_SHIFTED = {
    "superscript": str.maketrans("0123456789o", "⁰¹²³⁴⁵⁶⁷⁸⁹°"),
    "subscript": str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"),
}


def as_shown(text: CellRichText) -> Cell:
    """Raised and lowered digits stay so, or a stacked fraction or a footnote mark would join the number before it."""
    parts, struck = [], False
    for run in text:
        if isinstance(run, str):
            parts.append(run)
            continue
        parts.append(run.text.translate(_SHIFTED.get(run.font.vertAlign or "", {})))
        struck = struck or bool(run.font.strike and run.text.strip())
    shown = tidy("".join(parts).replace("_x000D_", " "))
    return Unreadable(shown, "is partly struck out. Leave only the value that holds.") if struck else shown


def inline_rich_text(sheet: Any) -> dict[tuple[int, int], Cell]:
    """By row and column, from 1. openpyxl's row reader keeps the runs of shared text, but not of text in the sheet."""
    found = {}
    with sheet._get_source() as source:
        for _, row in WorkSheetParser(source, sheet._shared_strings, data_only=True, rich_text=True).parse():
            for cell in row:
                if isinstance(cell["value"], CellRichText):
                    found[cell["row"], cell["column"]] = as_shown(cell["value"])
    return found
