"""The ranges outside which an article does not apply, tried just inside and just outside each end.

Those of the distribution factors, the modulus and the refined and approximate losses are also in WSDOT's WBFL library
(LldfTypeAEKIJ.cpp, ConcreteUtil.cpp, RefinedLosses2005.cpp and ApproximateLosses2005.cpp).
"""

from dataclasses import replace

import pytest

from spanwright.errors import InputError
from spanwright.specs.lrfd.distribution import Layout, distribution
from tests.limits.girder import checked, continuous, warned

LAYOUT = Layout(96, 5, 432, 24, 0, True, False, 7.5, 1, 0, 1e6, 0)
LIGHT = {"unit_weight": "125 pcf"}


@pytest.mark.parametrize(
    ("name", "words", "inside", "outside"),
    [
        ("spacing", "spacing S", 3.5 * 12, 3.45 * 12),
        ("spacing", "spacing S", 16 * 12, 16.1 * 12),
        ("slab", "thickness ts", 4.5, 4.45),
        ("slab", "thickness ts", 12, 12.1),
        ("length", "length L", 20 * 12, 19.9 * 12),
        ("length", "length L", 240 * 12, 241 * 12),
        ("girders", "girders Nb", 4, 3),
        ("inertia", "parameter Kg", 1e4, 0.99e4),
        ("inertia", "parameter Kg", 7e6, 7.1e6),
        ("curb", "offset de", -1 * 12, -1.02 * 12),
        ("curb", "offset de", 5.5 * 12, 5.6 * 12),
        ("skew", "moment: the skew", 60, 61),
        ("skew", "shear: the skew", 60, 61),
    ],
)
def test_distribution_factors(name, words, inside, outside):
    """Tables 4.6.2.2.2b-1, d-1 and e-1, and 4.6.2.2.3a-1, b-1 and c-1."""

    def warnings(value):
        found = (
            distribution(LAYOUT, value) if name == "length" else distribution(replace(LAYOUT, **{name: value}), 1200)
        )
        return [warning.text("us") for warning in found.warnings]

    assert warnings(inside) == []
    assert any(words in text for text in warnings(outside))


@pytest.mark.parametrize(
    ("tables", "key", "article", "value", "ends"),
    [
        ({}, "span.fc", "5.4.2.1", "15.1 ksi", "4 ksi to 15 ksi"),
        ({"girder": LIGHT}, "span.fc", "5.4.2.1", "10.1 ksi", "4 ksi to 10 ksi"),
        ({}, "deck.fc", "5.4.2.1", "3.9 ksi", "4 ksi to 15 ksi"),
        ({}, "girder.plain_unit_weight", "5.4.2.4", "89 pcf", "90 pcf to 155 pcf"),
        ({}, "deck.plain_unit_weight", "5.4.2.4", "89 pcf", "90 pcf to 155 pcf"),
        ({}, "stirrups.fy", "5.4.3.1", "101 ksi", "40 ksi to 100 ksi"),
        ({}, "bars.fy", "5.4.3.1", "39 ksi", "40 ksi to 100 ksi"),
        ({"criteria": {"losses": "refined"}}, "span.fc", "5.9.3.4", "15.1 ksi", "4 ksi to 15 ksi"),
        ({"criteria": {"losses": "time-step"}}, "span.fc", "5.4.2.3", "15.1 ksi", "4 ksi to 15 ksi"),
        ({"criteria": {"losses": "approximate"}}, "span.fc", "5.9.3.3", "10.1 ksi", "4 ksi to 10 ksi"),
        ({"criteria": {"losses": "refined-2004"}}, "span.fc", "2004, 5.9.5.4", "10.1 ksi", "4 ksi to 10 ksi"),
        (
            {"criteria": {"losses": "approximate"}},
            "girder.plain_unit_weight",
            "5.9.3.3",
            "134 pcf",
            "135 pcf to 155 pcf",
        ),
    ],
)
def test_materials(tables, key, article, value, ends):
    """The warning names both ends of the range that it applied."""
    table, name = key.split(".")
    assert not warned(checked(**tables), "outside the range")
    assert warned(
        checked(**tables | {table: {name: value}}), f"{value}, is outside the range of LRFD {article}: {ends}."
    )


def test_a_bearing_is_at_most_a_quarter_of_the_span_wide():
    short = {"spans": ["12 ft"]}
    assert checked(bridge=short | {"bearing_width": "35 in"})["checks"]
    with pytest.raises(InputError, match="quarter"):
        checked(bridge=short | {"bearing_width": "37 in"})


@pytest.mark.parametrize(("count", "is_close"), [(31, False), (33, True)])
def test_deck_bars_under_3_in_apart_are_warned_of(count, is_close):
    bars = [{"deck_bars": [{"bar": "#4", "count": count, "left": "20 ft", "right": "20 ft"}]}]
    assert warned(continuous(pier=bars), "in one layer") == is_close
