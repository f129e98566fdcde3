"""Strength I and II: LRFD 3.4.1, with the greater or the lesser factor on each permanent load."""

from dataclasses import dataclass

import numpy as np

from spanwright.analysis.placement import SENSES
from spanwright.girders.demands import SpanDemands
from spanwright.girders.line import Dead, Role
from spanwright.girders.live import LiveEffect
from spanwright.girders.lrfd.rules import Factors
from spanwright.numerics import Array, Mask, floats
from spanwright.specs.lrfd import loads
from spanwright.specs.records import Term, term
from spanwright.units import Kind

_COMPONENTS = [name for name in Dead if name is not Dead.WEARING_SURFACE]
# The row of the live load among a combination's effects, after DC and DW.
_LIVE = 2


@dataclass(frozen=True)
class Factored:
    """One side of a strength envelope, signed so that its own sense is positive. Factors include eta."""

    value: Array
    effects: Array
    factors: Array
    by_permit: Mask
    live: tuple[LiveEffect, LiveEffect]

    @property
    def live_part(self) -> Array:
        return floats(self.effects[_LIVE] * self.factors[_LIVE])

    def stage(self, station: int) -> str:
        return "Strength II" if self.by_permit[station] else "Strength I"

    def terms(self, letter: str, kind: Kind, station: int) -> list[Term]:
        """The working at a station, ending in the letter with subscript u."""
        name = self.live[int(self.by_permit[station])].governing(station).name
        meanings = {"DC": "girder, deck and attachments", "DW": "wearing surface", "LL": f"with impact: {name}"}
        if len(self.effects) > len(meanings):
            meanings["R"] = "creep, shrinkage and settlement, where they add"
        terms = []
        for (mark, meaning), effect, factor in zip(meanings.items(), self.effects, self.factors, strict=True):
            terms.append(term(f"{letter}_{mark}", effect[station], kind, meaning))
            terms.append(term(f"gamma_{mark}", factor[station], Kind.NUMBER, "its factor, with the load modifier"))
        formula = " + ".join(f"gamma_{mark} * {letter}_{mark}" for mark in meanings)
        return [*terms, term(f"{letter}_u", self.value[station], kind, self.stage(station), formula)]


def factored_moment(demands: SpanDemands, factors: Factors, side: int) -> Factored:
    components = floats(sum(demands.extreme_moment(name, side) for name in _COMPONENTS))
    wearing = demands.extreme_moment(Dead.WEARING_SURFACE, side)
    live = {role: pair[side] for role, pair in demands.live_moments.items()}
    return _combine(
        components, wearing, live, factors, side, demands.imposed.strength[side] if demands.imposed else None
    )


def factored_shear(demands: SpanDemands, factors: Factors, side: int) -> Factored:
    """Under a point load, the side of it that is worse."""
    components = floats(sum(demands.extreme_shears(name, side) for name in _COMPONENTS))
    wearing = demands.extreme_shears(Dead.WEARING_SURFACE, side)
    worse = np.min if side else np.max
    live = {role: pair[side] for role, pair in demands.live_shears.items()}
    restraint = demands.imposed.shear[side] if demands.imposed else None
    return _combine(worse(components, axis=0), worse(wearing, axis=0), live, factors, side, restraint)


def _combine(
    components: Array,
    wearing: Array,
    live: dict[Role, LiveEffect],
    factors: Factors,
    side: int,
    restraint: Array | None,
) -> Factored:
    sense, eta = SENSES[side], factors.modifier
    design, permit = live[Role.DESIGN], live.get(Role.PERMIT, live[Role.DESIGN])
    by_permit = (sense * factors.permit * permit.value > sense * factors.live * design.value) & (permit is not design)
    effects = sense * floats(np.broadcast_arrays(components, wearing, np.where(by_permit, permit.value, design.value)))
    relieving = loads.relieving_modifier(eta)
    applied = floats(
        [
            np.where(effects[0] >= 0, eta * factors.dc, relieving * loads.DC_MIN),
            np.where(effects[1] >= 0, eta * factors.dw, relieving * loads.DW_MIN),
            eta * np.where(by_permit, factors.permit, factors.live),
        ]
    )
    if restraint is not None:
        # Table 3.4.1-3: creep and shrinkage take a factor of 1 in a bridge that is not segmental.
        effects = floats([*effects, np.broadcast_to(sense * restraint, effects[0].shape)])
        applied = floats([*applied, np.full_like(applied[0], eta)])
    return Factored((effects * applied).sum(axis=0), effects, applied, by_permit, (design, permit))
