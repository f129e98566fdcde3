"""LRFD 5.7: the general procedure for shear, stirrup detailing, and interface shear."""

from dataclasses import dataclass

import numpy as np

from spanwright.numerics import Array, Values, divide, floats

PHI = 0.9
PHI_DEBONDED = 0.85
LOCKED_IN = 0.7
STRAIN_RANGE = (-0.0004, 0.006)
CRUSHING = 0.25
STRUT_AND_TIE = 0.18
HIGH_STRESS = 0.125
AGGREGATE_SIZE = 0.75
INTERFACE_YIELD_CAP = 60.0
INTERFACE_LEAST_STRESS = 0.05
INTERFACE_WAIVER = 0.210
INTERFACE_OVERLOAD = 1.33


def root_ksi(strength: float) -> float:
    """LRFD's √f'c, in ksi."""
    return float(np.sqrt(strength))


def shear_depth(lever_arm: Values, effective_depth: Values, height: float) -> Array:
    """5.7.2.8: dv."""
    return floats(np.maximum(np.maximum(lever_arm, 0.9 * effective_depth), 0.72 * height))


def net_tension(moment: Array, depth: Array, net_shear: Array, locked_in: Array) -> Array:
    """The numerator of Eq. 5.7.3.4.2-4, with Mu no less than (Vu - Vp) dv."""
    return floats(np.maximum(moment / depth, np.abs(net_shear)) + np.abs(net_shear) - locked_in)


def strain(force: Array, steel_stiffness: Array, concrete_stiffness: Values) -> Array:
    """Eq. 5.7.3.4.2-4, from its numerator. Where that is negative, the concrete's stiffness counts too."""
    stiffness = steel_stiffness + concrete_stiffness * (force < 0)
    return floats(np.clip(divide(force, stiffness, STRAIN_RANGE[1]), *STRAIN_RANGE))


def beta(net_strain: Values) -> Array:
    """Eq. 5.7.3.4.2-1, with at least the minimum stirrups."""
    return floats(4.8 / (1 + 750 * net_strain))


def size_effect(depth: Array) -> Array:
    """Eqs. 5.7.3.4.2-2 and -7: the factor on beta with less than the minimum stirrups."""
    return floats(51 / (39 + np.clip(depth * 1.38 / (AGGREGATE_SIZE + 0.63), 12, 80)))


def theta(net_strain: Values) -> Array:
    """Eq. 5.7.3.4.2-3, in degrees."""
    return floats(29 + 3500 * net_strain)


def concrete_shear(factor: Array, density: float, strength: float, web: float, depth: Array) -> Array:
    """Eq. 5.7.3.3-3."""
    return floats(0.0316 * factor * density * root_ksi(strength) * web * depth)


def shear_stress(shear: Values, strands: Values, phi: Values, web: float, depth: Values) -> Array:
    """Eq. 5.7.2.8-1."""
    return floats(np.abs(shear - phi * strands) / (phi * web * depth))


def least_steel_spacing(steel_force: float, density: float, strength: float, web: float) -> float:
    """Eq. 5.7.2.5-1, solved for the spacing."""
    return steel_force / (0.0316 * density * root_ksi(strength) * web)


def spacing_limits(stress: Values, strength: float) -> tuple[Array, Array]:
    """Eqs. 5.7.2.6-1 and -2: the share of dv, and the cap on it."""
    low = stress < HIGH_STRESS * strength
    return np.where(low, 0.8, 0.4), np.where(low, 24.0, 12.0)


def widest_spacing(stress: Array, strength: float, depth: Array) -> Array:
    """5.7.2.6: the maximum spacing of stirrups."""
    share, cap = spacing_limits(stress, strength)
    return floats(np.minimum(share * depth, cap))


def tension_from_shear(nominal: Array, strands: Array, stirrups: Array, cot: Array) -> Array:
    """5.7.3.5: what the shear adds to the longitudinal steel. `nominal` is Vu over phi, which caps Vs."""
    return floats((np.abs(nominal - strands) - 0.5 * np.minimum(stirrups, nominal)) * cot)


@dataclass(frozen=True)
class Interface:
    cohesion: float
    friction: float
    of_strength: float
    limit: float


def interface(roughened: bool, lightweight: bool) -> Interface:
    """5.7.4.4: a cast-in-place slab on a clean girder top."""
    return Interface(0.28, 1.0, 0.3, 1.3 if lightweight else 1.8) if roughened else Interface(0.075, 0.6, 0.2, 0.8)
