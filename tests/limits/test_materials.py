"""Sizes and laws of steel, as in WSDOT's WBFL library (Rebar.cpp, StrandPool.cpp and PSPowerFormulaModel.cpp)."""

from math import log10

import numpy as np
import pytest
from pytest import approx

from spanwright.materials import relaxation, steel


def test_bars():
    """ASTM A615, #3 to #11."""
    sizes = [f"#{size}" for size in range(3, 12)]
    assert [steel.BAR_AREAS[size] for size in sizes] == [0.11, 0.20, 0.31, 0.44, 0.60, 0.79, 1.00, 1.27, 1.56]
    assert [steel.BAR_DIAMETERS[size] for size in sizes] == [0.375, 0.5, 0.625, 0.75, 0.875, 1.0, 1.128, 1.27, 1.41]
    assert steel.elastic_plastic(60)(np.array([0.001, 0.003, -0.003])) == approx([29_000 * 0.001, 60, -60])


def test_strands():
    """ASTM A416."""
    sizes = {
        250: {0.25: 0.036, 0.3125: 0.058, 0.375: 0.080, 0.4375: 0.108, 0.5: 0.144, 0.6: 0.216},
        270: {0.375: 0.085, 0.4375: 0.115, 0.5: 0.153, 0.52: 0.167, 0.6: 0.217, 0.7: 0.294},
    }
    assert {grade: {size: steel.strand_area(size, grade) for size in sizes[grade]} for grade in sizes} == sizes


@pytest.mark.parametrize(("low_relaxation", "knee"), [(True, 112.4), (False, 112.4 * 0.90 / 0.85)])
def test_the_power_formula(low_relaxation, knee):
    """For stress-relieved strand, the knee comes earlier in the ratio of the yield stresses."""
    strain = np.array([0.004, 0.008, 0.010, 0.020, 0.040])
    expected = np.minimum(strain * (887 + 27_613 / (1 + (knee * strain) ** 7.36) ** (1 / 7.36)), 270)
    assert steel.power_law(270, 28_500, low_relaxation)(strain) == approx(expected)


@pytest.mark.parametrize(("name", "divisor", "yielding"), [("LOW_RELAXATION", 45, 0.90), ("STRESS_RELIEVED", 10, 0.85)])
def test_relaxation_at_constant_length(name, divisor, yielding):
    """C5.9.3.4.2c, from the first hour."""
    law, stress = getattr(relaxation, name), np.array([190.0])
    expected = log10(24 * 100) / divisor * (190 / (yielding * 270) - 0.55) * 190
    assert law.intrinsic(stress, stress, 270, 100) == approx([expected])
    assert law.intrinsic(stress, stress, 270, 0.5 / 24) == [0]
