"""Report 121-3. Where it slips, the value is recomputed exactly, as docs/segmental-verification.md lists."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from spanwright.segmental.strength import bending
from spanwright.segmental.transverse import Slabs
from tests.boxes import designed
from tests.published import box_design


@pytest.mark.parametrize(("key", "printed"), box_design.SECTIONS.items())
def test_section_properties(key, printed):
    found = box_design.properties(*key)
    assert found[:2] == approx(printed[:2], rel=5e-4)
    # BOX2 leaves out the slabs' inertia about their own axes.
    assert found[2:] == approx(printed[2:], rel=4e-3)


def test_the_bridge_on_falsework():
    result = designed("box-falsework")
    data = result.to_dict()
    pier, along, (tendons,) = data["supports"][1]["moment"], data["along"], data["tendons"]["groups"]
    assert result.ok and (tendons["count"], tendons["strands"]) == (20, 20)
    assert (pier["dead"], pier["live_min"]) == approx((-43_780, -9_650), rel=1e-3)
    assert pier["secondary"] == approx(16_138, rel=2e-3)
    assert result.calculations[0]["F"] == approx(9_330, rel=0.01)
    assert [piece["equivalent_load"] for piece in data["tendons"]["profile"][:2]] == approx([12.975, -48.097], rel=3e-3)
    at_72 = [np.interp(72, along["x"], along["moment"][name]) for name in ("dead", "live_max", "secondary")]
    assert at_72 == approx([24_380, 1.164 * 7_920, 0.4 * 16_138], rel=3e-3)
    assert along["moment"]["factored_min"][result.girder.last[0]] == approx(-68_240, rel=1e-3)
    at, stress = result.girder.last[0], result.along.stress.continuous
    assert (stress.top_max[at], stress.bottom_min[at]) == approx((-0.395, -1.678), abs=0.005)
    shear = result.calculations[-1]
    assert [shear[name] for name in ("V_0", "V_ci", "V_cw")] == approx([2_598, 2_322, 2_230], rel=0.01)
    # The report's 3.23 in²/ft leaves out torsion, which the stirrups take at 0.85 d fy.
    assert shear["A_v"] == approx(3.23 + shear["V_T"] * 12 / (0.85 * shear["d"] * 40), rel=0.01)


def test_the_bridge_in_cantilever():
    result = designed("box-cantilever")
    data, arm = result.to_dict(), result.cantilever
    pier = data["supports"][1]["moment"]
    assert result.ok
    assert (pier["dead"], pier["live_min"]) == approx((-34_335, -7_197), rel=1e-3)
    assert arm.required_force[:8] == approx(box_design.REQUIRED[:8], abs=1.5)
    # 4.7.2 has 5,380 kip at the pier while a segment is lifted. Table 4.3 leaves that case out near the tip.
    assert arm.no_tension_force[[0, 8, 9]] == approx([5_380, 421, 160.6], rel=2e-3)
    assert (arm.provided_force >= arm.required_force).all()
    assert np.interp(200, data["along"]["x"], data["along"]["moment"]["live_max"]) == approx(1.154 * 6_490, rel=2e-3)
    assert data["along"]["factored_shear"][result.girder.first[1]] == approx(2_617, rel=1e-3)
    # By hand: 1.5 times a 55.4 kip segment at 90 ft, and 25 kip at 80 ft.
    assert arm.unbalanced_moment / 12 == approx(1.5 * 55.4 * 90 + 25 * 80, rel=1e-3)


def test_the_deck_of_section_4_5():
    bridge = designed("box-cantilever").bridge
    slabs = Slabs(replace(bridge.section, overhang_fillet=(6.0, 6.0)), bridge.rules, bridge.materials, bridge.loads)
    for sheet, printed in ((slabs.overhang, (12.54, 5.39, 1.50)), (slabs.deck, (9.89, 4.78, 1.38))):
        assert [sheet["M"] / 12, sheet["d_req"], sheet["A_s"]] == approx(printed, rel=5e-3)
    assert [(bars.size, bars.spacing) for bars in slabs.bars(0.0)[:1]] == [("#8", 6.0)]


def test_the_strength_of_section_4_7_2():
    girder = designed("box-cantilever").girder
    at = bending(girder, girder.first[1:2], False, np.array([2 * 36.2]), np.array([7.54 * 12]))
    assert girder.bridge.rules.flexure(at)["M_r"] / 24 == approx(58_010, rel=5e-3)


def test_the_manual_has_these_tables():
    manual = (Path(__file__).parents[2] / "docs" / "segmental-verification.md").read_text(encoding="utf-8")
    assert box_design.markdown() in manual
