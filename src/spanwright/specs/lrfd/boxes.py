"""AASHTO LRFD for segmental box girders with bonded tendons, and no bars across the joints."""

import math

import numpy as np

from spanwright.numerics import Array, divide, find_root, floats
from spanwright.specs.boxes import (
    STRAND_STRENGTH,
    Bending,
    BoxRules,
    ErectionLoads,
    Factors,
    Limit,
    Shearing,
    Sheet,
    StressLimits,
)
from spanwright.specs.lrfd import concrete, distribution, flexure, loads, shear
from spanwright.specs.lrfd.editions import EDITIONS
from spanwright.specs.spec import LiveModel
from spanwright.units import FOOT, Kind

_KSF = 1 / FOOT**2
# 3.12.3: the factor on the positive gradient for a bare deck. An overlay, which would lessen it, may come later.
NEGATIVE_GRADIENT = -0.3
# Table 3.12.3-1: T1 and T2 in °F.
_GRADIENTS = {1: (54.0, 14.0), 2: (46.0, 12.0), 3: (41.0, 11.0), 4: (38.0, 9.0)}
# Wheels of three trucks side by side, each 2 ft or more from the edges of its lane.
_WHEELS = FOOT * floats([0, 6, 10, 16, 22, 28])
# Strips span between the webs' centres. Thicker webs than this add restraint, and not moment at their faces.
_WEB_UNDER_STRIP = 12.0
# Eq. 5.7.3.3-5 falls to zero where ducts side by side take 0.7 of a web.
_LEAST_DUCT_FACTOR = 0.1
_STRONGEST_BARS = 100.0
# Table 3.4.1-1, on live load in Service III.
SERVICE_III = 0.8
# 2.5.2.6.2: the span over its deflection.
DEFLECTION = 800
# 5.12.5.3.3 and 5.9.2.3.2a, as shares of f'c; 5.9.2.3.3, of its root.
ERECTION_COMPRESSION = 0.50
PERMANENT_COMPRESSION = 0.45
SERVICE_COMPRESSION = 0.60
PRINCIPAL_TENSION = 0.110
# 5.9.2.2, as shares of the strand's strength after seating.
AT_ANCHORS = 0.70
LOW_RELAXATION_ELSEWHERE = 0.74
# 5.6.3.3: gamma 1 for precast segments.
SEGMENTAL_CRACKING = 1.2
# 5.10.6 takes no more yield stress than this.
_STRONGEST_SHRINKAGE_BARS = 75.0


def gradient(zone: int) -> tuple[tuple[float, float], ...]:
    """3.12.3: (depth, rise) of the positive gradient in a girder more than 16 in deep."""
    top, second = _GRADIENTS[zone]
    return (0.0, top), (4.0, second), (16.0, 0.0)


