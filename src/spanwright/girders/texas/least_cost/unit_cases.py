"""Restraint and horizontal shear are linear in the strands, so a few unit cases of the checker's give them all."""

import numpy as np

from spanwright.analysis.span import SpanLoad
from spanwright.girders.layout import Design, Layout, Row
from spanwright.girders.texas import restraint
from spanwright.girders.texas.least_cost.space import SpanSpace
from spanwright.girders.texas.least_cost.stress_rows import least_of
from spanwright.girders.texas.least_cost.trials import SLACK, Trials
from spanwright.girders.texas.shear_rules import ShearCases
from spanwright.girders.texas.stirrups import ShearDesign
from spanwright.numerics import Array, Indices, Mask, floats
from spanwright.specs.texas import restraint as clauses


def _unit_designs(space: SpanSpace) -> list[tuple[Design, float]]:
    """One strand at the soffit; an inch up; and an inch up at each end alone. Each comes with its force."""
    layouts = [Layout((), (Row(1, *heights),)) for heights in ((0, 0, 0), (1, 1, 1), (0, 1, 0), (0, 0, 1))]
    fci = float(space.fci[0])
    return [(Design(each, fci, fci), float(space.model.prestress(each, fci).final)) for each in layouts]


class OwnRestraint:
    """What one span adds to the restraint moments at its own supports."""

    def __init__(self, space: SpanSpace) -> None:
        found = [(restraint.own_moments(space.model, design), force) for design, force in _unit_designs(space)]
        girder, deck, _, self._shrinkage = found[0][0][:, :, None]
        self._dead = girder + deck
        self._strands = floats([moments[2] / force for moments, force in found]).T
        self._strands[:, 1:] -= self._strands[:, :1]
        phis = [restraint.creep_factor(space.model, fci) for fci in space.fci.tolist()]
        self._scales = floats([(clauses.creep_scale(phi), clauses.shrinkage_scale(phi)) for phi in phis]).T

    def moments(self, height: Array, rise: Array, force: Array, fci: Indices) -> Array:
        """Linear in each of the rises, the force and the creep scale, so a box's corners bound them."""
        level, bounds = self._strands[:, :1] + self._strands[:, 1:2] * height, []
        for sign in (1, -1):
            unit = sign * level + least_of(sign * self._strands[:, 2:]) @ rise.reshape(4, -1)
            crept, shrunk = sign * self._dead + np.minimum(unit * force[0], unit * force[1]), sign * self._shrinkage
            corners = [self._scales[0, at] * crept + self._scales[1, at] * shrunk for at in fci]
            bounds.append(sign * np.minimum(*corners))
        return np.stack(bounds, axis=1)


class HorizontalShear:
    """The vertical force that the strands must give at each section, under the owner's limit."""

    def __init__(self, space: SpanSpace, limit: float) -> None:
        model, units, length = space.model, _unit_designs(space), space.model.span.length
        shear = ShearDesign.of(model, units[0][0])
        needed = shear.cases.factored - limit * SLACK / shear.per_shear
        diagrams = [SpanLoad(length).with_end_moments(0.0, sign) for sign in (1.0, -1.0)]
        added = [
            ShearCases.of(model.restrained(each), units[0][0]).factored - shear.cases.factored for each in diagrams
        ]
        relief = [ShearCases.of(model, design).strands / force for design, force in units[2:]]
        table = floats([needed, *added, *relief]).reshape(5, -1).T
        # Where restraint works against the shear, the case without it is worse.
        table[:, 1:3] = np.maximum(table[:, 1:3], 0.0)
        table = np.unique(table, axis=0)
        self._needed, self._per_moment, self._per_rise = table[:, :1], table[:, 1:3], -least_of(-table[:, 3:])

    def may_pass(self, trials: Trials, moments: Array) -> Mask:
        slopes = np.maximum([moments[1, 0] - moments[0, 1], moments[0, 0] - moments[1, 1]], 0.0)
        unit = self._per_rise @ trials.rise.reshape(4, -1)
        relief = np.maximum(unit * trials.force[0], unit * trials.force[1])
        return np.asarray((relief >= self._needed + self._per_moment @ slopes).all(axis=0))
