"""The tension that shear adds to the longitudinal steel: LRFD 5.7.3.5."""

from dataclasses import dataclass

import numpy as np

from spanwright.girders.lrfd.ends import bearing_ends
from spanwright.girders.lrfd.flexure import Hogging, Sagging
from spanwright.girders.lrfd.long_bars import BOTTOM_HEIGHT
from spanwright.girders.lrfd.shear import AT_CRITICAL_SECTION, Shear, worst_case
from spanwright.girders.lrfd.shear_case import ShearCase
from spanwright.girders.lrfd.tension_side import in_bottom_half
from spanwright.numerics import Array, Mask, floats
from spanwright.specs.lrfd import shear as clauses
from spanwright.specs.records import Check, Term, compare, term
from spanwright.units import Kind

_CLAUSE = "LRFD 5.7.3.5"
_FORCE = Kind.FORCE
_FROM_SHEAR = "(abs(V_u / phi_v - V_p) - 0.5 * min(V_s, V_u / phi_v)) * cot(theta)"


@dataclass(frozen=True)
class BottomNeed:
    """The force that the strands leave to the bottom bars, at distances from the nearer girder end."""

    from_end: Array
    force: Array


def longitudinal_checks(shear: Shear, sagging: Sagging, hogging: Hogging | None) -> list[Check]:
    """They need the stirrups; the one for the top needs the deck steel too."""
    if shear.spacing is None:
        return []
    girder, span = shear.girder, shear.girder.span
    at_bearings = [each.check() for each in _at_bearings(shear)]
    checks = [max(at_bearings, key=lambda check: round(check.ratio, 9))] if at_bearings else []

    bottom = _Along(shear, sagging)
    if bottom.applies.any():
        strands, bars = _bottom_strands(shear, sagging), girder.details.bottom
        capacity = strands + bars.area * girder.rules.steel.fy * bars.share(span.from_nearer_end)
        case, at = worst_case(bottom.tension, capacity, bottom.applies)
        resistance = [
            term("F_p", strands[at], _FORCE, "strands on the tension side, at the flexural resistance"),
            *bars.terms(float(span.from_nearer_end[at])),
            term("T_r", capacity[at], _FORCE, "resistance", "F_p + F_s"),
        ]
        checks.append(bottom.check("bottom", case, at, resistance))
    if hogging and hogging.given is not None and (top := _Along(shear, hogging)).applies.any():
        capacity = hogging.area * girder.rules.steel.fy
        case, at = worst_case(top.tension, capacity, top.applies)
        checks.append(top.check("top", case, at, [term("T_r", capacity[at], _FORCE, "developed deck steel at yield")]))
    return checks


def bottom_steel_needed(shear: Shear, sagging: Sagging) -> BottomNeed:
    """At each station, and where the crack from each bearing crosses the bars."""
    bearings = _at_bearings(shear)
    along = _Along(shear, sagging).greatest - _bottom_strands(shear, sagging)
    return BottomNeed(
        np.append(shear.girder.span.from_nearer_end, [each.bars_crossed_at for each in bearings]),
        np.maximum(np.append(along, [each.tension - each.strands for each in bearings]), 0.0),
    )


def top_steel_needed(shear: Shear, hogging: Hogging) -> Array:
    return _Along(shear, hogging).greatest / shear.girder.rules.steel.fy


def _at_bearings(shear: Shear) -> list["_AtBearing"]:
    """A point load that moves the critical section to the face steepens the crack, so dv inside is tried as well."""
    span, details = shear.girder.span, shear.girder.details
    return [
        _AtBearing(shear, side, station)
        for side in bearing_ends(shear.girder)
        for station in dict.fromkeys(span.nearest(details.critical[side], details.one_depth_in[side]).tolist())
    ]


def _bottom_strands(shear: Shear, sagging: Sagging) -> Array:
    return floats((sagging.resistance.forces * in_bottom_half(shear.girder)).sum(axis=0))


def _from_shear(case: ShearCase, phi: Array) -> Array:
    return clauses.tension_from_shear(case.demand / phi, case.vertical_prestress, case.steel, case.cot)


def _shear_terms(case: ShearCase, at: int, phi: float) -> list[Term]:
    sign = "negative" if case.tension.negative else "positive"
    return [
        term("V_u", case.demand[at], _FORCE, f"factored shear that can act with {sign} moment"),
        term("V_p", case.vertical_prestress[at], _FORCE, "harped strands"),
        term("V_s", case.steel[at], _FORCE, "stirrups"),
        term("phi_v", phi, Kind.NUMBER, "resistance factor for shear"),
        term("theta", case.theta[at], Kind.ANGLE, "angle of the cracks"),
    ]


