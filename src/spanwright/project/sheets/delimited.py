"""Text tables: their encoding, their separator and their rows."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from spanwright import files
from spanwright.errors import InputError
from spanwright.project.sheets.cells import HEAD_ROWS, Cell, Score, quoted, tidy, trimmed

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;\t ]*\s*', re.IGNORECASE)
_LONGEST_LINE = 100_000
_NAME_IT = "Save it as CSV UTF-8, or name its encoding, as in --encoding cp1250."


class Delimited:
    def __init__(self, path: Path, head: bytes, score: Score, encoding: str | None) -> None:
        self.name, self._path = str(path), path
        self.warnings: list[str] = []
        self._encoding = self._chosen_encoding(head, encoding)
        declared = _DECLARED.fullmatch(next(self._lines(), ""))
        self._declares = bool(declared)
        self.separator = declared[1] if declared else max(_SEPARATORS, key=lambda each: self._fit(each, score))

    def rows(self) -> Iterator[tuple[int, list[Cell]]]:
        return self._rows(self.separator)

    def _rows(self, separator: str, strict: bool = True) -> Iterator[tuple[int, list[Cell]]]:
        after_quote = re.compile(rf'" +(?={re.escape(separator)}|$)')
        lines = (after_quote.sub('"', line) for line in islice(self._lines(), self._declares, None))
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
        line = 0
        try:
            for number, record in enumerate(reader, 1):
                line = reader.line_num
                if cells := trimmed([_cell(text) for text in record]):
                    yield number, cells
        except csv.Error:
            problem = "A quotation mark opens a cell and does not close it. Inside quotes, write an inch mark twice."
            raise InputError(problem, file=self.name, line=line + 1 + self._declares) from None

    def _fit(self, separator: str, score: Score) -> tuple[int, int]:
        """The most headings that this separator shows in a row, and the cells in that row."""
        best = (0, 0)
        with suppress(InputError):
            for _, cells in islice(self._rows(separator, strict=False), HEAD_ROWS):
                best = max(best, (score(cells), len(cells)))
        return best

    def _lines(self, encoding: str | None = None, errors: str = "strict") -> Iterator[str]:
        with self._path.open(encoding=encoding or self._encoding, errors=errors) as stream:
            for number, line in enumerate(iter(lambda: stream.readline(_LONGEST_LINE), ""), 1):
                if len(line) == _LONGEST_LINE:
                    problem = f"The line is longer than {_LONGEST_LINE:,} characters, the limit for a table."
                    raise InputError(problem, file=self.name, line=number)
                yield line.lstrip("\ufeff").rstrip("\x1a\0")

    def _chosen_encoding(self, head: bytes, asked: str | None) -> str:
        """A byte-order mark is believed before the option. A code page is never assumed without a warning."""
        shown = files.unicode_form(head)
        marked = head.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff", b"\0\0\xfe\xff"))
        if head.count(0) > 0.05 * len(head) and shown == "utf-8":
            raise InputError("is not text, nor a workbook. Save it as .xlsx or as CSV.")
        encoding = asked if asked and not marked else shown
        try:
            if (line := self._first_bad_line(encoding)) is None:
                return encoding
        except LookupError:
            problem = f'--encoding "{asked}" is not known. Name one such as utf-8, cp1252, cp1250 or shift-jis.'
            raise InputError(problem) from None
        if asked or marked or shown != "utf-8" or self._mostly_utf8() or self._first_bad_line("cp1252"):
            raise InputError(f"The line is not text in {encoding}. {_NAME_IT}", line=line)
        sample = next(islice(self._lines("cp1252"), line - 1, None))
        word = re.search(r"[^,;\t]{0,25}[^\x00-\x7f][^,;\t]{0,25}", sample)
        self.warnings.append(
            f"{self.name} is not UTF-8, and was read as Windows-1252: line {line} has "
            f"{quoted(tidy(word[0] if word else sample))}. If that is wrong, name the encoding, "
            "as in --encoding cp1250."
        )
        return "cp1252"

    def _mostly_utf8(self) -> bool:
        """Such a file has a stray byte, and a code page would garble the rest."""
        balance = 0
        for line in self._lines("utf-8", "replace"):
            balance += len(re.findall(r"[^\x00-\x7f]", line)) - 2 * line.count("\ufffd")
        return balance > 0

    def _first_bad_line(self, encoding: str) -> int | None:
        try:
            for _ in self._lines(encoding):
                pass
        except UnicodeError:
            with suppress(UnicodeError):
                lines = enumerate(self._lines(encoding, "replace"), 1)
                return next((number for number, line in lines if "\ufffd" in line), 1)
            return 1
        return None


def _cell(text: str) -> str:
    """Without the two guards by which a CSV keeps a value as text: `="..."`, and an apostrophe before a sign."""
    text = tidy(text)
    if text.startswith('="') and text.endswith('"') and text.count('"') == 2:
        return text[2:-1].strip()
    return text[1:] if text.startswith(("'=", "'+", "'-", "'@")) else text