class LrfdBoxes(BoxRules):
    factors = Factors(
        (loads.DC_MAX, loads.DC_MIN),
        (loads.DW_MAX, loads.DW_MIN),
        loads.STRENGTH_I,
        SERVICE_III,
        (loads.DC_MIN, loads.DW_MIN),
        "LRFD 3.4.1, Strength I",
    )
    deflection = Limit(DEFLECTION, "LRFD 2.5.2.6.2")
    defaults = ("HL-93", 0.6, "#6", 60.0)
    impact_on_lanes = False
    has_gradient = True
    longest_deck_span = 15 * FOOT
    flexure_clause = "LRFD 5.6.3.1.1, 5.6.3.3, 5.5.4.2"
    shear_clause = "LRFD 5.7.2.8, 5.7.3.3, 5.7.3.4.2"
    slab_clause = "LRFD 4.6.2.1, 5.6.3"
    not_checked = (
        "Principal tension under the whole gradient with no live load.",
        "Principal tension in erection, and the erection combinations of 5.12.5.3.3 with wind and temperature.",
        "Slender slabs (5.6.4.7): 0.60 f'c falls to 0.45 f'c as the clear width goes from 15 to 25 thicknesses.",
        "Longitudinal tension from shear (5.7.3.5), and the greatest spacing of stirrups (5.7.2.6).",
        "Cover (5.10.1), crack control in the deck (5.6.7), and a vehicle striking the barrier (A13.4).",
        "The least flanges and webs of a segmental box, and its need for transverse prestress (5.12.5.3.11).",
        "Fatigue, uniform temperature, and the tendons' stress in service (5.9.2.2).",
    )

    def __init__(self, name: str) -> None:
        self.name, self.title = name, EDITIONS[name].title

    def modulus(self, fc: float, unit_weight: float) -> float:
        """5.4.2.4, on the weight of plain concrete from Table 3.5.1-1 unless the concrete is lighter."""
        return concrete.modulus(fc, min(unit_weight, min(max(0.140 + 0.001 * fc, 0.145), 0.155) / FOOT**3))

    def live_model(self, name: str, longest_pair: float) -> LiveModel:
        try:
            return loads.live_model(name, longest_pair, tandem_pair=False)
        except ValueError:
            raise ValueError("is not a live load of LRFD. Choose HL-93 or none.") from None

    def presence(self, lanes: int) -> float:
        return distribution.multiple_presence(lanes)

    def impact(self, loaded_length: float) -> float:
        return loads.IMPACT

    def stress_limits(self, fc: float, unit_weight: float) -> StressLimits:
        principal = PRINCIPAL_TENSION * concrete.density_factor(unit_weight) * math.sqrt(fc)
        return StressLimits(
            Limit(ERECTION_COMPRESSION * fc, f"LRFD 5.12.5.3.3: {ERECTION_COMPRESSION:.2f} f'c"),
            Limit(PERMANENT_COMPRESSION * fc, f"LRFD 5.9.2.3.2a: {PERMANENT_COMPRESSION:.2f} f'c"),
            Limit(SERVICE_COMPRESSION * fc, f"LRFD 5.9.2.3.2a: {SERVICE_COMPRESSION:.2f} f'c"),
            "LRFD 5.9.2.3.1b, 5.9.2.3.2b: segmental joints",
            Limit(principal, f"LRFD 5.9.2.3.3: {PRINCIPAL_TENSION:.3f} λ √f'c"),
        )

    def seated(self, low_relaxation: bool) -> tuple[Limit, Limit]:
        elsewhere = LOW_RELAXATION_ELSEWHERE if low_relaxation else AT_ANCHORS
        return Limit(AT_ANCHORS, "LRFD 5.9.2.2"), Limit(elsewhere, "LRFD 5.9.2.2")

    def erection(self, impact: float) -> ErectionLoads:
        """5.12.5.3.4 doubles the segment for its sudden release. 3.4.2.1 gives the second set of factors."""
        factors = ((1.1, 1.3, max(2.0, 1 + impact)), (1.25, 1.5, 1.5 * (1 + impact)))
        return ErectionLoads(factors, "LRFD 5.12.5.3.2, 5.12.5.3.4, 3.4.2.1", 0.02, 0.010 * _KSF, 0.005 * _KSF)

    def flexure(self, at: Bending) -> Sheet:
        sheet, (alpha, beta) = Sheet(), concrete.block_factors(at.fc)
        sheet.add("A_ps", at.area, Kind.AREA, "tendons that resist the moment")
        sheet.add("d_p", at.depth, Kind.DIMENSION, "their depth")
        sheet.add("f_pu", STRAND_STRENGTH, Kind.STRESS, "strand strength")
        k = sheet.add("k", 0.28 if at.low_relaxation else 0.38, Kind.NUMBER, "for the type of strand")

        def stress(axis: Array) -> Array:
            return floats(STRAND_STRENGTH * (1 - k * axis / at.depth))

        axis = find_root(
            lambda c: alpha * at.fc * at.compressed(beta * c)[0] - at.area * stress(c), 0 * at.depth, at.depth
        )
        area, centre = at.compressed(beta * axis)
        sheet.add("c", axis, Kind.DIMENSION, "neutral axis, by equilibrium on the real section")
        sheet.add("f_ps", stress(axis), Kind.STRESS, "strand stress at failure", "f_pu * (1 - k * c / d_p)")
        force = sheet.add("C", alpha * at.fc * area, Kind.FORCE, "compression, which balances the tendons")
        sheet.add("y_C", centre, Kind.DIMENSION, "its depth")
        limits = flexure.COMPRESSION_CONTROLLED, flexure.TENSION_CONTROLLED
        phi = flexure.resistance_factor(0.003 * divide(at.depth - axis, axis, np.inf), flexure.PHI_PRESTRESSED, limits)
        sheet.add("phi", phi, Kind.NUMBER, "by the strain at the tendons' centroid")
        sheet.add("M_r", phi * force * (at.depth - centre), Kind.MOMENT, "factored resistance", "phi * C * (d_p - y_C)")
        return sheet

    def least_resistance(self, sheet: Sheet, precompression: Array, modulus: Array, fc: float, density: float) -> None:
        """5.6.3.3, with the cracking factor for precast segments."""
        sheet.add("f_c", fc, Kind.STRESS, "concrete strength")
        sheet.add("lambda_c", density, Kind.NUMBER, "density factor")
        rupture, formula = flexure.RUPTURE * density * math.sqrt(fc), f"{flexure.RUPTURE} * lambda_c * rootksi(f_c)"
        sheet.add("f_r", rupture, Kind.STRESS, "modulus of rupture, 5.4.2.6", formula)
        sheet.add("f_cpe", precompression, Kind.STRESS, "from prestress alone, at the stretched face")
        sheet.add("S", modulus, Kind.SECTION_MODULUS, "its section modulus")
        cracking = (SEGMENTAL_CRACKING * rupture + flexure.PRESTRESS_VARIABILITY * precompression) * modulus
        formula = f"({SEGMENTAL_CRACKING} * f_r + {flexure.PRESTRESS_VARIABILITY} * f_cpe) * S"
        sheet.add("M_cr", cracking, Kind.MOMENT, "cracking moment", formula)
        required = np.maximum(sheet["M_u"], np.minimum(flexure.OVERSTRENGTH * sheet["M_u"], cracking))
        sheet.add("M_req", required, Kind.MOMENT, "resistance required", "max(M_u, min(1.33 * M_u, M_cr))")

    def shear(self, at: Shearing) -> Sheet:
        """The general procedure. The strain is not taken below zero, which 5.7.3.4.2 allows."""
        sheet, bending = Sheet(), at.flexure
        sheet.add("V_u", at.factored, Kind.FORCE, "factored shear")
        sheet.add("V_p", at.tendons.round(6) + 0.0, Kind.FORCE, "from the tendons' slope")
        sheet.add("f_c", at.fc, Kind.STRESS, "concrete strength")
        web = float(sheet.add("b_v", at.web, Kind.DIMENSION, "all the webs; grouted ducts are not deducted"))
        depth = np.maximum(np.maximum(bending["d_p"] - bending["y_C"], 0.9 * bending["d_p"]), 0.72 * at.height)
        sheet.add("d_v", depth, Kind.DIMENSION, "shear depth, 5.7.2.8")
        area = sheet.add("A_ps", at.tension_steel, Kind.AREA, "on the tension side")
        net = np.abs(at.factored - at.tendons)
        moment = sheet.add("M_u", np.maximum(at.factored_moment, net * depth), Kind.MOMENT, "at least |Vu - Vp| dv")
        force = np.maximum(moment / depth + net - shear.LOCKED_IN * STRAND_STRENGTH * area, 0.0)
        strain = shear.strain(force, at.strand_modulus * area, 0.0)
        sheet.add("eps_s", strain, Kind.NUMBER, "Eq. 5.7.3.4.2-4, from 0 to 0.006")
        beta = sheet.add("beta", shear.beta(strain), Kind.NUMBER, "tension in the web", "4.8 / (1 + 750 * eps_s)")
        theta = sheet.add("theta", shear.theta(strain), Kind.ANGLE, "of the struts", "29 + 3500 * eps_s")
        sheet.add("lambda_c", at.density, Kind.NUMBER, "density factor")
        carried = shear.concrete_shear(beta, at.density, at.fc, web, depth)
        sheet.add("V_c", carried, Kind.FORCE, "on the concrete", "0.0316 * beta * lambda_c * rootksi(f_c) * b_v * d_v")
        fy = sheet.add("f_y", min(at.fy, _STRONGEST_BARS), Kind.STRESS, "stirrup yield stress")
        sheet.add("b_d", at.ducts, Kind.DIMENSION, "ducts at one level, in all the webs")
        ducts = max(1 - 2 * (at.ducts / web) ** 2, _LEAST_DUCT_FACTOR)
        formula = f"max(1 - 2 * (b_d / b_v)^2, {_LEAST_DUCT_FACTOR})"
        sheet.add("lambda_duct", ducts, Kind.NUMBER, "on the stirrups, Eq. 5.7.3.3-5", formula)
        sheet.add("s", FOOT, Kind.DIMENSION, "a length of bridge")
        needed = (at.factored / shear.PHI - carried - at.tendons) * np.tan(np.radians(theta)) / (ducts * depth)
        area = np.maximum(needed, 0.0316 * at.density * math.sqrt(at.fc) * web) * FOOT / fy
        formula = (
            "max((V_u / 0.9 - V_c - V_p) / (lambda_duct * d_v * cot(theta)), 0.0316 * lambda_c * rootksi(f_c) * b_v)"
            " * s / f_y"
        )
        sheet.add("A_v", area, Kind.AREA, "stirrups in all webs", formula)
        most = shear.PHI * (shear.CRUSHING * at.fc * web * depth + at.tendons)
        sheet.add("V_max", most, Kind.FORCE, "crushing of the webs", "0.9 * (0.25 * f_c * b_v * d_v + V_p)")
        return sheet

    def overhang_wheels(self, reach: float, wheel: float) -> float:
        """Table 4.6.2.1.3-1: a strip 45 + 10 X wide for each wheel, in the worst number of lanes."""
        arms = np.maximum(reach - _WHEELS, 0.0)
        moments = arms / (45 + 10 * arms / FOOT)
        worst = max(self.presence(lanes) * float(moments[: 2 * lanes].sum()) for lanes in (1, 2, 3))
        return (1 + loads.IMPACT) * wheel * worst

    def deck_wheels(self, span: float, wheel: float) -> float:
        """Table 4.6.2.1.3-1. Hogging is for fixed ends; sagging is midway between fixed and pinned."""
        span += _WEB_UNDER_STRIP
        first = span / 2 + np.arange(-30 * FOOT - round(span), span, 0.5)[:, None]
        worst = 0.0
        for lanes in (1, 2, 3):
            at = first + _WHEELS[: 2 * lanes]
            at = at * ((at > 0) & (at < span))
            left, right = at * (span - at) ** 2 / span**2, at**2 * (span - at) / span**2
            sagging = (np.minimum(at, span - at) / 2 - (left + right) / 4).sum(axis=1).max()
            strips = left.sum(axis=1).max() / (48 + 3 * span / FOOT), sagging / (26 + 6.6 * span / FOOT)
            worst = max(worst, self.presence(lanes) * max(strips))
        return (1 + loads.IMPACT) * wheel * float(worst)

    def slab_moment(self, structure: float, surface: float, live: float) -> float:
        return loads.DC_MAX * structure + loads.DW_MAX * surface + loads.STRENGTH_I * live

    def slab(self, sheet: Sheet, fc: float, fy: float, modulus: float) -> None:
        """The least depth is that at which the section is just tension-controlled."""
        (alpha, beta), fy = concrete.block_factors(fc), min(fy, _STRONGEST_BARS)
        stress = sheet.add("f_a", alpha * fc, Kind.STRESS, "of the rectangular block")
        sheet.add("f_y", fy, Kind.STRESS, "bar yield stress")
        share = beta * 0.003 / (0.003 + flexure.strain_limits(fy)[1])
        sheet.add("k", share, Kind.NUMBER, "deepest block over d, for tension control")
        twice = 2 * sheet["M"] / (0.9 * stress * sheet["b"])
        formula = "sqrt(2 * M / (0.9 * f_a * b * k * (2 - k)))"
        sheet.add("d_req", np.sqrt(twice / (share * (2 - share))), Kind.DIMENSION, "least effective depth", formula)
        block = sheet["d"] - np.sqrt(np.maximum(sheet["d"] ** 2 - twice, 0.0))
        sheet.add("a", block, Kind.DIMENSION, "depth of the block", "d - sqrt(max(d^2 - 2 * M / (0.9 * f_a * b), 0))")
        sheet.add("A_s", stress * sheet["b"] * block / fy, Kind.AREA, "bars required", "f_a * b * a / f_y")

    def least_deck(self, clear_span: float) -> Limit | None:
        return Limit(max(7.0, clear_span / 20), "LRFD 9.7.1.1, 5.12.3.5.1a: 7 in, and 1/20 of the span")

    def least_bars(self, thickness: float, fy: float) -> float:
        """5.10.6, for a plate that is much wider than it is thick."""
        return min(max(0.65 * thickness / min(fy, _STRONGEST_SHRINKAGE_BARS), 0.11), 0.60) / FOOT
