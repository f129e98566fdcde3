"""What the worked distribution factors in tests/specs do not reach. Expected values are arithmetic from 4.6.2.2."""

from dataclasses import replace
from math import radians, sqrt, tan

import pytest
from pytest import approx

from spanwright.specs.lrfd.distribution import Layout, distribution

# Girders 8 ft apart under an 8 in slab, with a Kg of 1,000,000 in⁴.
LAYOUT = Layout(96, 5, 432, 24, 0, False, False, 8, 1, 0, 1e6, 0)


def factors(span=100, **changes):
    return distribution(replace(LAYOUT, **changes), 12 * span)


def formula(span=100, spacing=8):
    """Table 4.6.2.2.2b-1, for two or more lanes."""
    return 0.075 + (spacing / 9.5) ** 0.6 * (spacing / span) ** 0.2 * (1e6 / (12 * span * 8**3)) ** 0.1


def test_four_girders_take_the_formula_though_the_lever_rule_gives_less():
    """With wheels over the girder and 4 ft and 6 ft from it, the lever rule gives (8 + 4 + 2) / 16."""
    assert formula(span=20) > 14 / 16
    assert factors(span=20, girders=4).moment == approx(formula(span=20))
    assert factors(span=20, girders=3).moment == approx(14 / 16)


def test_an_exterior_girder_beside_one_lane_takes_the_lever_rule_alone():
    """The wheels are 18 and 12 ft from the next girder. No formula is used, so none is out of its range."""
    result = factors(exterior=True, roadway_width=18 * 12, spacing=18 * 12)
    assert (result.moment, result.warnings) == (approx(1.2 * (18 + 12) / 36), ())


@pytest.mark.parametrize(
    ("girders", "arm", "shear"),
    [(5, 4.7, 1.2 * 4.7 / 16), (5, 4.4, 0.36 + 8 / 25), (2, 4.1, 1.2 * 4.1 / 16), (2, 3.9, 0.6)],
)
def test_an_exterior_girder_with_under_half_of_the_usual_load_takes_it_all(girders, arm, shear):
    """Our own floor: an interior girder's factor, or half a lane. One wheel is `arm` feet from the next girder."""
    result = factors(exterior=True, girders=girders, roadway_width=12 * 12, curb=12 * (arm + 2 - 8))
    assert result.shear == approx(shear)


def test_the_lever_rule_goes_on_while_a_lane_adds_load():
    """Two girders 40 ft apart: wheels at 40, 34, 28, 22, 16 and 10 ft."""
    moment = factors(girders=2, spacing=40 * 12, roadway_width=44 * 12).calculations[0]
    assert [moment[f"g_lever{lanes}"] for lanes in (1, 2, 3)] == approx([1.2 * 74 / 80, 124 / 80, 0.85 * 150 / 80])
    close = factors(girders=3).calculations[1]
    assert [item.symbol for item in close.terms if "lever" in item.symbol] == ["g_lever1", "g_lever2"]


def test_the_rigid_section_under_four_lanes():
    """Eq. C4.6.2.2.2d-1. Seven girders 8 ft apart, and trucks at 21, 9, -3 and -15 ft."""
    moment = factors(girders=7, roadway_width=52 * 12, exterior=True, rigid_section=True).calculations[0]
    assert moment["g_rigid4"] == approx(0.65 * (4 / 7 + 24 * 12 / (2 * (8**2 + 16**2 + 24**2))))
    assert next(item.formula for item in moment.terms if item.symbol == "g_rigid1").endswith("X * e1 / sum_x2)")


@pytest.mark.parametrize(("skew", "counted"), [(29, 0), (30, 30), (60, 60), (65, 60)])
def test_skew_reduces_moment_from_30_to_60_degrees(skew, counted):
    """Table 4.6.2.2.2e-1."""
    c1 = 0.25 * (1e6 / (12 * 100 * 8**3)) ** 0.25 * sqrt(8 / 100)
    result = factors(skew=skew)
    assert result.moment == approx(formula() * (1 - c1 * tan(radians(counted)) ** 1.5))
    assert result.calculations[0].clause == "LRFD 4.6.2.2.2b" + (", 4.6.2.2.2e" if counted else "")


def test_skew_does_not_reduce_moment_outside_the_tables_range():
    assert factors(span=250, skew=45).moment == approx(formula(span=250))
