"""Report 121-3, sections 3.6 to 3.7 and 4.5 to 4.8."""

import math

import numpy as np

from spanwright.materials.concrete import modulus_by_weight, root_psi
from spanwright.materials.steel import BAR_MODULUS
from spanwright.numerics import divide, find_root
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
from spanwright.specs.spec import LiveModel
from spanwright.specs.texas import flexure, loads
from spanwright.units import FOOT, Kind

_DEAD, _LIVE = 1.35, 2.25
_DECK_IMPACT = 1.3


class Bpr(BoxRules):
    name = "bpr-1969"
    title = "BPR 1969 criteria, as in Report 121-3"
    factors = Factors((_DEAD, _DEAD), (_DEAD, _DEAD), _LIVE, 1.0, (1.0, 1.0), "Report 121-3 3.6.1, 4.8.9")
    deflection = Limit(300, "Report 121-3 4.8.10")
    defaults = ("HS20", 0.5, "#8", 40.0)
    impact_on_lanes = True
    longest_deck_span = 24 * FOOT
    flexure_clause = "Report 121-3 3.7.6; AASHO 1.6.9"
    shear_clause = "Report 121-3 3.7.9; ACI 318-71 Eqs. 11-11 to 11-13"
    slab_clause = "Report 121-3 4.5; AASHO 1.3.2, 1.5.1"
    not_checked = ("Thermal gradient, principal tension and minimum flexural steel: Report 121-3 has none of them.",)

    def modulus(self, fc: float, unit_weight: float) -> float:
        return modulus_by_weight(fc, unit_weight)

    def live_model(self, name: str, longest_pair: float) -> LiveModel:
        if name.strip().upper().startswith(("E", "COOPER", "HL")):
            raise ValueError("is not a live load of bpr-1969. Choose HS20, another H or HS class, or none.")
        return loads.live_model(name)

    def presence(self, lanes: int) -> float:
        """AASHO 1.2.9."""
        return 1.0 if lanes <= 2 else 0.9 if lanes == 3 else 0.75

    def impact(self, loaded_length: float) -> float:
        return loads.highway_impact(loaded_length)["I"]

    def stress_limits(self, fc: float, unit_weight: float) -> StressLimits:
        limit = Limit(0.4 * fc, "Report 121-3 3.6.2, 4.6: 0.4 f'c")
        return StressLimits(limit, limit, limit, "Report 121-3 3.6.2, 4.6", None)

    def seated(self, low_relaxation: bool) -> tuple[Limit, Limit]:
        return Limit(0.70, "AASHO 1.6.6"), Limit(0.80, "AASHO 1.6.6")

    def erection(self, impact: float) -> ErectionLoads:
        return ErectionLoads(((_DEAD, _LIVE, _LIVE * (1 + impact)),), "Report 121-3 4.7.2")

    def flexure(self, at: Bending) -> Sheet:
        """The block follows the section's real width, and stops at the depth where AASHO 1.6.10 caps the steel."""
        sheet = Sheet()
        sheet.add("A_ps", at.area, Kind.AREA, "tendons that resist the moment")
        sheet.add("d_p", at.depth, Kind.DIMENSION, "their depth")
        sheet.add("b", at.face_width, Kind.DIMENSION, "width of the compression face")
        sheet.add("f_c", at.fc, Kind.STRESS, "concrete strength")
        sheet.add("f_pu", STRAND_STRENGTH, Kind.STRESS, "strand strength")
        stress = flexure.strand_stress(STRAND_STRENGTH, at.area / (at.face_width * at.depth), at.fc)
        stress = np.maximum(stress, STRAND_STRENGTH / 2)
        formula = "f_pu * max(1 - 0.5 * A_ps * f_pu / (b * d_p * f_c), 0.5)"
        tension = at.area * sheet.add("f_ps", stress, Kind.STRESS, "strand stress at failure", formula)
        block = find_root(
            lambda a: 0.85 * at.fc * at.compressed(a)[0] - tension,
            np.zeros_like(tension),
            flexure.GREATEST_BLOCK_DEPTH * at.depth,
        )
        area, centre = at.compressed(block)
        sheet.add("A_c", area, Kind.AREA, "concrete that balances them, to a depth of at most 0.354 d")
        sheet.add("y_C", centre, Kind.DIMENSION, "depth of its centroid")
        resistance = 0.9 * 0.85 * at.fc * area * (at.depth - centre)
        sheet.add("M_r", resistance, Kind.MOMENT, "factored resistance", "0.9 * 0.85 * f_c * A_c * (d_p - y_C)")
        return sheet

    def shear(self, at: Shearing) -> Sheet:
        sheet, root = Sheet(), root_psi(at.fc)
        sheet.add("V_u", at.factored, Kind.FORCE, "factored shear")
        sheet.add("f_c", at.fc, Kind.STRESS, "concrete strength")
        sheet.add("b_w", at.web, Kind.DIMENSION, "all the webs")
        depth = sheet.add("d", np.maximum(at.flexure["d_p"], 0.8 * at.height), Kind.DIMENSION, "at least 0.8 h")
        sheet.add("V_d", at.permanent, Kind.FORCE, "dead load and secondary shear")
        sheet.add("f_pe", at.face_stress, Kind.STRESS, "permanent compression at the stretched face")
        sheet.add("S", at.face_modulus, Kind.SECTION_MODULUS, "its section modulus")
        cracking = at.face_modulus * (6 * root + at.face_stress)
        sheet.add("M_cr", cracking, Kind.MOMENT, "cracking moment", "S * (6 * root(f_c) + f_pe)")
        sheet.add("a_v", at.live_ratio, Kind.DISTANCE, "live moment over live shear")
        flexural = 0.6 * root * at.web * depth + at.permanent + cracking / at.live_ratio
        formula = "max(0.6 * root(f_c) * b_w * d + V_d + M_cr / a_v, 1.7 * root(f_c) * b_w * d)"
        flexural = sheet.add(
            "V_ci", np.maximum(flexural, 1.7 * root * at.web * depth), Kind.FORCE, "flexure-shear cracking", formula
        )
        sheet.add("f_pc", at.centroid_stress, Kind.STRESS, "compression at the centroid")
        sheet.add("V_p", at.tendons, Kind.FORCE, "from the tendons' slope")
        web = (3.5 * root + 0.3 * at.centroid_stress) * at.web * depth + at.tendons
        sheet.add("V_cw", web, Kind.FORCE, "web cracking", "(3.5 * root(f_c) + 0.3 * f_pc) * b_w * d + V_p")
        concrete = sheet.add("V_c", np.minimum(flexural, web), Kind.FORCE, "on the concrete", "min(V_ci, V_cw)")
        sheet.add("f_y", at.fy, Kind.STRESS, "stirrup yield stress")
        sheet.add("s", FOOT, Kind.DIMENSION, "a length of bridge")
        sheet.add("v_min", 0.1, Kind.STRESS, "AASHO's least stirrups")
        area = np.maximum((at.factored / 0.85 - concrete) / depth, 0.1 * at.web) * FOOT / at.fy
        sheet.add("A_v", area, Kind.AREA, "stirrups in all webs", "max((V_u / 0.85 - V_c) / d, v_min * b_w) * s / f_y")
        most = 0.85 * (concrete + 8 * root * at.web * depth)
        sheet.add("V_max", most, Kind.FORCE, "with the most stirrups allowed", "0.85 * (V_c + 8 * root(f_c) * b_w * d)")
        return sheet

    def overhang_wheels(self, reach: float, wheel: float) -> float:
        """AASHO 1.3.2(H): P X / E, with E = 0.8 X + 3.75 ft, for each wheel on the overhang."""
        arms = np.arange(reach, 0, -6 * FOOT)
        return _DECK_IMPACT * wheel * float(divide(arms, 0.8 * arms + 3.75 * FOOT).sum())

    def deck_wheels(self, span: float, wheel: float) -> float:
        """AASHO 1.3.2(C): 0.8 (S + 2) P / 32."""
        return _DECK_IMPACT * 0.8 * (span / FOOT + 2) * wheel / 32

    def slab_moment(self, structure: float, surface: float, live: float) -> float:
        return structure + surface + live

    def slab(self, sheet: Sheet, fc: float, fy: float, modulus: float) -> None:
        """Working stress: 0.4 f'c, and 20 ksi in grade 40 bars or 24 ksi in grade 60."""
        concrete = float(sheet.add("f_a", 0.4 * fc, Kind.STRESS, "allowed on the concrete"))
        steel = float(sheet.add("f_s", 24.0 if fy > 59.9 else min(fy / 2, 20.0), Kind.STRESS, "allowed on the bars"))
        ratio = float(sheet.add("n", max(round(BAR_MODULUS / modulus), 6), Kind.COUNT, "modular ratio"))
        k = float(
            sheet.add("k", concrete / (concrete + steel / ratio), Kind.NUMBER, "neutral axis", "f_a / (f_a + f_s / n)")
        )
        j = float(sheet.add("j", 1 - k / 3, Kind.NUMBER, "lever arm", "1 - k / 3"))
        least = math.sqrt(2 * sheet["M"] / (concrete * j * k * sheet["b"]))
        sheet.add("d_req", least, Kind.DIMENSION, "least effective depth", "sqrt(2 * M / (f_a * j * k * b))")
        sheet.add("A_s", sheet["M"] / (steel * j * sheet["d"]), Kind.AREA, "bars required", "M / (f_s * j * d)")

    def least_bars(self, thickness: float, fy: float) -> float:
        """AASHO 1.5.6(H)."""
        return 0.125 / FOOT
