"""The shear checks of a girder, over both directions of shear and both signs of moment: LRFD 5.7.2 to 5.7.4."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from spanwright.girders import results
from spanwright.girders.findings import worst_station
from spanwright.girders.lrfd.combinations import factored_shear
from spanwright.girders.lrfd.flexure import Hogging, Sagging
from spanwright.girders.lrfd.girder import LrfdGirder
from spanwright.girders.lrfd.interface import InterfaceShear
from spanwright.girders.lrfd.shear_case import ShearCase
from spanwright.girders.lrfd.tension_side import ShearWithNegativeMoment, tension_sides
from spanwright.numerics import Array, Indices, Mask, floats
from spanwright.specs.lrfd import shear as clauses
from spanwright.specs.records import Check, Term, compare
from spanwright.units import Note, note

AT_CRITICAL_SECTION = note("The shear is that of the critical section.")


class Shear:
    """`sides` are the greatest and the least factored shear. `spacing` stands in for that of the girder's stirrups.

    `applies` is (case, station), and marks where each of the `cases` can occur.
    """

    def __init__(
        self, girder: LrfdGirder, sagging: Sagging, hogging: Hogging | None, spacing: Array | None = None
    ) -> None:
        span, stirrups = girder.span, girder.details.stirrups
        self.girder = girder
        self.stations = span.between(0.0, span.length)
        self.spacing = stirrups.spacing_at(span.on_girder) if stirrups and spacing is None else spacing
        self.sides = [factored_shear(girder.demands, girder.rules.factors, side) for side in (0, 1)]
        self._source = np.clip(np.arange(len(span.x)), *span.nearest(*girder.details.critical))
        self.cases: list[ShearCase] = []
        for tension in tension_sides(girder, sagging, hogging):
            for side, shear in enumerate(self.sides):
                limited = None
                if hogging and tension.negative:
                    limited = ShearWithNegativeMoment(girder, shear, side, hogging.demand)
                self.cases.append(ShearCase(girder, self._source, tension, side, shear, limited, self.spacing))
        self._interfaces = [InterfaceShear(case) for case in self.cases]
        self._demands = floats([case.demand for case in self.cases])
        occurs = np.array([case.tension.occurs[self._source] for case in self.cases])
        self._greatest: Mask = occurs & (self._demands >= np.where(occurs, self._demands, 0.0).max(axis=0) - 1e-9)
        # A direction in which the shear never acts is no case.
        self.applies: Mask = self.stations & occurs & ((self._demands > 0) | self._greatest)

    @cached_property
    def _allowed_by_case(self) -> Array:
        return floats(
            [
                np.minimum(np.minimum(case.strength_spacing, case.detailing_spacing), interface.allowed_spacing)
                for case, interface in zip(self.cases, self._interfaces, strict=True)
            ]
        )

    @cached_property
    def allowed_spacing(self) -> Array:
        """The widest that strength, detailing and the interface all permit, in every case."""
        return floats(np.where(self.applies | self._greatest, self._allowed_by_case, np.inf).min(axis=0))

    @property
    def interface_stress(self) -> Array:
        stresses = floats([interface.stress for interface in self._interfaces])
        return floats((stresses * (self.applies | self._greatest)).max(axis=0))

    @cached_property
    def closest_stirrups(self) -> list[int]:
        """The stations that allow the least spacing in the left quarter, the middle half and the right quarter."""
        span = self.girder.span
        zones = (span.between(a * span.length, b * span.length) for a, b in ((0, 0.25), (0.25, 0.75), (0.75, 1)))
        return [int(np.where(zone, self.allowed_spacing, np.inf).argmin()) for zone in zones]

    def summary(self) -> results.Stirrups:
        steel, stirrups = self.girder.rules.steel, self.girder.details.stirrups
        allowed = self.allowed_spacing[self.closest_stirrups]
        return results.Stirrups(
            steel.stirrup_bar, steel.stirrup_legs, stirrups.spacings if stirrups else None, allowed, allowed
        )

    def _severest(self, among: Mask) -> Indices:
        """At each station, the case that is closest in strength; with no stirrups, that which needs the most."""
        if self.spacing is None:
            severity = floats([1 / case.strength_spacing + case.strain * 1e-6 for case in self.cases])
        else:
            severity = self._demands / np.maximum([case.capacity for case in self.cases], 1e-9)
        return np.asarray(np.where(among, severity, -np.inf).argmax(axis=0))

    def along(self) -> results.ShearAlong:
        """Under the greatest shear; and under a lesser one, wherever that is closer to its resistance."""
        shown, governing = self._severest(self._greatest), self._severest(self.applies | self._greatest)

        def of(cases: Indices, values: Callable[[ShearCase], Array]) -> Array:
            return floats(np.choose(cases, [values(case) for case in self.cases]))

        def if_another(values: Callable[[ShearCase], Array]) -> tuple[float | None, ...]:
            pairs = zip(of(governing, values).tolist(), (governing != shown).tolist(), strict=True)
            return tuple(value if differs else None for value, differs in pairs)

        given = self.spacing is not None
        other = results.OtherShear(if_another(lambda c: c.demand), if_another(lambda c: c.capacity)) if given else None
        return results.ShearAlong(
            demand=of(shown, lambda case: case.demand),
            dv=of(shown, lambda case: case.depth),
            beta=of(shown, lambda case: case.beta),
            theta=of(shown, lambda case: case.theta),
            concrete=of(shown, lambda case: case.concrete),
            strands=of(shown, lambda case: case.vertical_prestress),
            steel=of(shown, lambda case: case.steel) if given else None,
            capacity=of(shown, lambda case: case.capacity) if given else None,
            tension_side=tuple("top" if self.cases[case].tension.negative else "bottom" for case in shown.tolist()),
            other_case=other,
        )

    def warnings(self) -> list[Note]:
        span = self.girder.span
        ends = [station for station, joined in zip(span.tenths[[0, -1]], span.joined, strict=True) if not joined]
        stress = floats([case.stress for case in self.cases]) * self.applies
        if not (stress[:, ends] > clauses.STRUT_AND_TIE * self.girder.design.fc).any():
            return []
        text = (
            "Span {span}: the shear stress passes {share} f'c, "
            "so LRFD 5.7.3.2 asks for a strut-and-tie design of the end."
        )
        return [note(text, span=span.number, share=str(clauses.STRUT_AND_TIE))]

    def checks(self) -> list[Check]:
        cases, interfaces = self.cases, self._interfaces
        case, at = self._worst(self._demands, [case.maximum for case in cases])
        checks = [self._record("Web crushing", "LRFD 5.7.3.3", case, at, cases[case].maximum_terms(at), "V_u")]
        if self.spacing is None:
            return checks

        case, at = self._worst(self._demands, [case.capacity for case in cases])
        terms = cases[case].strength_terms(at)
        checks.append(self._record("Shear strength", "LRFD 5.7.3.3, 5.7.3.4.2", case, at, terms, "V_u"))

        case, at = self._worst([self.spacing for _ in cases], [case.detailing_spacing for case in cases])
        terms = cases[case].detailing_terms(at)
        checks.append(self._record("Stirrup detailing", "LRFD 5.7.2.5, 5.7.2.6", case, at, terms, "s"))

        case, at = self._worst([each.stress for each in interfaces], [each.capacity for each in interfaces])
        terms = interfaces[case].strength_terms(at)
        checks.append(self._record("Interface shear", "LRFD 5.7.4.3", case, at, terms, "v_ui"))

        minimum = floats([each.minimum_clamping for each in interfaces])
        if minimum[self.applies].any():
            case, at = self._worst(minimum, [each.clamping for each in interfaces])
            terms = interfaces[case].minimum_terms(at)
            checks.append(self._record("Least interface steel", "LRFD 5.7.4.2", case, at, terms, "p_min", "p"))
        return checks

    def _worst(self, demands: Array | Sequence[Array], capacities: Sequence[Array]) -> tuple[int, int]:
        """The case and the station. Of equal ratios, a critical section comes before those that it stands for."""
        is_own = self._source == np.arange(len(self._source))
        return worst_case(
            floats(demands) * (1 + 1e-8 * is_own + 1e-8 * self._greatest), floats(capacities), self.applies
        )

    def _record(
        self, name: str, clause: str, case: int, at: int, terms: list[Term], demand: str, capacity: str | None = None
    ) -> Check:
        """The capacity is the last term, unless it is named."""
        remark = None if self._source[at] == at else AT_CRITICAL_SECTION
        place, stage = self.girder.span.place(at), self.cases[case].stage(at)
        return compare(name, clause, place, stage, terms, demand, capacity or terms[-1].symbol, remark)


def worst_case(demands: Array, capacities: Array, applies: Mask) -> tuple[int, int]:
    """Of arrays that are (case, station): the case and the station, the leftmost of equals."""
    capacities = np.broadcast_to(capacities, demands.shape)
    station, case = divmod(worst_station(demands.T.ravel(), capacities.T.ravel(), applies.T.ravel()), len(demands))
    return case, station
