"""LRFD 5.5.4, 5.6.3, 5.9.4.3 and 5.10.8: resistance factors, minimum reinforcement, bond and development."""

from typing import TypeVar, cast

import numpy as np

from spanwright.numerics import Array, Values, floats

RUPTURE = 0.24
CRACKING_VARIABILITY = 1.6
PRESTRESS_VARIABILITY = 1.1
OVERSTRENGTH = 1.33
COMPRESSION_CONTROLLED = 0.002
TENSION_CONTROLLED = 0.005
PHI_PRESTRESSED, PHI_REINFORCED, PHI_COMPRESSION = 1.0, 0.9, 0.75
LEAST_DECK_STEEL = 0.01
DEBONDED_KAPPA = 2.0
# 5.10.8.1.2c: the share of the bars over a pier that runs past the point of inflection.
PAST_INFLECTION = 1 / 3

Strengths = TypeVar("Strengths", float, Array)


def strain_limits(fy: float) -> tuple[float, float]:
    """5.6.2.1: the compression- and tension-controlled strains for bars, which rise above 60 and 75 ksi."""
    return float(np.interp(fy, (60, 100), (0.002, 0.004))), float(np.interp(fy, (75, 100), (0.005, 0.008)))


def resistance_factor(net_strain: Array, greatest: float, limits: tuple[float, float]) -> Array:
    """Eqs. 5.5.4.2-1 and -2: from 0.75 to `greatest`, by the net tensile strain in the extreme steel."""
    return floats(np.interp(net_strain, limits, (PHI_COMPRESSION, greatest)))


def yield_ratio(fy: float) -> float:
    """5.6.3.3: gamma 3 for ASTM A615 bars: 0.67 for grade 60, 0.75 for grade 75, 0.76 for grade 80."""
    return float(np.interp(fy, (60, 75, 80), (0.67, 0.75, 0.76)))


def cracking_moment(
    rupture: Values, precompression: Array, bare_moment: Array, bare: Values, composite: Values
) -> Array:
    """Eq. 5.6.3.3-1, for prestressing steel; `bare` and `composite` are section moduli."""
    stress = CRACKING_VARIABILITY * rupture + PRESTRESS_VARIABILITY * precompression
    return floats(stress * composite - bare_moment * (composite / bare - 1))


def transfer_length(diameter: float) -> float:
    """5.9.4.3.1: 60 strand diameters."""
    return 60 * diameter


def kappa(depth: float) -> float:
    """5.9.4.3.2: for bonded strands."""
    return 1.6 if depth > 24 else 1.0


def development_length(factor: Values, stress: Values, effective: Values, diameter: float) -> Array:
    """Eq. 5.9.4.3.2-1: kappa (fps - 2/3 fpe) db."""
    return floats(factor * (stress - 2 / 3 * effective) * diameter)


def developed_stress(bonded: Array, transfer: float, development: Array, effective: Values, full: Values) -> Array:
    """Eqs. 5.9.4.3.2-2 and -3: the most that a strand can carry at a distance `bonded` from where its bond starts."""
    beyond = np.clip((bonded - transfer) / np.maximum(development - transfer, 1e-9), 0.0, 1.0)
    return floats(effective * np.clip(bonded / transfer, 0.0, 1.0) + (full - effective) * beyond)


def bar_development(
    diameter: float, fy: float, fc: Strengths, density: float, factor: Values, tenth: bool
) -> Strengths:
    """5.10.8.2.1: a straight bar in tension, at least 12 in. `factor` is the product of the modifications."""
    if tenth:
        basic = 0.17 * diameter * (fy / (1.97 * density * np.sqrt(np.sqrt(fc)))) ** 2
    else:
        basic = 2.4 * diameter * fy / (density * np.sqrt(fc))
    return cast(Strengths, np.maximum(factor * basic, 12.0))


def location_factor(concrete_below: float, fc: Values, tenth: bool) -> Array:
    """5.10.8.2.1b: for a bar with over 12 in of fresh concrete below it, and before the 10th edition past 10 ksi."""
    is_strong = (floats(fc) > 10.0) & (not tenth)
    return np.where(is_strong | (concrete_below > 12.0), 1.3, 1.0)


def shortest_hook(diameter: float) -> float:
    """5.10.8.2.4a: with less embedment than this, a hook develops nothing."""
    return max(8 * diameter, 6.0)


def hook_development(diameter: float, fy: float, fc: Strengths, density: float) -> Strengths:
    """5.10.8.2.4a: a standard hook in tension, with no reduction for cover or ties."""
    return cast(Strengths, np.maximum(38 * diameter * fy / 60 / (density * np.sqrt(fc)), shortest_hook(diameter)))
