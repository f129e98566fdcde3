"""What the LRFD loss methods are given, and the sheet on which they write their working."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from spanwright.materials.steel import Strand
from spanwright.numerics import Array, Values
from spanwright.sections.properties import Properties
from spanwright.specs.lrfd.concrete import Ageing
from spanwright.specs.records import Term, term
from spanwright.units import Kind


@dataclass(frozen=True)
class LossInputs:
    """A girder as the loss formulas see it. Arrays run over stations, and ages count from the girder's casting.

    Eccentricities are below the centroid of `girder`. `deck_moment` is all later load on the bare girder,
    and `composite_moment` all permanent load on the composite section. `deck_centroid` is above the soffit,
    and `deck_shrinkage` is the share of that effect which is counted.

    With `transformed`, `girder` includes all strands at `release_modulus`, `composite` includes the permanent
    ones at `modulus`, and both may hold arrays.

    `relaxation_form` is for the refined method. The commentary's form needs a release later than one hour.
    """

    strand: Strand
    girder: Properties
    composite: Properties
    area: Array
    eccentricity: Array
    temporary_area: Array
    temporary_eccentricity: Values
    release_moment: Array
    deck_moment: Array
    composite_moment: Array
    release_modulus: Values
    modulus: Values
    fci: Values
    ageing: Ageing
    deck_ageing: Ageing
    deck_area: float
    deck_modulus: float
    deck_centroid: float
    release_age: float
    shipping_age: float
    deck_age: float
    final_age: float
    relaxation_before_transfer: bool
    elastic_gains: bool
    deck_shrinkage: float
    transformed: bool
    relaxation_form: Literal["simplified", "commentary"] = "simplified"


class Working:
    """The terms of a calculation in order, each with one value or with a value for every station."""

    def __init__(self) -> None:
        self._rows: dict[str, tuple[Array, Kind, str, str]] = {}

    def put(self, symbol: str, value: Values, kind: Kind, meaning: str, formula: str = "") -> Array:
        # A lone number is kept as a NumPy scalar, whose arithmetic is many times quicker than an array's.
        values: Any = value if isinstance(value, np.ndarray) and value.ndim else np.float64(value)
        self._rows[symbol] = (values, kind, meaning, formula)
        return values  # type: ignore[no-any-return]

    def stress(self, symbol: str, value: Values, meaning: str, formula: str = "") -> Array:
        return self.put(symbol, value, Kind.STRESS, meaning, formula)

    def number(self, symbol: str, value: Values, meaning: str, formula: str = "") -> Array:
        return self.put(symbol, value, Kind.NUMBER, meaning, formula)

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._rows

    def __getitem__(self, symbol: str) -> Array:
        return self._rows[symbol][0]

    def at(self, station: int) -> tuple[Term, ...]:
        return tuple(
            term(symbol, values[station] if values.ndim else values, kind, meaning, formula)
            for symbol, (values, kind, meaning, formula) in self._rows.items()
        )
