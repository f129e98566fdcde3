"""Expected values: FHWA's two-span example and runs of PGSuper, both at second hand. See `second_hand.py`."""

from pathlib import Path

import pytest

from tests.published import second_hand

# The least and the greatest difference in percent, where it is not within 1 %. docs/verification.md explains each.
KNOWN = {
    # The example prints -69 at 0.8 L. Statics give -0.29 * 110² / 50 = -70.2, which is 1.7 % more.
    ("FHWA, 2 × 110 ft", "wearing surface, kip-ft"): (-1.0, 1.8),
    # 2 kip-ft, where the greatest live moment in the span is 2047.
    ("FHWA, 2 × 110 ft", "greatest live moment at the pier's bearing, kip-ft"): (0, 17),
    # Our lever arm is a little shorter, and the strain is a small difference of large forces. Ours is the lower.
    ("PGSuper, 120 ft", "Vc, kip"): (-1.3, 0.2),
    # The run takes the force after 15.6 ksi of loss, and we take it before transfer, after 2.0: 200.5 / 186.9.
    ("PGSuper, 120 ft", "splitting steel needed, in²"): (7.1, 7.5),
    # By default we leave the 2 in haunch out of the lever arm of 76.5 in.
    ("PGSuper, 2 × 120 ft", "φMn at the pier, kip-ft"): (-2.9, -2.4),
    ("PGSuper, 100 and 130 ft", "φMn at the pier, kip-ft"): (-2.9, -2.4),
}


@pytest.mark.parametrize("run", second_hand.RUNS)
def test_each_difference_is_within_its_bounds(run):
    found = {each.name: each.differences for each in second_hand.RUNS[run]()}
    assert {name for known, name in KNOWN if known == run} <= set(found)
    for name, differences in found.items():
        least, most = KNOWN.get((run, name), (-1, 1))
        assert least <= min(differences) and max(differences) <= most, (name, differences)


def test_the_haunch_accounts_for_the_difference_in_negative_strength():
    strength = second_hand.continuous((120, 120), haunch_in_section=True)[-1]
    assert strength.ours == pytest.approx(strength.theirs, rel=0.002)


def test_the_manual_shows_the_present_comparison():
    page = Path(__file__).parents[2] / "docs" / "verification.md"
    assert second_hand.markdown() in page.read_text(encoding="utf-8")
