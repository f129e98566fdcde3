"""The methods that scale each span's elastic rotations: PCA, Report 22-1F, Newhouse's two, and Alex 2016."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from spanwright.girders.restraint import age_adjusted
from spanwright.girders.restraint.case import DECK_AGE_AT_START, Case, Member, Scaled
from spanwright.girders.restraint.closing import SHRINKAGE, closed, tti_scales
from spanwright.materials.creep.curves import Curves
from spanwright.materials.creep.european import CebFip1990
from spanwright.numerics import Array, floats
from spanwright.specs.texas import restraint as tti


@dataclass(frozen=True)
class Scales:
    """For one span. `prestress` is a strand stress and `shrinkage` a strain of the deck, each already scaled."""

    girder_weight: float
    deck_weight: float
    prestress: float
    shrinkage: float
    about_bare_girder: bool = False


Rule = Callable[[Case, Member, float], Scales]


def moments(rule: Rule, case: Case, ages: Sequence[float]) -> Array:
    """As (age, source, support)."""
    return floats([_at_age(rule, case, age) for age in ages])


def _at_age(rule: Rule, case: Case, age: float) -> Array:
    line, rotations = case.line, []
    for member, stiffness in zip(case.members, line.beam.stiffness, strict=True):
        scales, points, deck, centroid = (
            rule(case, member, age),
            member.points,
            line.deck,
            member.span.composite.centroid,
        )
        axis = line.shape.properties.centroid if scales.about_bare_girder else centroid
        # A slab cast on joined girders already has its continuous moments, and creep does not move them.
        carried = points.other_moment + points.slab_moment * (not case.ages.rods)
        per_strain = deck.modulus * deck.share * deck.thickness * (deck.middle - centroid)
        diagrams = [
            scales.girder_weight * points.girder_moment,
            scales.deck_weight * carried * (age > case.ages.deck),
            scales.prestress * (points.bonded[1] - axis * points.bonded[0]),
            scales.shrinkage * per_strain + 0 * points.x,
        ]
        rotations.append(floats(diagrams) @ (points.shapes * points.weights).T / stiffness)
    return closed(line.beam, floats(rotations))


def _creep(curves: Curves, age: float, loaded: float) -> float:
    return float(curves.creep(floats(age), floats(loaded)))


def _creep_left(case: Case, curves: Curves, age: float, loaded: float) -> float:
    """What a load applied at `loaded` creeps after continuity."""
    return _creep(curves, age, loaded) - _creep(curves, case.ages.continuity, loaded)


def _differential(case: Case, deck: Callable[[float], Array], girder: Curves, age: float) -> float:
    """The deck's shrinkage less the girder's, while they are both composite and continuous. `deck` takes days."""
    ages = case.ages
    start = min(max(ages.deck, ages.continuity), age)
    of_deck = deck(max(age - ages.deck, 0.0)) - deck(max(start - ages.deck, 0.0))
    return float(of_deck - girder.shrinkage(floats(age)) + girder.shrinkage(floats(start)))


def _drying(curves: Curves, from_age: float) -> Callable[[float], Array]:
    return lambda days: curves.shrinkage(floats(days + from_age))


def _stress_at(case: Case, member: Member, age: float) -> float:
    """The time-dependent loss is taken to grow as the girder's creep does."""
    release = case.ages.release
    share = _creep(member.curves, age, release) / _creep(member.curves, case.ages.final, release)
    return member.after_transfer + share * (member.effective_stress - member.after_transfer)


def pca(case: Case, member: Member, age: float) -> Scales:
    """Alex 2016 Eq. 2.2, with LRFD's curves for the PCA charts. The deck shrinks as the girder did."""
    phi = _creep_left(case, case.girder_curves(member), age, case.ages.release)
    creep = -math.expm1(-phi)
    strain = _differential(case, _drying(member.curves, case.ages.release), member.curves, age)
    return Scales(creep, creep, creep * member.effective_stress, strain * (creep / phi if phi else 1.0))


@dataclass(frozen=True)
class _TtiShrinkage(Curves):
    humidity_factor: float

    def shrinkage(self, age: Array) -> Array:
        return floats(tti.differential_shrinkage(self.humidity_factor, float(age)))


def tti_1974(case: Case, member: Member, age: float) -> Scales:
    """Report 22-1F section III. The creep that the report has at infinity is reached at the final age."""
    size, humidity = case.tti_factors
    at_start, now, at_end = (
        tti.creep_factor(size * case.creep_scale, member.release_modulus, each)
        for each in (case.ages.continuity, age, case.ages.final)
    )
    phi = at_start * (at_start - now) / (at_start - at_end) if at_start else 0.0
    curves = _TtiShrinkage(humidity)
    girder, deck, prestress, shrinkage = tti_scales(phi).tolist()
    strain = _differential(case, _drying(curves, 0.0), curves, age)
    return Scales(girder, deck, prestress * member.effective_stress, shrinkage * strain)


def newhouse_pca(case: Case, member: Member, age: float) -> Scales:
    """Newhouse's first method: φ / (1 + χ φ) on what comes at once, and 1 / (1 + χ φ) on what comes slowly."""
    phi = _creep_left(case, case.girder_curves(member), age, case.ages.release)
    slow = 1 / (1 + case.ageing * phi)
    joined, now = _stress_at(case, member, case.ages.continuity), _stress_at(case, member, age)
    strain = _differential(case, _drying(case.deck_curves, DECK_AGE_AT_START), member.curves, age)
    return Scales(phi * slow, phi * slow, slow * (phi * joined + now - joined), slow * strain)


def newhouse_ceb(case: Case, member: Member, age: float) -> Scales:
    """Newhouse's second method: free rotations over the age-adjusted flexibility, with the Model Code 1990."""
    line, ages = case.line, case.ages
    girder = Scaled(
        CebFip1990(member.design.fc, case.humidity, line.shape.volume_to_surface, ages.release), case.creep_scale
    )
    deck = CebFip1990(line.deck.fc, case.humidity, line.deck.gross_thickness, DECK_AGE_AT_START)
    slow = 1 / (1 + case.ageing * _creep(girder, age, ages.continuity))
    early, late = (slow * _creep_left(case, girder, age, loaded) for loaded in (ages.release, ages.deck))
    joined, now = _stress_at(case, member, ages.continuity), _stress_at(case, member, age)
    # What comes slowly bends the spans by the same age-adjusted modulus that resists it.
    relaxed = 1 + case.ageing * _creep(deck, float(case.deck_age(age)), DECK_AGE_AT_START)
    strain = _differential(case, _drying(deck, DECK_AGE_AT_START), girder, age)
    return Scales(early, late, early * joined + now - joined, strain / relaxed)


def _alex(case: Case, member: Member, age: float) -> Scales:
    """Alex 2016 Eqs. 3.6 to 3.9 as its Appendix B applies them."""
    curves, ages = case.girder_curves(member), case.ages
    free = _creep_left(case, curves, age, ages.release) * member.span.modulus / member.release_modulus
    later = _creep(curves, age, ages.continuity)
    first = free / (1 + case.ageing * later)
    return Scales(first, free / (1 + later), first * member.effective_stress, 0.0, about_bare_girder=True)


def alex_2016(case: Case, ages: Sequence[float]) -> Array:
    """The thesis's three creep terms. Its shrinkage term follows from no mechanics, so the age-adjusted one stands."""
    found = moments(_alex, case, ages)
    found[:, SHRINKAGE] = age_adjusted.moments(replace(case, bonded_steel=False), ages)[:, SHRINKAGE]
    return found
