"""LRFD 3.12.3, 5.6.7 and 5.12.3.3: the temperature gradient, and simple spans made continuous."""

import math

from spanwright.units import FOOT

# 5.12.3.3.4: the girders' age from which restraint may be left out, and the least resistance then, over Mcr.
NINETY_DAYS = 90.0
LEAST_AT_NINETY_DAYS = 1.2
# 5.12.3.3.9a: the least resistance where restraint is computed.
LEAST_WHEN_COMPUTED = 0.6
# 5.12.3.3, 10th edition: the earliest age at continuity that it names.
YOUNGEST_IN_TENTH = 28.0
# 5.12.3.3.5
LIVE_SHARE_FOR_EFFECTIVENESS = 0.5
# 3.4.1
GRADIENT_WITH_LIVE_LOAD = 0.5
# 5.4.2.2
EXPANSION = 6.0e-6
# 3.12.3
NEGATIVE_GRADIENT = -0.30
# 5.6.7: the most stress in service, and the same over fy.
SERVICE_STEEL_STRESS = 36.0
SERVICE_SHARE_OF_YIELD = 0.6
# 5.12.3.3.9c. A bent strand is not taken past its yield stress, which is this share of its strength.
STRAIGHT_BEFORE_BEND = 8.0
STRAND_SHARE_OF_STRENGTH = 0.9
# 3.4.2.1: the factor on construction loads. Their pressure, in ksi, is the usual 20 psf.
CONSTRUCTION_FACTOR = 1.5
CONSTRUCTION_LOAD = 0.020 / FOOT**2

_ZONES = {1: (54.0, 14.0), 2: (46.0, 12.0), 3: (41.0, 11.0), 4: (38.0, 9.0)}


def positive_gradient(zone: int, depth: float) -> tuple[tuple[float, float], ...]:
    """Table 3.12.3-1 and Fig. 3.12.3-2, with T3 = 0: (depth below the top, rise in °F)."""
    first, second = _ZONES[zone]
    return (0.0, first), (4.0, second), (min(16.0, depth), 0.0)


def bent_strand_stresses(length: float) -> tuple[float, float]:
    """Eqs. 5.12.3.3.9c-1 and -2: the most in service and at strength, for the whole length that is extended."""
    beyond = max(length - STRAIGHT_BEFORE_BEND, 0.0)
    return min(beyond / 0.228, 150.0), beyond / 0.163


def maturity(age: float) -> float:
    """ACI 209R-92 Eq. 2-1, for moist-cured Type I cement: the share of f'c that concrete of this age has."""
    return min(age / (4.0 + 0.85 * age), 1.0)


def strain_ratio(cover: float, depth: float) -> float:
    """Eq. 5.6.7-2: beta_s. `cover` is to the centre of the nearest steel."""
    return 1 + cover / (0.7 * (depth - cover))


def widest_spacing(stress: float, cover: float, depth: float, exposure: float) -> float:
    """Eq. 5.6.7-1."""
    return 700 * exposure / (strain_ratio(cover, depth) * stress) - 2 * cover


def crack_width(stress: float, modulus: float, cover: float, spacing: float) -> float:
    """Frosch 1999, as Alex 2016 Eq. 3.14: the greatest width at the face."""
    return 2 * stress / modulus * (1 + 0.08 * cover) * math.hypot(cover, spacing / 2)
