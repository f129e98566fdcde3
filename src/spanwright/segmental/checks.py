"""Every longitudinal check, each at the place and in the state where it is closest."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from spanwright.numerics import floats
from spanwright.segmental import stresses
from spanwright.segmental.demands import Demands, State
from spanwright.segmental.strength import governing
from spanwright.segmental.tendons import Group, Prestress
from spanwright.segmental.webs import Case, Webs
from spanwright.specs.boxes import Limit, Sheet
from spanwright.specs.records import Check, Place, compare
from spanwright.units import Kind, note

_FACES = ("top", "bottom")
_PEAK = "what is added at a peak between this station and the next"


class Checker:
    """`staged` may be empty, which checks the continuous beam alone."""

    def __init__(self, demands: Demands, groups: Sequence[Group], staged: Sequence[State]) -> None:
        self._demands, self._girder, self._bridge, self._groups = demands, demands.girder, demands.bridge, groups
        self._rules, materials = demands.bridge.rules, demands.bridge.materials
        self._limits = self._rules.stress_limits(materials.fc, materials.unit_weight)
        self._erection_limit = self._rules.stress_limits(self._bridge.erection_fc, materials.unit_weight).erection
        self.prestress = Prestress.of(self._girder, groups)
        states = demands.states(self.prestress, staged)
        self.service = [state for state in states if demands.in_service(state)]
        self.erection = [state for state in states if not demands.in_service(state)]
        self.flexure = [demands.flexure(groups, [state]) for state in self.service]
        self.webs = Webs(demands, groups, self.prestress)

    def checks(self) -> list[Check]:
        limits, rules, erection, service = self._limits, self._rules, self.erection, self.service
        more = "Deepen the box, or allow more or larger tendons."
        stronger = "Use stronger concrete, a deeper box or a thicker slab."
        found = [
            *self._worst("Tension in erection", limits.tension_clause, self._tension(erection), "f_t", "f_a", more),
            *self._worst("Tension in service", limits.tension_clause, self._tension(service), "f_t", "f_a", more),
        ]
        for name, states, limit, loaded in (
            ("Compression in erection", erection, self._erection_limit, True),
            ("Compression, permanent", service * (limits.permanent != limits.total), limits.permanent, False),
            ("Compression in service", service, limits.total, True),
        ):
            found += self._worst(name, limit.clause, self._compression(states, limit, loaded), "f", "f_a", stronger)
        for side, name in enumerate(("Sagging strength", "Hogging strength")):
            cases = [(sheets[side], state.name, "") for sheets, state in zip(self.flexure, service, strict=True)]
            mend = more if side == 0 else "Thicken the bottom slab at the pier, or deepen the box."
            found += self._worst(name, rules.flexure_clause, cases, "M_req", "M_r", mend)
        found += self._worst("Web shear", rules.shear_clause, self.shear, "V_u", "V_max", "Thicken the webs.")
        if web := limits.principal:
            found += self._worst(
                "Principal tension",
                web.clause,
                self.webs.principal(self.service, web),
                "f_1",
                "f_a",
                "Thicken the webs.",
            )
        return [*found, *self._uplift(), *self._deflection()]

    def _worst(
        self, name: str, clause: str, cases: Sequence[Case], demand: str, capacity: str, mend: str
    ) -> Iterator[Check]:
        """One check for each span."""
        ratios = floats([governing(sheet[demand], sheet[capacity]) for sheet, *_ in cases]).round(9)
        for first, last in zip(self._girder.first, self._girder.last, strict=True) if cases else ():
            within = ratios[:, first : last + 1]
            case, station = divmod(int(within.argmax()), within.shape[1])
            (sheet, stage, label), station = cases[case], station + first
            if within.max() > 0:
                place, remark = self._girder.place(station, label), note(mend) if within.max() > 1 else None
                yield compare(name, clause, place, stage, sheet.terms(station), demand, capacity, remark)

    @cached_property
    def shear(self) -> list[Case]:
        pairs = zip(self.service, self.flexure, strict=True)
        cases = [case for state, bending in pairs for case in self.webs.in_service(state, bending)]
        return [*cases, *self.webs.in_cantilever(self.erection)]

    def _passing(self, sheet: Sheet, state: State, face: int, sense: int) -> str:
        """Add the stresses of the passing loads, and give their sum as a formula."""
        if not self._demands.in_service(state):
            added = stresses.passing(self._demands, state, sense)[face]
            sheet.add("f_E", added, Kind.STRESS, "from equipment and the segment being placed")
            return "f_E"
        live, thermal = (part[face] for part in self._demands.passing_stress(sense))
        sheet.add("f_L", live, Kind.STRESS, "from live load and impact, times its factor")
        if not self._bridge.loads.thermal_zone:
            return "f_L"
        sheet.add("f_T", thermal, Kind.STRESS, "from the gradient: half with live load, or all of it alone")
        return "f_L + f_T"

    def _tension(self, states: Sequence[State]) -> list[Case]:
        """Bending is set against the axial compression, so that the ratio is finite where no tension is allowed."""
        cases = []
        for state in states:
            axial = self._girder.at_depth(state.stress, self._girder.bare.drop)
            counts = ~stresses.held_by_bars(self._demands, state)
            total = state.stress + stresses.passing(self._demands, state, 1)
            peak = self._girder.rise_to_peak(total)
            total = total + peak
            counts &= np.abs(total) > stresses.NO_STRESS
            for face, label in enumerate(_FACES):
                sheet, allowed = Sheet(), self._bridge.service_tension * self._demands.in_service(state)
                sheet.add("f_D", state.stress[face], Kind.STRESS, "from permanent load and prestress")
                added = self._passing(sheet, state, face, 1)
                sheet.add("f_B", peak[face], Kind.STRESS, _PEAK)
                sheet.add("f", total[face], Kind.STRESS, "net stress; tension is positive", f"f_D + {added} + f_B")
                sheet.add("f_0", axial, Kind.STRESS, "permanent stress at the centroid")
                sheet.add("f_lim", allowed, Kind.STRESS, "net tension allowed")
                bending = (total[face] - np.minimum(axial, 0)) * counts[face]
                sheet.add("f_t", bending, Kind.STRESS, "tension from bending", "f - min(f_0, 0)")
                sheet.add(
                    "f_a", allowed - np.minimum(axial, 0), Kind.STRESS, "what may offset it", "f_lim - min(f_0, 0)"
                )
                cases.append((sheet, state.name, label))
        return cases

    def _compression(self, states: Sequence[State], limit: Limit, loaded: bool) -> list[Case]:
        cases = []
        for state in states:
            total = state.stress + loaded * stresses.passing(self._demands, state, -1)
            peak = -self._girder.rise_to_peak(-total)
            for face, label in enumerate(_FACES):
                sheet = Sheet()
                sheet.add("f_D", state.stress[face], Kind.STRESS, "from permanent load and prestress")
                loads = f"f_D + {self._passing(sheet, state, face, -1)}" if loaded else "f_D"
                sheet.add("f_B", peak[face], Kind.STRESS, _PEAK)
                sheet.add("f", -(total + peak)[face], Kind.STRESS, "compression", f"-({loads} + f_B)")
                sheet.add("f_a", limit.value, Kind.STRESS, "allowed")
                cases.append((sheet, state.name, label))
        return cases

    def _uplift(self) -> Iterator[Check]:
        for end, label in enumerate(("left end", "right end")):
            state = min(self.service, key=lambda each: float(self._demands.uplift(each)[1][end]))
            live, seated = (float(part[end]) for part in self._demands.uplift(state))
            sheet, held = Sheet(), self._bridge.hold_down
            sheet.add("R_L", live, Kind.FORCE, "factored uplift from live load")
            sheet.add("R_D", seated, Kind.FORCE, "least reaction from dead load and prestress")
            sheet.add("R_h", held, Kind.FORCE, "hold-downs")
            up = sheet.add("U", live + max(-seated, 0), Kind.FORCE, "uplift", "R_L + max(-R_D, 0)")
            down = sheet.add("R", held + max(seated, 0), Kind.FORCE, "against it", "R_h + max(R_D, 0)")
            mend = note("Lengthen the end span, or give `bridge.hold_down`.") if up > down else None
            if up > 1e-6:
                clause = self._rules.factors.clause
                yield compare("End uplift", clause, Place(label=label), state.name, sheet.terms(), "U", "R", mend)

    def _deflection(self) -> Iterator[Check]:
        limit = self._rules.deflection
        for span, length in enumerate(self._bridge.spans):
            sheet = Sheet()
            sheet.add("Delta", self._demands.live.deflection[span], Kind.DEFLECTION, "from live load and impact")
            sheet.add("L", length, Kind.DISTANCE, "span")
            sheet.add("Delta_a", length / limit.value, Kind.DEFLECTION, "allowed", f"L / {limit.value:g}")
            place = Place(span + 1, x=length / 2, label="midspan")
            yield compare("Live load deflection", limit.clause, place, "finished", sheet.terms(), "Delta", "Delta_a")
