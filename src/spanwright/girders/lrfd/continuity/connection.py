"""The steel of a positive-moment connection, bent bars or bent strands: LRFD 5.12.3.3.9 and 5.6.7."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from spanwright.girders.layout import Layout
from spanwright.girders.lrfd.continuity.pier import Demand, Pier
from spanwright.girders.lrfd.continuity.stages import Stage
from spanwright.materials.steel import BAR_AREAS, BAR_DIAMETERS, BAR_MODULUS, bars_in, elastic_plastic
from spanwright.numerics import floats
from spanwright.sections.cracked import CrackedSection
from spanwright.sections.strength import Concrete, Steel, StressBlock, flexural_strength
from spanwright.specs.lrfd import concrete, flexure
from spanwright.specs.lrfd import continuity as clauses
from spanwright.specs.records import IN_KSI_AND_INCHES, Check, Place, Term, compare, term
from spanwright.units import Kind, note

_SIDE_COVER, _ROW_PITCH = 2.5, 2.0
# Bars from the two girders have to mesh.
_DIAMETERS_APART = 4
_MOST_ROWS = 6
_TOP_COVER = 2.0
_SIZE, _STRESS = Kind.DIMENSION, Kind.STRESS


@dataclass(frozen=True)
class Trial:
    """A choice of steel. `heights` are those of each bar or strand, from the lowest; `spacing` is the lowest row's."""

    area: float
    heights: tuple[float, ...]
    spacing: float

    @property
    def count(self) -> int:
        return len(self.heights)

    @property
    def height(self) -> float:
        """Of the centroid."""
        return sum(self.heights) / self.count

    @property
    def cover(self) -> float:
        return self.heights[0]

    @property
    def rows(self) -> int:
        return len(set(self.heights))


@dataclass(frozen=True)
class Section:
    """The joint at one stage. `developed` and `allowed` are the most stress in its steel at strength and in service."""

    trial: Trial
    depth: float
    fc: float
    modulus: float
    developed: float
    allowed: float
    nominal: float
    phi: float
    neutral_axis: float
    lever_arm: float

    def stress(self, moment: float) -> float:
        return max(moment, 0.0) / (self.trial.area * self.lever_arm)

    @property
    def below_axis(self) -> float:
        """From the cracked neutral axis to the steel."""
        return self.depth - self.trial.height - self.neutral_axis


