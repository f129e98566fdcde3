"""What hanging and seated girders share: offsets from the roll axis, and stresses at the flange tips."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from spanwright.numerics import Array, Indices, Values, floats
from spanwright.specs.lrfd.stability_inputs import HandledGirder, Hauling, Lifting
from spanwright.specs.lrfd.stability_sheet import Finding, Sheet
from spanwright.specs.records import RATIO_CEILING
from spanwright.units import Kind

# Radians. The method's small angles, and its rule for cracked stiffness, end here.
MAX_TILT = 0.4
# The least divisor: a load that vanishes gives the greatest factor, not an infinite one.
TINY = 1e-9


@dataclass(frozen=True)
class Stability:
    """The least factors of safety and the greatest stresses. Compressions are magnitudes."""

    cracking: Finding
    failure: Finding
    rollover: Finding | None
    direct_compression: Finding
    peak_compression: Finding
    sheet: Sheet

    @property
    def tension(self) -> Finding:
        return self.tension_against(None)

    def tension_against(self, limits: Array | None) -> Finding:
        return self.sheet.greatest_stress(self.sheet.array("f_tip"), "tension at a flange tip", "f_tip", limits)


def by_case(values: Sequence[float]) -> Array:
    return floats(values).reshape(-1, 1, 1)


def impact_factors(handling: Lifting | Hauling) -> list[float]:
    """The distinct multiples of the weight: at rest, then with each impact."""
    return list(dict.fromkeys((1.0, 1 - handling.impact_up, 1 + handling.impact_down)))


def supported_girder(girder: HandledGirder, handling: Lifting | Hauling, stations: Indices) -> Sheet:
    """A sheet that starts with the girder on two supports, its loads, and its lateral flexibility."""
    sheet = Sheet(stations)
    add = sheet.add

    def by_section(values: Values) -> Any:
        return values[stations].reshape(1, 1, -1) if isinstance(values, np.ndarray) and values.ndim else float(values)

    length = add("L", girder.length, Kind.DISTANCE, "girder length")
    a = add("a", by_section(handling.from_end), Kind.DISTANCE, "each support from its end")
    span = add("L_s", length - 2 * a, Kind.DISTANCE, "between the supports", "L - 2 * a")
    add("h", girder.depth, Kind.DIMENSION, "girder depth")
    add("y_b", girder.centroid, Kind.DIMENSION, "centroid above the soffit")
    add("A", girder.area, Kind.AREA, "girder area")
    add("I_x", girder.inertia, Kind.INERTIA, "inertia in vertical bending")
    add("I_y", girder.lateral_inertia, Kind.INERTIA, "inertia in lateral bending")
    modulus = add("E_c", by_section(girder.modulus), Kind.STRESS, "concrete modulus")
    add("f_r", by_section(girder.rupture), Kind.STRESS, "modulus of rupture")
    add("w_g", girder.weight, Kind.LINE_LOAD, "girder weight")
    brackets = add("w_b", handling.bracket_load, Kind.LINE_LOAD, "weight of brackets")
    w = add("w", girder.weight + brackets, Kind.LINE_LOAD, "weight carried", "w_g + w_b")
    add("W", w * length, Kind.FORCE, "whole weight", "w * L")
    add("w_w", handling.wind * girder.depth, Kind.LINE_LOAD, "wind pressure times the depth")
    add("Delta", by_section(girder.camber), Kind.DEFLECTION, "camber")
    add("sweep", handling.sweep * length, Kind.DEFLECTION, "sweep tolerance over the whole length")
    add("e_s", handling.placement_tolerance, Kind.DEFLECTION, "lateral tolerance on placing the supports")
    add("e_b", abs(handling.bracket_eccentricity), Kind.DIMENSION, "brackets from the web's centreline")
    add(
        "F_o",
        (span / length) ** 2 - 1 / 3,
        Kind.NUMBER,
        "share of camber or sweep that offsets the centre of gravity",
        "(L_s / L)^2 - 1 / 3",
    )
    shape = span**5 / 10 - a**2 * span**3 + 3 * a**4 * span + 1.2 * a**5
    add(
        "z_0",
        w * shape / (12 * modulus * girder.lateral_inertia * length),
        Kind.DEFLECTION,
        "deflection of the centre of gravity with the whole weight acting sideways",
        "w * (L_s^5 / 10 - a^2 * L_s^3 + 3 * a^4 * L_s + 1.2 * a^5) / (12 * E_c * I_y * L)",
    )
    x = add("x", by_section(girder.x), Kind.DISTANCE, "section from the girder's left end")
    # Measured from the far end, the moment would be a small difference of large printed numbers.
    nearer = add("x_e", np.minimum(x, length - x), Kind.DISTANCE, "section from the nearer end")
    add("P", by_section(girder.force), Kind.FORCE, "prestress")
    add("e", by_section(girder.eccentricity), Kind.DIMENSION, "prestress below the centroid")
    add(
        "M_g",
        w / 2 * (length * np.maximum(nearer - a, 0) - nearer**2),
        Kind.MOMENT,
        "moment from the weight",
        "w / 2 * (L * max(x_e - a, 0) - x_e^2)",
    )
    top, bottom = girder.top_width / 2, girder.bottom_width / 2
    heights, offsets = floats([[girder.depth, girder.depth, 0, 0], [top, -top, bottom, -bottom]]).reshape(2, 1, 4, 1)
    add("y", heights, Kind.DIMENSION, "flange tip above the soffit")
    add("u", offsets, Kind.DIMENSION, "flange tip from the web's centreline, positive on the low side")
    return sheet


def tip_stresses(sheet: Sheet) -> None:
    """Adds the stress at each tip and the tilt that cracks it.

    The sheet must hold the forces `N` and `M_x`, the lateral moment `M_0 + M_1 * theta`, and `theta_eq`.
    """
    add, number, array = sheet.add, sheet.number, sheet.array
    direct = add(
        "f_d",
        -array("N") / number("A") - array("M_x") * ((array("y") - number("y_b")) / number("I_x")),
        Kind.STRESS,
        "stress without lateral bending, tension positive",
        "-N / A - M_x * (y - y_b) / I_x",
    )
    per_moment = array("u") / number("I_y")
    upright = add("f_0", direct + array("M_0") * per_moment, Kind.STRESS, "stress with no tilt", "f_d + M_0 * u / I_y")
    rate = add("f_1", array("M_1") * per_moment, Kind.STRESS, "stress per radian of tilt", "M_1 * u / I_y")
    add("f_tip", upright + rate * array("theta_eq"), Kind.STRESS, "stress at equilibrium", "f_0 + f_1 * theta_eq")
    add(
        "theta_cr",
        np.minimum(np.maximum(number("f_r") - upright, 0) / np.maximum(rate, TINY), MAX_TILT),
        Kind.NUMBER,
        "tilt that cracks the tip, radians",
        f"min(max(f_r - f_0, 0) / max(f_1, {TINY}), {MAX_TILT})",
    )


def safety_factor(sheet: Sheet, resisting: str, acting: str) -> tuple[Array, str]:
    """The ratio of two of the sheet's terms, capped, and zero without equilibrium; and its formula."""
    ratio = np.maximum(sheet.array(resisting), 0) / np.maximum(sheet.array(acting), TINY)
    formula = f"stable * min(max({resisting}, 0) / max({acting}, {TINY}), {RATIO_CEILING:g})"
    return sheet.array("stable") * np.minimum(ratio, RATIO_CEILING), formula


def with_stresses(sheet: Sheet, cracking: Finding, failure: Finding, rollover: Finding | None) -> Stability:
    direct, tip = sheet.array("f_d"), sheet.array("f_tip")
    return Stability(
        cracking,
        failure,
        rollover,
        sheet.greatest_stress(-direct, "compression without lateral bending", "-f_d"),
        sheet.greatest_stress(-tip, "compression at a flange tip", "-f_tip"),
        sheet,
    )