class _Along:
    """Eq. 5.7.3.5-1 for one sign of moment. `tension` and `applies` are (direction of shear, station)."""

    def __init__(self, shear: Shear, bending: Sagging | Hogging) -> None:
        span, negative = shear.girder.span, isinstance(bending, Hogging)
        self._span, self._bending = span, bending
        self._cases = [case for case in shear.cases if case.tension.negative == negative]
        self._depth = self._cases[0].tension.depth
        # Between an end bearing and its critical section, the shear's tension is in the bottom: Eq. 5.7.3.5-2.
        left, right = shear.girder.details.critical
        if negative:
            left = -np.inf if span.joined[0] else left
            right = np.inf if span.joined[1] else right
        stations = bending.stations & span.between(left, right)
        demands = floats([case.demand for case in self._cases])
        self.applies: Mask = stations & ((demands > 0) | (demands == demands.max(axis=0)))

        from_moment = bending.demand.value / (self._depth * bending.resistance.phi)
        # Over a pier the support's reaction fans out, so no more is needed than for the greatest moment alone.
        self._most = np.full_like(from_moment, np.inf)
        for half, joined in zip((span.x <= span.length / 2, span.x > span.length / 2), span.joined, strict=True):
            if negative and joined and (half & stations).any():
                self._most[half] = from_moment[half & stations].max()
        self.tension = np.minimum([from_moment + _from_shear(case, case.phi) for case in self._cases], self._most)

    @property
    def greatest(self) -> Array:
        return floats(np.maximum(self.tension * self.applies, 0.0).max(axis=0))

    def check(self, face: str, direction: int, at: int, resistance: list[Term]) -> Check:
        case, bending = self._cases[direction], self._bending
        terms = [
            *_shear_terms(case, at, case.phi[at]),
            term("M_u", bending.demand.value[at], Kind.MOMENT, "factored moment, without its sign"),
            term("d_v", self._depth[at], Kind.DIMENSION, "shear depth"),
            term("phi_f", bending.resistance.phi[at], Kind.NUMBER, "resistance factor for flexure"),
        ]
        formula = f"M_u / (d_v * phi_f) + {_FROM_SHEAR}"
        if np.isfinite(self._most[at]):
            terms.append(term("T_max", self._most[at], _FORCE, "for the greatest moment at the pier, acting alone"))
            formula = f"min({formula}, T_max)"
        terms += [term("T", self.tension[direction, at], _FORCE, "Eq. 5.7.3.5-1", formula), *resistance]
        place, stage = self._span.place(at), bending.demand.stage(at)
        return compare(f"Longitudinal steel, {face}", _CLAUSE, place, stage, terms, "T", "T_r")


class _AtBearing:
    """Eq. 5.7.3.5-2. Strands and bars are developed as far as the crack from the bearing's inner edge."""

    def __init__(self, shear: Shear, side: int, at: int) -> None:
        girder, span = shear.girder, shear.girder.span
        self._case = case = next(case for case in shear.cases if not case.tension.negative and case.side == side)
        self._end = end = int(span.tenths[-side])
        self._critical = at
        edge = span.projections[side] + girder.rules.bearing_width / 2
        crossing = edge + girder.row_heights[:, [end]] * case.cot[at]
        stress = girder.developed_stress(crossing, floats([girder.effective_stress[at]]))
        self.strands = float((girder.row_areas * stress * in_bottom_half(girder)[:, [end]]).sum())
        self.bars_crossed_at = float(edge + BOTTOM_HEIGHT * case.cot[at])
        self.tension = float(_from_shear(case, case.phi[end])[at])

    def check(self) -> Check:
        case, at = self._case, self._critical
        bars = case.girder.details.bottom.terms(self.bars_crossed_at)
        terms = [
            *_shear_terms(case, at, case.phi[self._end]),
            term("F_p", self.strands, _FORCE, "strands on the tension side, developed to where the crack crosses them"),
            *bars,
            term("T", self.tension, _FORCE, "Eq. 5.7.3.5-2", _FROM_SHEAR),
            term("T_r", self.strands + bars[-1].value, _FORCE, "resistance", "F_p + F_s"),
        ]
        name, place = "Longitudinal steel at the bearing", case.girder.span.place(self._end)
        return compare(name, _CLAUSE, place, case.stage(at), terms, "T", "T_r", AT_CRITICAL_SECTION)
