"""Expected values: results in the regression suite of WSDOT's PGSuper."""

from pathlib import Path

import pytest

from tests.published import pgsuper

# The least and the greatest difference in percent, where it is not within 1 %. docs/verification.md explains each.
KNOWN = {
    # The run's creep coefficient, of before 2005, is 1.05 against our 1.16: 2.16 / 2.05 is 5.4 % more.
    "Tx46, camber before the deck, in": (5.0, 6.2),
    # Its storage supports are not known. On the girder's ends we would be 5 % under, and on its bearings 3 % over.
    "WF74G, camber before the deck, in": (2.5, 3.5),
    # The run adds the strands' change of stress where the concrete's belongs, and uses the commentary's relaxation.
    "WF74G, final loss, ksi": (-1.3, -0.7),
    # The stress is near zero. These are 0.005 to 0.010 ksi, from the 0.3 ksi more that we leave in the strands.
    "0.4L, Service III, bottom, ksi": (3.1, 6.3),
    "0.5L, Service III, bottom, ksi": (12.8, 25.7),
    # Our rectangular blocks give a deeper neutral axis, and so a strand stress of 264.7 ksi against 267.5.
    "0.1L, φMn, kip-ft": (-1.9, -1.1),
    "0.4L, φMn, kip-ft": (-1.7, -1.1),
    "0.5L, φMn, kip-ft": (-1.7, -1.1),
    # That makes dv 0.35 % shorter, and the strain is a small difference of large forces.
    "0.4L, β": (-1.6, -1.0),
    "0.5L, β": (-1.6, -1.0),
    # Vc goes as β dv.
    "0.4L, Vc, kip": (-2.0, -1.3),
    "0.5L, Vc, kip": (-2.0, -1.3),
    # Vc is a third of Vn, and Vs is 0.7 % lower.
    "0.4L, φVn, kip": (-1.3, -0.7),
    "0.5L, φVn, kip": (-1.3, -0.7),
}


def test_every_other_value_is_within_one_percent():
    found = pgsuper.differences()
    assert len(found) == 87
    assert {name: off for name, off in found.items() if abs(off) > 0.01 and name not in KNOWN} == {}


@pytest.mark.parametrize("name", KNOWN)
def test_a_known_difference_stays_within_its_bounds(name):
    least, most = KNOWN[name]
    assert least <= 100 * pgsuper.differences()[name] <= most


def test_the_manual_shows_the_present_comparison():
    page = Path(__file__).parents[2] / "docs" / "verification.md"
    assert pgsuper.markdown() in page.read_text(encoding="utf-8")
