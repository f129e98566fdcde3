"""Cells that remember their numbers. They are text to every renderer but the spreadsheet."""

import re
from collections.abc import Mapping

_POWERS = {"2": "²", "3": "³", "4": "⁴"}
# Control characters, and the code points that XML forbids.
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


class Measured(str):
    """A number as it is shown. `value` is not rounded, and `unit` is any that the text ends with."""

    value: float
    unit: str


class Several(str):
    """Numbers that share a cell. `parts` names each; {} in a name stands for the column's title."""

    parts: Mapping[str, str]


def measured(text: str, value: float, unit: str = "") -> Measured:
    cell = Measured(text)
    cell.value, cell.unit = float(value), unit
    return cell


def several(text: str, parts: Mapping[str, str]) -> Several:
    cell = Several(text)
    cell.parts = parts
    return cell


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def typeset(text: str) -> str:
    """True powers in units, "25 per ft" for "25 1/ft", and a true minus before a number that stands alone."""
    text = re.sub(r"(?<=\d)([ \u00a0])1/(?=(?:ft|yd|m|lb|kg|ksi|MPa|deg[FC])\b)", r"\1per\1", text)
    text = re.sub(r"\b(in|ft|yd|mm?)\^([234])", lambda unit: unit[1] + _POWERS[unit[2]], text)
    return re.sub(r"^-(?=\d)", "−", text)
