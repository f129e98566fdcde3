"""A tendon's profile, and its force after friction and anchor set."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from spanwright.numerics import Array, find_root, floats

JackedEnd = Literal["start", "end", "both"]


@dataclass(frozen=True)
class Profile:
    """Straight and parabolic pieces between points. `sags[i]` is how far piece i hangs below its chord, midway."""

    at: tuple[float, ...]
    eccentricities: tuple[float, ...]
    sags: tuple[float, ...] = ()

    def shape(self, x: Array, inside: Array) -> tuple[Array, Array]:
        """The eccentricity below the axis at `x`, and its slope, on the piece that holds `inside`."""
        at, ends = floats(self.at), floats(self.eccentricities)
        piece = np.clip(np.searchsorted(at, inside) - 1, 0, len(at) - 2)
        length, fall = np.diff(at)[piece], np.diff(ends)[piece]
        sag = floats(self.sags)[piece] if self.sags else 0.0
        share = (x - at[piece]) / length
        return ends[piece] + share * (fall + 4 * sag * (1 - share)), (fall + 4 * sag * (1 - 2 * share)) / length


@dataclass(frozen=True)
class Jacking:
    """`friction` is per radian, and `wobble` per inch. With both ends, the start is jacked and seated first."""

    end: JackedEnd = "start"
    friction: float = 0.0
    wobble: float = 0.0
    anchor_set: float = 0.0


@dataclass(frozen=True)
class Pull:
    """What happens at one jack. The elongation is that of the steel, before seating."""

    end: str
    elongation: float
    set_length: float
    seated_force: float


def stress_tendon(
    length: Array, angle: Array, force: float, stiffness: float, jacking: Jacking
) -> tuple[Array, tuple[Pull, ...]]:
    """Elbadry and Ghali Eqs. 1 and 2: the force at points `length` along a tendon whose direction is `angle`.

    `stiffness` is its area times its modulus. A second jack starts from the force that the first has left, so in a
    short tendon its anchor set takes away all that it added.
    """
    turned = np.append(0.0, np.abs(np.diff(np.unwrap(angle))).cumsum())
    exponent = jacking.friction * turned + jacking.wobble * length
    held, pulls = np.zeros_like(length), []
    for end in ("start", "end") if jacking.end == "both" else (jacking.end,):
        anchor = 0 if end == "start" else -1
        decay = np.exp(-np.abs(exponent - exponent[anchor]))
        pulled = np.maximum(force * decay, held)
        elongation = _integral(pulled - held, length) / stiffness
        held = _seated(length, pulled, decay, jacking.anchor_set * stiffness)
        reach = np.abs(length - length[anchor])[held < pulled * (1 - 1e-12)].max(initial=0.0)
        pulls.append(Pull(end, elongation, float(reach), float(held[anchor])))
    return held, tuple(pulls)


def _seated(length: Array, pulled: Array, decay: Array, lost_area: float) -> Array:
    """Friction reverses near the anchor, so the force there rises with distance as fast as it fell by `decay`."""
    if not lost_area:
        return pulled

    def after(at_anchor: Array) -> Array:
        return floats(np.minimum(pulled, at_anchor / decay))

    def surplus(at_anchor: Array) -> Array:
        return floats(lost_area - _integral(pulled - after(at_anchor), length))

    return after(find_root(surplus, floats(0.0), floats(pulled.max())))


def _integral(values: Array, length: Array) -> float:
    return float((values[1:] + values[:-1]) @ np.diff(length) / 2)
