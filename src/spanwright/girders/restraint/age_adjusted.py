"""The age-adjusted effective modulus method, section by section, with continuity restored in each interval."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from spanwright.analysis.ageing_section import Acting, Interval, Layer, Part, advance
from spanwright.girders.restraint.case import DECK_AGE_AT_START, Case
from spanwright.girders.restraint.closing import DECK, GIRDER, PRESTRESS, SHRINKAGE, SOURCES
from spanwright.materials.relaxation import LOW_RELAXATION, STRESS_RELIEVED
from spanwright.materials.steel import BAR_MODULUS
from spanwright.numerics import Array, Values, divide, floats

# Relaxation under a falling stress is less than that at constant length.
_REDUCED_RELAXATION = 0.8
_HALF_TIME = 35.0


def moments(case: Case, ages: Sequence[float]) -> Array:
    """As (age, source, support). The elastic moment of a deck cast on joined girders is no part of them."""
    line, timetable, wanted = _Line(case), case.ages, floats(ages)
    found = np.zeros((len(ages), len(SOURCES), len(case.members) + 1))
    so_far = np.zeros(found.shape[1:])
    line.release()
    for start, end in pairwise([*sorted({timetable.release, timetable.continuity, timetable.deck}), np.inf]):
        if start == timetable.deck:
            line.cast_deck()
        within = (wanted > start) & (wanted <= end)
        if within.any():
            found[within] = so_far + line.look_ahead(start, wanted[within])
        if not (wanted > end).any():
            break
        so_far = so_far + line.wait(start, end)
    return found


class _Line:
    """Arrays are (age, source, point), with the points of all spans end to end. Only a look ahead has many ages."""

    def __init__(self, case: Case) -> None:
        self._case, members, line = case, case.members, case.line
        self._owner = np.concatenate([np.full(len(each.points.x), index) for index, each in enumerate(members)])
        self._shapes = np.zeros((len(members) + 1, len(self._owner)))
        for index, member in enumerate(members):
            self._shapes[index : index + 2, self._owner == index] = member.points.shapes
        self._weights = self._along("weights")
        self._girder = Part(line.shape.properties, self._girder_creep)
        cast = case.ages.deck - DECK_AGE_AT_START
        self._deck = Part(
            line.deck.transformed(line.deck.modulus),
            lambda age, loaded: case.deck_curves.creep(floats(age - cast), loaded - cast),
        )
        self._strands = self._along("strands" if case.bonded_steel else "bonded")
        self._steel: list[Layer] = []
        if case.bonded_steel:
            # Two equal layers have the area, centroid and inertia of all the rows.
            area, first, second = self._strands
            y = divide(first, area)
            spread = np.sqrt(np.maximum(divide(second, area) - y**2, 0.0))
            self._steel = [Layer(area / 2, y + side * spread, line.strand.modulus) for side in (-1, 1)]
        self._composite = False

    def _along(self, name: str) -> Array:
        return np.concatenate([getattr(member.points, name) for member in self._case.members], axis=-1)

    def _by_span(self, values: list[float] | list[Array]) -> Array:
        return floats(floats(values)[self._owner])

    def _girder_creep(self, age: Values, loaded: Array) -> Array:
        case = self._case
        creep = [
            case.girder_curves(each).creep(floats(age), loaded.reshape(loaded.shape or 1)) for each in case.members
        ]
        return floats(np.concatenate(creep, axis=-1)[..., self._owner])

    def _only(self, source: int, values: Array) -> Array:
        """`values` are by point, or (age, 1, point)."""
        return floats(np.eye(len(SOURCES))[None, :, source, None] * values)

    def _modulus(self, age: float) -> Array:
        early = age < self._case.ages.matured
        return self._by_span([each.release_modulus if early else each.span.modulus for each in self._case.members])

    def _closing(self, curvature: Array, flexibility: Array) -> Array:
        """The moments that close the kinks at the piers, as (age, source, support)."""
        piers = self._shapes[1:-1] * self._weights
        rotations = piers @ curvature.swapaxes(1, 2)
        found = np.zeros((*curvature.shape[:2], len(self._shapes)))
        found[..., 1:-1] = -np.linalg.solve((piers * flexibility) @ self._shapes[1:-1].T, rotations).swapaxes(1, 2)
        return found

    def _pull(self, stress: Array) -> tuple[Array, Array]:
        return self._only(PRESTRESS, -stress * self._strands[0]), self._only(PRESTRESS, -stress * self._strands[1])

    def release(self) -> None:
        case, age = self._case, self._case.ages.release
        stresses = [each.before_transfer if case.bonded_steel else each.effective_stress for each in case.members]
        axial, turning = self._pull(self._by_span(stresses))
        forces = axial, turning - self._only(GIRDER, self._along("girder_moment"))
        advance(Interval.instant(age), [Acting(self._girder, self._modulus(age))], self._steel, forces)

    def cast_deck(self) -> None:
        case, age = self._case, self._case.ages.deck
        girder = [Acting(self._girder, self._modulus(age))]
        for name, joined in (("other_moment", False), ("slab_moment", case.ages.rods)):
            turning = -self._only(DECK, self._along(name))
            elastic = (lambda *state: floats(self._closing(*state) @ self._shapes)) if joined else None
            advance(Interval.instant(age), girder, self._steel, (0 * turning, turning), elastic)
        self._composite = True
        if case.bonded_steel:
            self._steel.append(Layer(self._along("deck_steel"), case.deck_steel_y, BAR_MODULUS))

    def wait(self, start: float, end: float) -> Array:
        """The restraint that the interval adds, as (source, support)."""
        # By `middle`, half of the interval's creep has happened.
        middle = start + (end - start) * _HALF_TIME / (2 * _HALF_TIME + end - start)
        return floats(self._restraint(Interval(start, end, middle, self._case.ageing))[0])

    def look_ahead(self, start: float, ends: Array) -> Array:
        """The restraint that one interval to each of these ages would add."""
        return self._restraint(Interval(start, ends[:, None, None], None, self._case.ageing))

    def _restraint(self, interval: Interval) -> Array:
        case, strand = self._case, self._case.line.strand
        start, end = interval.start, floats(interval.end).reshape(-1, 1, 1)
        shrunk = [each.curves.shrinkage(end) - each.curves.shrinkage(floats(start)) for each in case.members]
        shrinkage = self._only(SHRINKAGE, np.concatenate(shrunk, axis=-1)[..., self._owner])
        parts = [Acting(self._girder, self._modulus(start), shrinkage)]
        if self._composite:
            strain = case.deck_curves.shrinkage(case.deck_age(end)) - case.deck_curves.shrinkage(case.deck_age(start))
            parts.append(Acting(self._deck, case.line.deck.modulus, self._only(SHRINKAGE, strain)))
        law = LOW_RELAXATION if strand.low_relaxation else STRESS_RELIEVED
        stress = floats([each.after_transfer for each in case.members])
        relaxed = floats([law.intrinsic(stress, stress, strand.strength, age) for age in (start, *end.ravel())])
        change = (relaxed[0] - relaxed[1:])[:, None, self._owner]
        forces = self._pull(change * (_REDUCED_RELAXATION if case.bonded_steel else 0.0))
        added = np.zeros((len(end), len(SOURCES), len(self._shapes)))

        def restrain(curvature: Array, flexibility: Array) -> Array:
            added[:] = self._closing(curvature, flexibility)
            return floats(added @ self._shapes)

        advance(interval, parts, self._steel, forces, restrain if start >= case.ages.continuity else None)
        return added
