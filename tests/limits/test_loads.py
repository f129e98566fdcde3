"""Live loads and load factors, against statics and the closed form for two equal spans."""

import numpy as np
import pytest
from pytest import approx

from spanwright.specs.lrfd import loads
from tests.bridges import run
from tests.limits import girder as g
from tests.limits.girder import checked, working

TRUCK = ((8, 0), (32, 14), (32, 28))


def envelope(*spans, **live_load):
    """For one lane, in kip and feet."""
    one_lane = {"distribution": {"moment": 1, "shear": 1, "fatigue": 1}}
    data = g.project(bridge={"spans": [f"{span} ft" for span in spans]}, live_load=one_lane | live_load)
    del data["span"]
    return run("envelopes", data)["spans"][0]["tenth_points"]["moment"]


def over_the_pier(span, *vehicles):
    """The least moment from any of the vehicles, as (load, feet behind the first axle), in steps of 0.01 ft."""

    def ordinate(z):
        a = np.maximum(np.minimum(z, 2 * span - z), 0)
        return -a * (span**2 - a**2) / (4 * span**2)

    front = np.arange(0, 2 * span + 150, 0.01)
    return min(sum(load * ordinate(front - back) for load, back in axles).min() for axles in vehicles)


@pytest.mark.parametrize(("span", "axles"), [(100, 32 * 25 + 32 * 18 + 8 * 18), (30, 25 * 7.5 + 25 * 5.5)])
def test_truck_or_tandem_with_the_lane_load(span, axles):
    """3.6.1.2 and 3.6.2.1, at midspan."""
    assert envelope(span)["live_max"][5] == approx(1.33 * axles + 0.64 * span**2 / 8)


def test_fatigue_truck():
    """3.6.1.4.1."""
    assert envelope(100)["fatigue_max"][5] == approx(1.15 * (32 * 25 + 8 * (25 - 14 / 2) + 32 * (25 - 30 / 2)))


def test_the_trucks_rear_axle_moves_back_to_30_ft():
    """3.6.1.2.2. On these spans the axles would do most 34 ft apart, and two trucks do less than one."""
    truck = over_the_pier(40, ((8, 0), (32, 14), (32, 14 + 30)))
    assert envelope(40, 40)["live_min"][10] == approx(1.33 * truck - 0.64 * 40**2 / 8, rel=1e-5)


def test_two_trucks_stand_at_least_50_ft_apart():
    """3.6.1.3.1. On these spans they would do more if they were closer."""
    trucks = over_the_pier(80, (*TRUCK, *((load, back + 28 + 50) for load, back in TRUCK)))
    assert envelope(80, 80)["live_min"][10] == approx(0.9 * (1.33 * trucks - 0.64 * 80**2 / 8), rel=1e-5)


def test_two_trucks_do_not_close_up_on_a_bridge_shorter_than_their_gap():
    (trucks,) = loads.live_model("HL-93", 40 * 12, False).over_piers
    assert trucks.train.length == 12 * (28 + 50 + 28)


def test_two_trucks_move_apart_on_long_spans():
    """Both face one way, so one heads for the pier and one away from it."""
    front, trucks = np.arange(30, 100, 0.01), 0
    for way in (1, -1):
        places = [(load, front + way * back) for load, back in TRUCK]
        trucks += sum(-load * z * (130**2 - z**2) / (4 * 130**2) for load, z in places).min()
    assert envelope(130, 130)["live_min"][10] == approx(0.9 * (1.33 * trucks - 0.64 * 130**2 / 8), rel=1e-5)


@pytest.mark.parametrize(("span", "apart"), [(30, 26), (60, 40)])
def test_two_tandems_stand_26_to_40_ft_apart(span, apart):
    """C3.6.1.3.1. They would do most 21 ft apart on the shorter spans, and 47 ft apart on the longer."""
    tandems = over_the_pier(span, ((25, 0), (25, 4), (25, 4 + apart), (25, 8 + apart)))
    expected = 1.33 * tandems - 0.64 * span**2 / 8
    assert envelope(span, span, tandem_pair=True)["live_min"][10] == approx(expected, rel=1e-5)


@pytest.mark.parametrize(("width", "pressure"), [(2, 0), (2.1, 0.075)])
def test_pedestrians_on_a_sidewalk_wider_than_2_ft(width, pressure):
    """3.6.1.6. The two sidewalks are shared by the five girders."""
    added = envelope(100, sidewalk_width=f"{width} ft")["live_max"][5] - envelope(100)["live_max"][5]
    assert added == approx(2 / 5 * pressure * width * 100**2 / 8, abs=1e-6)


def test_strength_i():
    """Tables 3.4.1-1 and 3.4.1-2."""
    dead = 1.25 * g.moment(g.GIRDER + g.DECK + g.RAIL) + 1.50 * g.moment(g.OVERLAY)
    assert 12 * checked()["spans"][0]["flexure"]["demand"] == approx(dead + 1.75 * g.live_moment())


def test_strength_ii():
    vehicle = {"permit": True, "axles": ["60 kip", "60 kip", "60 kip"], "spacings": ["5 ft", "5 ft"]}
    live = g.FOR_MOMENT * 1.33 * g.axles_moment([(60, 0), (60, 5), (60, 10)], g.SPAN / 2)
    dead = g.strength_moment() - 1.75 * g.live_moment()
    assert 12 * checked(live_load={"vehicles": [vehicle]})["spans"][0]["flexure"]["demand"] == approx(
        dead + 1.35 * live
    )


@pytest.mark.parametrize(("eta", "relieving"), [(1.05, 1 / 1.05), (0.95, 1.0)])
def test_loads_that_relieve_take_their_least_factors(eta, relieving):
    """Table 3.4.1-2 and 1.3.2.1. At 0.7 L of two spans, every permanent load sags and the live load can hog."""
    table = g.continuous(criteria={"load_modifier": eta}, live_load={"distribution": {"moment": 2, "shear": 2}})
    table = table["spans"][0]["tenth_points"]
    x = 0.7 * g.SPAN
    on_two_spans = x * (3 * g.SPAN / 8 - x / 2)
    dead = 0.90 * (g.moment(g.GIRDER + g.DECK, x) + g.RAIL * on_two_spans) + 0.65 * g.OVERLAY * on_two_spans
    expected = relieving * dead / 12 + eta * 1.75 * table["moment"]["live_min"][7]
    assert table["negative_flexure"]["demand"][7] == approx(expected)


def sag(load, z, span):
    """At the middle of a simple span, for a unit stiffness."""
    a = max(min(z, span - z), 0)
    return load * a * (3 * span**2 - 4 * a**2) / 48


@pytest.mark.parametrize(("feet", "sidewalk", "ratio"), [(80, None, 800), (200, "5 ft", 1000)])
def test_live_load_deflection(feet, sidewalk, ratio):
    """3.6.1.3.2 and 2.5.2.6.2: two lanes on five girders. On the long span, the lane load's case governs."""
    span = 12 * feet
    truck = 1.33 * max(sum(sag(load, z + 12 * back, span) for load, back in TRUCK) for z in range(span))
    with_lane = 0.25 * truck + 5 * 0.64 / 12 * span**4 / 384
    assert (with_lane > truck) == (feet == 200)
    result = checked(bridge={"spans": [f"{feet} ft"]}, live_load={"sidewalk_width": sidewalk})
    expected = 2 / 5 * max(truck, with_lane) / (g.EC * g.COMPOSITE_INERTIA)
    found = working(result, "Live load deflection")
    assert (found["Delta"], found["Delta_a"]) == approx((expected, span / ratio), rel=1e-5)
