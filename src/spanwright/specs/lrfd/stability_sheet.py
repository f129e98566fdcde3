"""Working done on whole arrays, from which the terms of the governing entry are read afterwards."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

import numpy as np

from spanwright.numerics import Array, Indices
from spanwright.specs.records import Deferred, Term, term
from spanwright.units import Kind

_Value = TypeVar("_Value", float, Array)
# A value, its kind, its meaning and its formula.
_Row = tuple[Any, Kind, str, str]


@dataclass(frozen=True)
class Finding:
    """A governing value. `station` indexes the girder's `x`, or is None for the girder as a whole.

    The last term carries `value`. `everywhere` holds the values that it was picked from, at the flat index `at`.
    """

    value: float
    station: int | None
    last: Term
    terms: Sequence[Term]
    everywhere: Array
    at: int


class Sheet:
    """Terms whose values are floats, or arrays with three axes: load case, flange tip and section.

    An array has length one on an axis that it does not vary along. `stations` gives each section's station.
    """

    def __init__(self, stations: Indices) -> None:
        self.stations = stations
        self._rows: dict[str, _Row] = {}

    def add(self, symbol: str, value: _Value, kind: Kind, meaning: str, formula: str = "") -> _Value:
        """Writes a term and returns its value. A symbol written again replaces the old one and moves to the end."""
        self._rows.pop(symbol, None)
        self._rows[symbol] = (value, kind, meaning, formula)
        return value

    def number(self, symbol: str) -> Any:
        """A term that is the same all along one girder: a float, or an array over trial designs."""
        return self._rows[symbol][0]

    def array(self, symbol: str) -> Array:
        values: Array = self._rows[symbol][0]
        return values

    def least_factor(self, factors: Array, meaning: str, formula: str, *, local: bool) -> Finding:
        """The least factor of safety, with the equilibrium tilt beside it. A `local` one has a station."""
        return self._finding("FS", factors, int(factors.argmin()), Kind.NUMBER, meaning, formula, local, "theta_eq")

    def greatest_stress(self, stresses: Array, meaning: str, formula: str, limits: Array | None = None) -> Finding:
        """The greatest of `stresses`, or zero if all are negative. With `limits`, the one that is nearest its own."""
        at = int((stresses if limits is None else stresses / np.maximum(limits, 1e-9)).argmax())
        return self._finding("f", np.maximum(stresses, 0.0), at, Kind.STRESS, meaning, f"max({formula}, 0)", True)

    def _finding(
        self, symbol: str, values: Array, at: int, kind: Kind, meaning: str, formula: str, local: bool, *also: str
    ) -> Finding:
        rest, section = divmod(at, values.shape[2])
        case, tip = divmod(rest, values.shape[1])
        last = Term(symbol, values.item(at) + 0.0, kind, meaning, formula)
        rows = self._rows.copy()

        def entry(name: str, row: _Row) -> Term:
            if not isinstance(row[0], np.ndarray):
                return term(name, *row)
            cases, tips, sections = row[0].shape
            return Term(name, row[0].item(case % cases, tip % tips, section % sections) + 0.0, *row[1:])

        def working() -> tuple[Term, ...]:
            needed = {*_symbols(formula), *also}
            for name, row in reversed(rows.items()):
                needed |= _symbols(row[-1]) if name in needed else set()
            return (*[entry(name, row) for name, row in rows.items() if name in needed], last)

        return Finding(last.value, int(self.stations[section]) if local else None, last, Deferred(working), values, at)


@cache
def _symbols(formula: str) -> frozenset[str]:
    return frozenset(re.findall(r"\b[A-Za-z]\w*\b(?!\()", formula))
