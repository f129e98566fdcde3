"""The steel of a positive-moment connection, bent bars or bent strands: LRFD 5.12.3.3.9 and 5.6.7."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from spanwright.girders.layout import Layout
from spanwright.girders.lrfd.continuity.pier import Demand, Pier
from spanwright.materials.steel import BAR_AREAS, BAR_DIAMETERS, BAR_MODULUS, bars_in, elastic_plastic
from spanwright.numerics import floats
from spanwright.sections.cracked import CrackedSection
from spanwright.sections.strength import Concrete, Steel, StressBlock, flexural_strength
from spanwright.specs.lrfd import concrete, flexure
from spanwright.specs.lrfd import continuity as clauses
from spanwright.specs.records import IN_KSI_AND_INCHES, Check, Place, compare, term
from spanwright.units import Kind, note

_SIDE_COVER, _ROW_PITCH = 2.5, 2.0
# Bars from the two girders have to mesh.
_DIAMETERS_APART = 4
_MOST_ROWS = 6
_TOP_COVER = 2.0
_SIZE, _STRESS = Kind.DIMENSION, Kind.STRESS


@dataclass(frozen=True)
class Trial:
    """`cover` and `spacing` are the lowest row's; `height` is the centroid's. The rest follows from the section."""

    count: int
    area: float
    height: float
    cover: float
    spacing: float
    rows: int
    nominal: float
    phi: float
    neutral_axis: float
    lever_arm: float

    def stress(self, moment: float) -> float:
        return max(moment, 0.0) / (self.area * self.lever_arm)


class Connection:
    def __init__(self, pier: Pier, strands: bool) -> None:
        self.pier, self.strands, line, detail = pier, strands, pier.line, pier.options.detail
        self._detail, self._depth, fy = detail, line.deck.top, pier.rules.steel.fy
        self._width = max(line.shape.outline.bottom_width - 2 * _SIDE_COVER, _ROW_PITCH)
        self._outlines = [line.shape.outline, *line.deck.outlines(line.deck.width)]
        self._trials: dict[tuple[int, float], Trial] = {}
        if strands:
            in_service, at_strength = clauses.bent_strand_stresses(detail.extension)
            self.strength = min(at_strength, 0.9 * line.strand.strength)
            self.each, self.modulus, self.embedment = line.strand.area, line.strand.modulus, detail.extension
            usual = clauses.SERVICE_STEEL_STRESS if pier.rules.spec.tenth else in_service
            self.allowed = min(detail.steel_stress or usual, in_service)
            self.most = min(len(_extendable(each.design.layout)) for each in pier.girders)
        else:
            self.each, self.modulus, self.strength = BAR_AREAS[detail.bar], BAR_MODULUS, fy
            self.embedment = clauses.hook_development(BAR_DIAMETERS[detail.bar], fy, line.deck.fc, pier.density)
            self.allowed = min(detail.steel_stress or min(0.6 * fy, clauses.SERVICE_STEEL_STRESS), fy)
            self.most = len(self._places)

    @cached_property
    def _places(self) -> list[float]:
        """The height of each bar that the girder has room for, from the lowest. Rows shorten as the flange does."""
        shape, lowest = self.pier.line.shape, self._detail.height
        pitch = max(_DIAMETERS_APART * BAR_DIAMETERS[self._detail.bar], _ROW_PITCH)
        places = [lowest] * max(int(self._width / pitch) + 1, 2)
        for row in range(1, min(_MOST_ROWS, 1 + int((shape.depth / 2 - lowest) / _ROW_PITCH))):
            y = lowest + row * _ROW_PITCH
            width = float(shape.outline.width_at(y + _ROW_PITCH / 2)) - 2 * _SIDE_COVER
            places += [y] * (int(min(max(width, 0.0), self._width) / pitch) + 1)
        return places

    @cached_property
    def _block(self) -> StressBlock:
        fc = self.pier.line.deck.fc
        alpha, beta = concrete.block_factors(fc)
        return StressBlock([Concrete(outline, alpha * fc, beta) for outline in self._outlines], sagging=True)

    def _heights(self, count: int) -> list[float]:
        """From the lowest. Any beyond those that there can be are put with the last; a check fails them."""
        if not self.strands:
            return [self._places[min(index, self.most - 1)] for index in range(count)]
        sides = [(_extendable(each.design.layout) or [self._detail.height]) for each in self.pier.girders]
        return max(([side[min(index, len(side) - 1)] for index in range(count)] for side in sides), key=sum)

    def of_area(self, area: float) -> Trial:
        return self.trial(max(bars_in(area, self._detail.bar), 1), area)

    def trial(self, count: int, area: float | None = None) -> Trial:
        area = count * self.each if area is None else max(area, 1e-6)
        if (count, area) not in self._trials:
            heights = self._heights(count)
            height, lowest = float(np.mean(heights)), heights.count(heights[0])
            state = flexural_strength(self._block, [Steel(area, height, elastic_plastic(self.strength, self.modulus))])
            limits = flexure.strain_limits(self.pier.rules.steel.fy)
            parts = [(outline, self.pier.line.deck.modulus) for outline in self._outlines]
            cracked = CrackedSection(parts, height, self.modulus, sagging=True).state(floats([area]), floats([1.0]))
            self._trials[count, area] = Trial(
                count,
                area,
                height,
                heights[0],
                self._width / max(lowest - 1, 1),
                len(set(heights)),
                float(state.moment[0]),
                float(flexure.resistance_factor(state.steel_strain[0], flexure.PHI_REINFORCED, limits)[0]),
                float(cracked.neutral_axis[0]),
                float(cracked.lever_arm[0]),
            )
        return self._trials[count, area]

    def cracked_stiffness(self, trial: Trial) -> float:
        return self.modulus * trial.area * trial.lever_arm * (self._depth - trial.height - trial.neutral_axis)

    def widest_spacing(self, trial: Trial, stress: float) -> float:
        return clauses.widest_spacing(stress, trial.cover, self._depth, self._detail.exposure)

    def least(self, demand: Demand, in_service: bool = True) -> Trial:
        """The fewest that pass, or else the most that there can be. Strands go in pairs."""
        step = 2 if self.strands else 1
        force = max(demand["M_n"] / flexure.PHI_REINFORCED / self.strength, in_service * demand["M_s"] / self.allowed)
        fewest = max(step * math.ceil(force / (self._depth - 1) / self.each / step), 2)
        for count in range(fewest, self.most + 1, step):
            checks = self.checks(self.trial(count), demand)
            if all(check.ok for check in (checks if in_service else checks[:1])):
                return self.trial(count)
        return self.trial(max(self.most, 2))

    def checks(self, trial: Trial, demand: Demand) -> list[Check]:
        """Strength comes first."""
        place = Place(pier=self.pier.number, label="diaphragm face")
        area = term("A_s", trial.area, Kind.AREA, "extended strands" if self.strands else "bent bars")
        strength = [
            *demand.strength,
            area,
            term("f_y", self.strength, _STRESS, "by Eq. 5.12.3.3.9c-2" if self.strands else "yield stress"),
            term("d", self._depth - trial.height, _SIZE, "depth of the steel"),
            term("M_nr", trial.nominal, Kind.MOMENT, "nominal resistance, by strain compatibility"),
            term("phi", trial.phi, Kind.NUMBER, "resistance factor"),
            term("M_r", trial.phi * trial.nominal, Kind.MOMENT, "factored resistance", "phi * M_nr"),
        ]
        checks = [compare("Connection strength", "LRFD 5.12.3.3.4, .9a", place, "Strength", strength, "M_n", "M_r")]
        if self.strands:
            counts = [
                term("n", trial.count, Kind.COUNT, "strands extended from each girder"),
                term("n_a", self.most, Kind.COUNT, "straight strands that are bonded at the end"),
            ]
            checks.append(compare("Connection strands", "LRFD 5.12.3.3.9a", place, "detailing", counts, "n", "n_a"))
        elif trial.count > self.most:
            counts = [
                term("n", trial.count, Kind.COUNT, f"{self._detail.bar} bars from each girder"),
                term("n_a", self.most, Kind.COUNT, "that its bottom flange has room for"),
            ]
            remedy = note("A larger bars.connection_bar puts more steel in the same room.")
            checks.append(
                compare("Connection bars", "LRFD 5.12.3.3.9d", place, "detailing", counts, "n", "n_a", remedy)
            )
        if demand["M_s"] <= 0:
            return checks
        stress = trial.stress(demand["M_s"])
        cracked = [
            *demand.service,
            area,
            term("c", trial.neutral_axis, _SIZE, "depth of the cracked neutral axis"),
            term("jd", trial.lever_arm, _SIZE, "lever arm"),
            term("f_ss", stress, _STRESS, "in the steel", "M_s / (A_s * jd)"),
        ]
        allowed = [*cracked, term("f_a", self.allowed, _STRESS, "allowable")]
        spacing = [
            *cracked,
            term("d_c", trial.cover, _SIZE, "soffit to the lowest row"),
            term("h", self._depth, _SIZE, "overall depth"),
            term(
                "beta_s",
                clauses.strain_ratio(trial.cover, self._depth),
                Kind.NUMBER,
                "strain ratio",
                "1 + d_c / (0.7 * (h - d_c))",
            ),
            term("gamma_e", self._detail.exposure, Kind.NUMBER, "exposure factor"),
            term("s", trial.spacing, _SIZE, "spacing, spread evenly over the flange"),
            term(
                "s_max",
                self.widest_spacing(trial, stress),
                _SIZE,
                "greatest spacing" + IN_KSI_AND_INCHES,
                "700 * gamma_e / (beta_s * f_ss) - 2 * d_c",
            ),
        ]
        return [
            *checks,
            compare("Connection steel stress", "LRFD 5.6.7, 5.12.3.3.9", place, "Service I", allowed, "f_ss", "f_a"),
            compare("Connection crack control", "LRFD 5.6.7", place, "Service I", spacing, "s", "s_max"),
        ]

    def anchorage(self, trial: Trial) -> list[Check]:
        """The steel stands opposite the other girder's end, so a wider diaphragm gives it no more length."""
        pier, place, checks = self.pier, Place(pier=self.pier.number), []
        clause = "LRFD 5.12.3.3.9c" if self.strands else "LRFD 5.12.3.3.9b, 5.10.8.2.4a"
        if pier.gap is not None:
            lengths = [
                term("l_e", clauses.STRAIGHT_BEFORE_BEND, _SIZE, "straight length before the bend")
                if self.strands
                else term("l_e", self.embedment, _SIZE, f"development of a hooked {self._detail.bar} bar"),
                term("l_a", pier.gap, _SIZE, "gap between the girders' ends"),
            ]
            checks.append(compare("Connection embedment", clause, place, "detailing", lengths, "l_e", "l_a"))
        return [*checks, self._leg(trial)] if self.strands else checks

    def _leg(self, trial: Trial) -> Check:
        """The length of strand that is credited has to lie in the diaphragm."""
        highest = self._heights(trial.count)[-1]
        lengths = [
            term("l_v", self.embedment - clauses.STRAIGHT_BEFORE_BEND, _SIZE, "strand beyond the bend"),
            term("l_a", self._depth - _TOP_COVER - highest, _SIZE, "from the highest one to the deck's top cover"),
        ]
        place = Place(pier=self.pier.number)
        return compare("Connection strand leg", "LRFD 5.12.3.3.9c", place, "detailing", lengths, "l_v", "l_a")

    def passes(self, trial: Trial, demand: Demand) -> bool:
        return all(check.ok for check in self.checks(trial, demand))


def _extendable(layout: Layout) -> list[float]:
    """The height of each straight, bonded strand, from the lowest."""
    return sorted(row.y for row in layout.straight if not row.debond for _ in range(row.count))
