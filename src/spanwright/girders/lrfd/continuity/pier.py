"""The moments at the two faces of one continuity diaphragm: LRFD 5.12.3.3.4, .5 and .9a."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanwright.girders.line import Dead, Role
from spanwright.girders.lrfd.continuity import pour
from spanwright.girders.lrfd.continuity.envelope import Envelope, along
from spanwright.girders.lrfd.continuity.options import Options
from spanwright.girders.lrfd.continuity.stages import IN_SERVICE, Stage
from spanwright.girders.lrfd.girder import LrfdGirder
from spanwright.numerics import Array, floats
from spanwright.sections.properties import combine
from spanwright.specs.lrfd import concrete, flexure, loads
from spanwright.specs.lrfd import continuity as clauses
from spanwright.specs.records import Term, term
from spanwright.units import Kind

_MOMENT = Kind.MOMENT
# A joint is only just closed if this much more restraint would open it.
CLOSE_CALL = 0.2

_MEANINGS = {
    "M_R": "creep and shrinkage at the diaphragm's face, where they add",
    "M_SE": "settlement, where it adds",
    "M_D": "DC that the continuous line carries at this stage, less future loads that relieve",
    "M_DW": "wearing surface, where it adds",
    "M_TG": "temperature gradient, where it adds",
}


@dataclass(frozen=True)
class Acting:
    """The moments at the two faces from all but live load, by their symbols."""

    moments: dict[str, Array]

    def __getitem__(self, symbol: str) -> Array:
        return self.moments[symbol]

    @property
    def sustained(self) -> Array:
        return self["M_R"] + self["M_SE"] + self["M_D"] + self["M_DW"]

    def terms(self, face: int) -> list[Term]:
        """The gradient is the last."""
        return [term(symbol, self[symbol][face], _MOMENT, meaning) for symbol, meaning in _MEANINGS.items()]


@dataclass(frozen=True)
class Demand:
    """At one stage. The working for strength ends with M_n, the moment to be resisted; that for service with M_s."""

    stage: Stage
    strength: tuple[Term, ...]
    service: tuple[Term, ...]
    least_name: str

    def __getitem__(self, symbol: str) -> float:
        return next(item.value for item in (*self.strength, *self.service) if item.symbol == symbol)


def _live_meaning(stage: Stage) -> str:
    return "20 psf of construction load, where it adds" if stage.pouring else "positive live load and impact"


class Pier:
    """Arrays hold the face to the left of the pier, then that to its right."""

    def __init__(self, options: Options, left: LrfdGirder, right: LrfdGirder) -> None:
        self.options, self.girders, self.number = options, (left, right), left.span.number
        self.line, self.rules = left.line, left.rules
        self._faces = (
            int(left.span.nearest(left.details.faces[1])[0]),
            int(right.span.nearest(right.details.faces[0])[0]),
        )
        supports = len(self.line.spans) + 1
        self._weights = np.hstack(
            [
                along(each.span, supports, each.span.on_beam[[at]])
                for each, at in zip(self.girders, self._faces, strict=True)
            ]
        )
        deck = self.line.deck
        self.section = combine([self.line.shape.properties, deck.transformed(deck.modulus)])
        self.density = concrete.density_factor(deck.plain_weight)

    @property
    def gap(self) -> float | None:
        """Between the girders' ends; None where the file leaves the bearings on the pier's centreline."""
        left, right = (each.span for each in self.girders)
        apart = left.offsets[1] + right.offsets[0]
        return apart - left.projections[1] - right.projections[0] if apart else None

    def _at_faces(self, left: Array, right: Array) -> Array:
        return floats([left[self._faces[0]], right[self._faces[1]]])

    def _live(self, role: Role, side: int) -> Array:
        return self._at_faces(*(each.demands.live_moments[role][side].value for each in self.girders))

    def negative_before_deck(self, envelope: Envelope) -> float:
        """From creep, shrinkage and settlement on the bare girders, as a positive number."""
        if not envelope.before_deck:
            return 0.0
        creep, _, settlement = envelope.before_deck.extremes(self._weights, 1)
        return -float((creep + settlement).min())

    @cached_property
    def wet_deck(self) -> Array:
        """The hogging that threaded rods lock in."""
        return floats([self.girders[0].demands.loads[Dead.DECK].end_moments[1]] * 2)

    def _dead(self, name: Dead) -> Array:
        """On the continuous line, with no relief from future loads."""
        return self._at_faces(*(replace(each.demands, if_simple={}).extreme_moment(name, 0) for each in self.girders))

    @cached_property
    def cracking(self) -> list[Term]:
        """The gross composite section, all in the diaphragm's concrete and with no prestress."""
        fc, section = self.line.deck.fc, self.section
        rupture = flexure.RUPTURE * self.density * fc**0.5
        return [
            term("f_cd", fc, Kind.STRESS, "strength of the diaphragm, taken as the deck's"),
            term(
                "f_r",
                rupture,
                Kind.STRESS,
                "modulus of rupture",
                f"{flexure.RUPTURE * self.density:.9g} * rootksi(f_cd)",
            ),
            term("I_g", section.inertia, Kind.INERTIA, "girder and deck, in one concrete"),
            term("y_t", section.centroid, Kind.DIMENSION, "their centroid above the soffit"),
            term("M_cr", rupture * section.inertia / section.centroid, _MOMENT, "cracking moment", "f_r * I_g / y_t"),
        ]

    def _acting(self, stage: Stage) -> Acting:
        """A wearing surface may be years in coming, so it counts only where it adds."""
        creep, gradient, settlement = stage.envelope.extremes(self._weights, 0)
        components = self.wet_deck if stage.has_deck else np.zeros(2)
        wearing = np.zeros(2)
        if stage.pouring:
            # With no rods the other joints may crack and pass on less, but that is not relied on.
            components = np.full(2, pour.at_supports(self.line)[:, self.number].max())
        if stage.in_service:
            components = components + self._dead(Dead.COMPOSITE)
            wearing = np.maximum(self._dead(Dead.WEARING_SURFACE), 0.0)
        return Acting({"M_R": creep, "M_SE": settlement, "M_D": components, "M_DW": wearing, "M_TG": gradient})

    def _positive_live(self, stage: Stage, role: Role) -> Array:
        """During the pour, it is the construction load."""
        if stage.pouring and role is Role.DESIGN:
            return np.full(2, pour.construction_load(self.line, self.number)[0])
        if stage.in_service and role in self.girders[0].demands.live_moments:
            return np.maximum(self._live(role, 0), 0.0)
        return np.zeros(2)

    def demands(self, stages: Sequence[Stage], ninety_days: bool) -> list[Demand]:
        share = clauses.LEAST_AT_NINETY_DAYS if ninety_days else clauses.LEAST_WHEN_COMPUTED
        demands = []
        for stage in stages:
            acting = self._acting(stage)
            strength = self._factored(stage, acting)
            factored = strength[-1].value
            if stage.in_service:
                least = share * self.cracking[-1].value
                strength += [
                    *self.cracking,
                    term(
                        "M_min", least, _MOMENT, "by the 90-day option" if ninety_days else "least", f"{share} * M_cr"
                    ),
                    term("M_n", max(factored, least), _MOMENT, "to be resisted", "max(M_u, M_min)"),
                ]
            else:
                strength.append(term("M_n", max(factored, 0.0), _MOMENT, "to be resisted", "max(M_u, 0)"))
            demands.append(Demand(stage, tuple(strength), tuple(self._service(stage, acting)), f"{share} Mcr"))
        return demands

    def _factored(self, stage: Stage, acting: Acting) -> list[Term]:
        """At the worse face. It ends with M_u."""
        factors, eta = self.rules.factors, self.rules.factors.modifier
        live_factor = clauses.CONSTRUCTION_FACTOR if stage.pouring else factors.live
        live = np.maximum(
            live_factor * self._positive_live(stage, Role.DESIGN),
            factors.permit * self._positive_live(stage, Role.PERMIT),
        )
        gamma = np.where(acting["M_D"] > 0, eta * factors.dc, loads.relieving_modifier(eta) * loads.DC_MIN)
        moment = eta * (acting["M_R"] + acting["M_SE"] + factors.dw * acting["M_DW"] + live) + gamma * acting["M_D"]
        face = int(moment.argmax())
        formula = f"{eta:.9g} * (M_R + M_SE + {factors.dw:.9g} * M_DW + M_LU) + {gamma[face]:.9g} * M_D"
        return [
            *acting.terms(face)[:-1],
            term("M_LU", live[face], _MOMENT, f"{_live_meaning(stage)}, factored"),
            term("M_u", moment[face], _MOMENT, "factored", formula),
        ]

    def _service(self, stage: Stage, acting: Acting) -> list[Term]:
        """At the worse face. It ends with M_s."""
        live, gradient, share = self._positive_live(stage, Role.DESIGN), acting["M_TG"], clauses.GRADIENT_WITH_LIVE_LOAD
        moment = acting.sustained + np.maximum(gradient, live + share * gradient)
        face = int(moment.argmax())
        formula = f"M_R + M_SE + M_D + M_DW + max(M_TG, M_L + {share} * M_TG)"
        return [
            *acting.terms(face),
            term("M_L", live[face], _MOMENT, _live_meaning(stage)),
            term("M_s", moment[face], _MOMENT, "Service I", formula),
        ]

    def only_just_closed(self, envelope: Envelope, closing_live: Sequence[Array]) -> bool:
        value = {item.symbol: item.value for item in self.bottom_stress(envelope, closing_live)}
        return -CLOSE_CALL * (value["M_R"] + value["M_SE"] + value["M_TG"]) < value["M"] <= 0

    def bottom_stress(self, envelope: Envelope, closing_live: Sequence[Array]) -> list[Term]:
        """5.12.3.3.5: continuity is fully effective if the last term is a compression. `closing_live` is by span."""
        acting, section = self._acting(Stage(IN_SERVICE, envelope)), self.section
        live = self._at_faces(closing_live[self.number - 1], closing_live[self.number])
        share = clauses.LIVE_SHARE_FOR_EFFECTIVENESS
        moment = acting.sustained + acting["M_TG"] + share * live
        face = int(moment.argmax())
        return [
            *acting.terms(face),
            term("M_L", live[face], _MOMENT, "negative live load and impact, no more than the specification's own"),
            term("M", moment[face], _MOMENT, "together", f"M_R + M_SE + M_D + M_DW + M_TG + {share} * M_L"),
            *self.cracking[2:4],
            term(
                "f_b",
                section.bending_stress(moment[face], 0.0),
                Kind.STRESS,
                "bottom of the diaphragm",
                "M * y_t / I_g",
            ),
        ]

    def degree_of_continuity(self, envelope: Envelope, cracked_stiffness: float) -> list[Term]:
        """Alex 2016 Eq. 2.13. The open joint is a spring, until live load undoes the moment that holds it open."""
        acting, line = self._acting(Stage(IN_SERVICE, envelope)), self.line
        holding = max(float((acting.sustained + acting["M_TG"]).max()), 0.0)
        live = max(-float(self._live(Role.DESIGN, 1).min()), 1e-9)
        length = (self.gap or 0.0) + line.deck.top
        whole = float(np.mean(line.beam.stiffness[self.number - 1 : self.number + 1]))
        closing = -float(line.beam.closing_moments[self.number, self.number])
        softer = closing * length * max(1 / cracked_stiffness - 1 / whole, 0.0)
        return [
            term("M_0", holding, _MOMENT, "sustained moment and gradient that hold the joint open"),
            term("M_c", live, _MOMENT, "hogging live load at full continuity"),
            term("l_cr", length, Kind.DIMENSION, "length taken as cracked: the gap between the girders, and the depth"),
            term("k", closing, _MOMENT, "moment at the pier that closes a kink of one radian"),
            term("I_c", whole / line.deck.modulus, Kind.INERTIA, "composite inertia, in the deck's concrete"),
            term("I_cr", cracked_stiffness / line.deck.modulus, Kind.INERTIA, "the same, cracked"),
            term("E_d", line.deck.modulus, Kind.STRESS, "deck modulus"),
            term(
                "s",
                softer,
                Kind.NUMBER,
                "the joint's flexibility over the line's",
                "k * l_cr / E_d * max(1 / I_cr - 1 / I_c, 0)",
            ),
            term(
                "DOC",
                max(1 / (1 + softer), 1 - softer * holding / live),
                Kind.NUMBER,
                "share of the hogging live moment that the pier takes",
                "max(1 / (1 + s), 1 - s * M_0 / M_c)",
            ),
        ]