class Connection:
    """`strength` and `allowed` are the most stress at strength and in service, in steel that is fully developed."""

    def __init__(self, pier: Pier, strands: bool) -> None:
        self.pier, self.strands, line, detail = pier, strands, pier.line, pier.options.detail
        self._detail, fy = detail, pier.rules.steel.fy
        self._width = max(line.shape.outline.bottom_width - 2 * _SIDE_COVER, _ROW_PITCH)
        self._sections: dict[tuple[Trial, bool, float], Section] = {}
        if strands:
            in_service, at_strength = clauses.bent_strand_stresses(detail.extension)
            self.strength = min(at_strength, clauses.STRAND_SHARE_OF_STRENGTH * line.strand.strength)
            self.each, self.modulus, self.embedment = line.strand.area, line.strand.modulus, detail.extension
            usual = clauses.SERVICE_STEEL_STRESS if pier.rules.spec.tenth else in_service
            self.allowed = min(detail.steel_stress or usual, in_service)
            self.most = min(len(_extendable(each.design.layout)) for each in pier.girders)
        else:
            self.each, self.modulus, self.strength = BAR_AREAS[detail.bar], BAR_MODULUS, fy
            self.embedment = flexure.hook_development(BAR_DIAMETERS[detail.bar], fy, line.deck.fc, pier.density)
            usual = min(clauses.SERVICE_SHARE_OF_YIELD * fy, clauses.SERVICE_STEEL_STRESS)
            self.allowed = min(detail.steel_stress or usual, fy)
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

    def _heights(self, count: int) -> list[float]:
        """From the lowest. Any beyond those that there can be are put with the last; a check fails them."""
        if not self.strands:
            return [self._places[min(index, self.most - 1)] for index in range(count)]
        sides = [(_extendable(each.design.layout) or [self._detail.height]) for each in self.pier.girders]
        return max(([side[min(index, len(side) - 1)] for index in range(count)] for side in sides), key=sum)

    def of_area(self, area: float) -> Trial:
        return self.trial(max(bars_in(area, self._detail.bar), 1), area)

    def trial(self, count: int, area: float | None = None) -> Trial:
        heights = self._heights(count)
        spacing = self._width / max(heights.count(heights[0]) - 1, 1)
        return Trial(count * self.each if area is None else max(area, 1e-6), tuple(heights), spacing)

    def section(self, trial: Trial, stage: Stage) -> Section:
        key = trial, stage.has_deck, stage.maturity
        if key not in self._sections:
            self._sections[key] = self._section(trial, stage)
        return self._sections[key]

    def _section(self, trial: Trial, stage: Stage) -> Section:
        """The girder's outline, and the deck if it is there, all in the diaphragm's concrete."""
        shape, deck = self.pier.line.shape, self.pier.line.deck
        outlines, depth = [shape.outline], shape.depth
        if stage.has_deck:
            outlines, depth = [shape.outline, *deck.outlines(deck.width)], deck.top
        fc, modulus = stage.maturity * deck.fc, math.sqrt(stage.maturity) * deck.modulus
        in_service, at_strength = self._developed(trial, depth, stage.maturity)
        developed = min(max(at_strength, 1e-6), self.strength)
        alpha, beta = concrete.block_factors(fc)
        block = StressBlock([Concrete(outline, alpha * fc, beta) for outline in outlines], sagging=True)
        state = flexural_strength(block, [Steel(trial.area, trial.height, elastic_plastic(developed, self.modulus))])
        limits = flexure.strain_limits(self.pier.rules.steel.fy)
        parts = [(outline, modulus) for outline in outlines]
        cracked = CrackedSection(parts, trial.height, self.modulus, sagging=True)
        elastic = cracked.state(floats([trial.area]), floats([1.0]))
        return Section(
            trial=trial,
            depth=depth,
            fc=fc,
            modulus=modulus,
            developed=developed,
            allowed=min(in_service, self.allowed),
            nominal=float(state.moment[0]),
            phi=float(flexure.resistance_factor(state.steel_strain[0], flexure.PHI_REINFORCED, limits)[0]),
            neutral_axis=float(elastic.neutral_axis[0]),
            lever_arm=float(elastic.lever_arm[0]),
        )

    def _developed(self, trial: Trial, depth: float, maturity: float) -> tuple[float, float]:
        """The stress that the length in the diaphragm can hold, in service and at strength.

        Bond follows the root of the concrete's strength. Where the gap is not known, a hook has its usual length.
        """
        gap, bond = self.pier.gap, math.sqrt(maturity)
        if not self.strands:
            share = 1.0 if gap is None else max(gap, 0.0) / self.embedment
            stress = bond * share * self.strength
            return stress, stress
        straight = clauses.STRAIGHT_BEFORE_BEND
        leg = min(self.embedment - straight, self._room_for_leg(trial, depth))
        in_service, at_strength = clauses.bent_strand_stresses(leg + (straight if gap is None else min(straight, gap)))
        return bond * in_service, bond * at_strength

    @staticmethod
    def _room_for_leg(trial: Trial, depth: float) -> float:
        return depth - _TOP_COVER - trial.heights[-1]

    def cracked_stiffness(self, section: Section) -> float:
        return self.modulus * section.trial.area * section.lever_arm * section.below_axis

    def widest_spacing(self, section: Section, stress: float) -> float:
        return clauses.widest_spacing(stress, section.trial.cover, section.depth, self._detail.exposure)

    def least(self, demands: Sequence[Demand], in_service: bool = True) -> Trial:
        """The fewest that pass, or else the most that there can be. Strands go in pairs."""
        step = 2 if self.strands else 1
        # With the whole depth for a lever arm, this is too little steel.
        moment = max(demand["M_n"] for demand in demands) / flexure.PHI_REINFORCED
        area = moment / self.strength / self.pier.line.deck.top
        if in_service:
            area = max(area, max(demand["M_s"] for demand in demands) / self.allowed / self.pier.line.deck.top)
        for count in range(max(step * math.ceil(area / self.each / step), 2), self.most + 1, step):
            checks = self.checks(self.trial(count), demands)
            if all(check.ok for check in (checks if in_service else checks[:1])):
                return self.trial(count)
        return self.trial(max(self.most, 2))

    def weakest(self, trial: Trial, demands: Sequence[Demand]) -> Demand:
        """That of the stage at which the strength is most nearly used up."""
        return max(demands, key=lambda demand: self._strength(trial, demand).ratio)

    def most_stressed(self, trial: Trial, demands: Sequence[Demand]) -> Demand:
        """That of the stage at which the steel is nearest to its limit in service."""

        def ratio(demand: Demand) -> float:
            section = self.section(trial, demand.stage)
            return section.stress(demand["M_s"]) / max(section.allowed, 1e-6)

        return max(demands, key=ratio)

    def checks(self, trial: Trial, demands: Sequence[Demand]) -> list[Check]:
        """Each at its worst stage. Strength comes first."""
        checks = [self._strength(trial, self.weakest(trial, demands)), *self._fit(trial)]
        if in_tension := [demand for demand in demands if demand["M_s"] > 0]:
            checks.append(self._steel_stress(trial, self.most_stressed(trial, in_tension)))
            checks.append(max((self._spacing(trial, demand) for demand in in_tension), key=lambda check: check.ratio))
        return checks

    @property
    def _face(self) -> Place:
        return Place(pier=self.pier.number, label="diaphragm face")

    def _area(self, trial: Trial) -> Term:
        return term("A_s", trial.area, Kind.AREA, "extended strands" if self.strands else "bent bars")

    def _strength(self, trial: Trial, demand: Demand) -> Check:
        section, stage = self.section(trial, demand.stage), demand.stage
        source = "by Eq. 5.12.3.3.9c-2" if self.strands else "yield stress"
        terms = [
            *demand.strength,
            self._area(trial),
            term("f_y", section.developed, _STRESS, f"{source}, as far as the diaphragm develops it"),
            term("f_ct", section.fc, _STRESS, "the diaphragm's strength at this stage"),
            term("d", section.depth - trial.height, _SIZE, "depth of the steel"),
            term("M_nr", section.nominal, Kind.MOMENT, "nominal resistance, by strain compatibility"),
            term("phi", section.phi, Kind.NUMBER, "resistance factor"),
            term("M_r", section.phi * section.nominal, Kind.MOMENT, "factored resistance", "phi * M_nr"),
        ]
        clause = "LRFD 5.12.3.3.4, .9a"
        return compare("Connection strength", clause, self._face, stage.label("Strength"), terms, "M_n", "M_r")

    def _fit(self, trial: Trial) -> list[Check]:
        if self.strands:
            counts = [
                term("n", trial.count, Kind.COUNT, "strands extended from each girder"),
                term("n_a", self.most, Kind.COUNT, "straight strands that are bonded at the end"),
            ]
            return [compare("Connection strands", "LRFD 5.12.3.3.9a", self._face, "detailing", counts, "n", "n_a")]
        if trial.count <= self.most:
            return []
        counts = [
            term("n", trial.count, Kind.COUNT, f"{self._detail.bar} bars from each girder"),
            term("n_a", self.most, Kind.COUNT, "that its bottom flange has room for"),
        ]
        remedy = note("A larger bars.connection_bar puts more steel in the same room.")
        return [compare("Connection bars", "LRFD 5.12.3.3.9d", self._face, "detailing", counts, "n", "n_a", remedy)]

    def _cracked(self, section: Section, demand: Demand) -> list[Term]:
        return [
            *demand.service,
            self._area(section.trial),
            term("c", section.neutral_axis, _SIZE, "depth of the cracked neutral axis"),
            term("jd", section.lever_arm, _SIZE, "lever arm"),
            term("f_ss", section.stress(demand["M_s"]), _STRESS, "in the steel", "M_s / (A_s * jd)"),
        ]

    def _steel_stress(self, trial: Trial, demand: Demand) -> Check:
        section, stage = self.section(trial, demand.stage), demand.stage.label("Service I")
        terms = [*self._cracked(section, demand), term("f_a", section.allowed, _STRESS, "allowable")]
        return compare("Connection steel stress", "LRFD 5.6.7, 5.12.3.3.9", self._face, stage, terms, "f_ss", "f_a")

    def _spacing(self, trial: Trial, demand: Demand) -> Check:
        section, stage = self.section(trial, demand.stage), demand.stage.label("Service I")
        terms = [
            *self._cracked(section, demand),
            term("d_c", trial.cover, _SIZE, "soffit to the lowest row"),
            term("h", section.depth, _SIZE, "overall depth"),
            term(
                "beta_s",
                clauses.strain_ratio(trial.cover, section.depth),
                Kind.NUMBER,
                "strain ratio",
                "1 + d_c / (0.7 * (h - d_c))",
            ),
            term("gamma_e", self._detail.exposure, Kind.NUMBER, "exposure factor"),
            term("s", trial.spacing, _SIZE, "spacing, spread evenly over the flange"),
            term(
                "s_max",
                self.widest_spacing(section, section.stress(demand["M_s"])),
                _SIZE,
                "greatest spacing" + IN_KSI_AND_INCHES,
                "700 * gamma_e / (beta_s * f_ss) - 2 * d_c",
            ),
        ]
        return compare("Connection crack control", "LRFD 5.6.7", self._face, stage, terms, "s", "s_max")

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
        room = self._room_for_leg(trial, self.pier.line.deck.top)
        lengths = [
            term("l_v", self.embedment - clauses.STRAIGHT_BEFORE_BEND, _SIZE, "strand beyond the bend"),
            term("l_a", room, _SIZE, "from the highest one to the deck's top cover"),
        ]
        place = Place(pier=self.pier.number)
        return compare("Connection strand leg", "LRFD 5.12.3.3.9c", place, "detailing", lengths, "l_v", "l_a")

    def passes(self, trial: Trial, demands: Sequence[Demand]) -> bool:
        return all(check.ok for check in self.checks(trial, demands))


def _extendable(layout: Layout) -> list[float]:
    """The height of each straight, bonded strand, from the lowest."""
    return sorted(row.y for row in layout.straight if not row.debond for _ in range(row.count))
