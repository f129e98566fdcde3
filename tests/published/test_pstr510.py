"""Expected values: the runs printed in the PSTR510 manual, Figures 5 and 6."""

from pathlib import Path

import pytest

from tests.bridges import named, run, terms
from tests.published import pstr510

# The least and the greatest difference, in percent. docs/verification.md explains each.
NOT_REPRODUCED = {
    "Figure 5, AASHO stirrups, outer quarters, in": (0.9, 1.3),
    "Figure 6, release strength, psi": (-0.2, 0),
    "Figure 6, 28-day strength, psi": (-0.2, 0),
    "Figure 6, greatest camber, in": (-0.6, 0),
    "live shear, hold-down": (28, 29),
    "total shear, hold-down": (21, 22),
    "live top, section 3": (-3.6, -3),
    **{f"ACI stirrups, section {section}": (-9, -8) for section in (0, 3, 7, 10)},
    **{f"ACI stirrups, section {section}": (-2, -1) for section in (2, 8)},
}


def test_every_other_printed_value_is_matched_to_one_in_its_last_digit():
    found = list(pstr510.comparisons())
    assert len(found) == 350
    assert {name for name, printed, value in found if pstr510.digits_off(printed, value) > 1 + 1e-6} == set(
        NOT_REPRODUCED
    )
    for name, printed, value in found:
        if name in NOT_REPRODUCED:
            least, most = NOT_REPRODUCED[name]
            assert least <= 100 * (value / float(printed) - 1) <= most, name


@pytest.mark.parametrize(("figure", "rows"), [(5, [6, 6, 6, 4]), (6, [6, 6, 6, 6, 4, 2])])
def test_strand_pattern_and_section(figure, rows):
    span = pstr510.designed(figure)
    assert span["strands"]["rows"] == rows
    assert span["flexure"]["section"] == "under-reinforced rectangular"
    assert span["alternatives"] == []


def test_hold_down_overstress_in_figure_6_is_told_and_can_be_designed_out():
    """The manual prints 3302 psi at the hold-down, above 0.6 of its own release strength."""
    result = run("design", pstr510.project(6))
    assert any("3.302" in warning and "hold-down" in warning for warning in result["warnings"])
    strict = run("design", pstr510.project(6, criteria={"sections": "all"}))
    assert strict["spans"][0]["concrete"]["fci"] == pytest.approx(3.302 / 0.6, abs=0.002)
    assert not strict["warnings"]


def test_the_manual_shows_the_present_comparison():
    page = Path(__file__).parents[2] / "docs" / "verification.md"
    assert pstr510.markdown() in page.read_text(encoding="utf-8")


def given(figure, spec, **tables):
    span = pstr510.designed(figure)
    rows = {
        name: [
            {key: value if key == "count" else f"{value} in" for key, value in row.items() if key in keys}
            for row in span["strands"][f"{name}_rows"]
        ]
        for name, keys in (("straight", ("y", "count")), ("harped", ("y", "count", "left", "right")))
    }
    strengths = {name: f"{value} ksi" for name, value in span["concrete"].items()}
    return run("check", pstr510.project(figure, spec, span=[rows | strengths], **tables))


@pytest.mark.parametrize(("figure", "moment"), [(5, 4098.6), (6, 5230.8)])
def test_1972_uses_the_slab_strength(figure, moment):
    """Eqs. 65 and 66 by hand, with f'c of 3600 psi."""
    assert given(figure, "thd-1972")["spans"][0]["flexure"]["capacity"] == pytest.approx(moment, abs=0.1)


@pytest.mark.parametrize(
    ("figure", "parts"), [(5, [6.5, 14.6146, 19.1670, 9.0208]), (6, [6.5, 15.8893, 23.2668, 7.6909])]
)
def test_1975_losses(figure, parts):
    """SH, ES, CRc and CRs from a separate calculation of the AASHTO formulas, at 70 % humidity."""
    result = given(figure, "thd-1975", bridge={"humidity": "70 %"})
    working = terms(named(result, "Loss of prestress"))
    assert [working[name] for name in ("SH", "ES", "CR_c", "CR_s")] == pytest.approx(parts, rel=3e-4)
    assert result["spans"][0]["losses"]["final"] == pytest.approx(sum(parts), rel=3e-4)


@pytest.mark.parametrize(("figure", "strands"), [(5, 20), (6, 28)])
def test_1971_tension_limit_saves_two_strands_on_stresses(figure, strands):
    """From a separate calculation with 6 √f'c. In Figure 5 strength then calls the two strands back."""
    span = run("design", pstr510.project(figure, "thd-1971"))["spans"][0]
    by_stress = span["alternatives"][0] if span["alternatives"] else span
    assert by_stress["strands"]["count"] == strands
