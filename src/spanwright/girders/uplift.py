"""Warnings of a bearing that lifts off, in service or at strength."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from spanwright.girders.demands import Demands
from spanwright.girders.line import Role
from spanwright.numerics import Array, floats
from spanwright.units import Kind, Note, Quantity, note

_NO_FORCE = 1e-6


@dataclass(frozen=True)
class UpliftFactors:
    """A strength combination. Each pair is for dead load that holds the bearing down, then for load that lifts it."""

    components: tuple[float, float]
    wearing_surface: tuple[float, float]
    live: Mapping[Role, float]


def uplift_warnings(
    demands: Demands,
    factors: UpliftFactors,
    restraint: Array | None = None,
    gradient: tuple[Array, Array] | None = None,
) -> list[Note]:
    """`restraint` is the reaction at each support from creep, shrinkage and the like. It counts where it lifts.

    `gradient` is the least reaction from a temperature gradient in service: with live load, and without.
    """
    dead = demands.least_reactions
    lifting = 0.0 if restraint is None else np.minimum(restraint, 0.0)
    live = {role: least.value for role, (_, least) in demands.live_reactions.items() if role in factors.live}
    transient = np.min(list(live.values()), axis=0)
    if gradient is not None:
        transient = np.minimum(transient + gradient[0], gradient[1])
    service = dead.components + dead.wearing_surface + lifting + transient
    strength = _factored(dead.components, factors.components) + _factored(dead.wearing_surface, factors.wearing_surface)
    strength += lifting + np.min([factors.live[role] * value for role, value in live.items()], axis=0)
    return [
        _warning(_support_name(support, len(service)), float(service[support]), float(strength[support]))
        for support in np.flatnonzero(np.minimum(service, strength) < -_NO_FORCE).tolist()
    ]


def _factored(reaction: Array, factors: tuple[float, float]) -> Array:
    return floats(reaction * np.where(reaction > 0, *factors))


def _support_name(support: int, count: int) -> str:
    if support in (0, count - 1):
        return "the right abutment" if support else "the left abutment"
    return f"pier {support}"


def _warning(support: str, service: float, strength: float) -> Note:
    def force(reaction: float) -> Quantity | str:
        return Quantity(round(-reaction, 1), Kind.FORCE) if reaction < -_NO_FORCE else "none"

    return note(
        "Uplift at {support}, on each girder: {service} in service, and {strength} at the strength limit state. "
        "The analysis holds the bearing down: provide a tie-down or a counterweight.",
        support=support,
        service=force(service),
        strength=force(strength),
    )
