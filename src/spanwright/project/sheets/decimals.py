"""Numbers as people write them: with a decimal point or comma, and with marks between thousands."""

import re
from collections.abc import Iterator

# Digits with their marks. A space or an apostrophe counts only before a group of three digits.
_NUMBER = re.compile(r"(?<![\d.,^/])(?:\d{1,3}(?:[ '’]\d{3})+(?![\d/\"])(?:[.,]\d+)?|[.,]?\d+(?:[.,]\d+)*)")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*")
# In place of a decimal mark, for a table that does not show its own: 1.234 has decimals, and 1,234 is in doubt.
LIKELY_POINT = "likely point"
_OTHER = {".": ",", ",": "."}


def marks_shown(text: str) -> Iterator[str]:
    """The decimal mark of each number in the text that can be read in one way only."""
    for found in _NUMBER.finditer(text):
        readings = _readings(found[0])
        if len(readings) == 1:
            yield from readings


def with_points(text: str, mark: str | None) -> str:
    """The text with each number in plain form. `mark` is the table's decimal mark, if that is known."""

    def plain(found: re.Match[str]) -> str:
        readings = _readings(found[0])
        if not readings:
            raise ValueError("has points or commas that make no number.")
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if mark == LIKELY_POINT and "," not in found[0]:
            return readings["."]
        if mark is None or mark == LIKELY_POINT:
            raise ValueError(
                f"could be {readings['.']} or {readings[',']}. "
                "Add --decimal point or --decimal comma, to say which the table has."
            )
        return readings[mark]

    return _NUMBER.sub(plain, text)


def _readings(written: str) -> dict[str, str]:
    """The number that each decimal mark would make of it."""
    digits, readings = re.sub("[ '’]", "", written), {}
    for mark, other in _OTHER.items():
        whole, _, fraction = digits.partition(mark)
        grouped = digits == written and _GROUPED.fullmatch(whole)
        if (other not in whole or grouped) and (not fraction or fraction.isdigit()):
            readings[mark] = whole.replace(other, "") + (f".{fraction}" if fraction else "")
    return readings
