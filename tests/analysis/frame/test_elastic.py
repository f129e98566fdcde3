"""Instant effects, against the closed forms of beam theory and against statics."""

import numpy as np
import pytest
from scipy.integrate import quad

from spanwright.analysis import frame as f
from spanwright.errors import InputError
from spanwright.sections.outline import Outline
from spanwright.sections.properties import Properties
from tests.analysis.frame.models import (
    ELASTIC,
    FIXED,
    E,
    as_cantilever,
    beam,
    build,
    on_rollers,
    once,
    rectangle,
    uniform,
)

L, AREA, EI = 360.0, 288.0, E * 13824.0


@pytest.mark.parametrize("axis", [0.0, 12.0, 31.0])
def test_two_spans_whatever_the_reference_axis(axis):
    frame = beam([0, L, 2 * L], rectangle(axis=axis))
    state = once(frame, *on_rollers(frame), uniform(frame, 0.1))
    span = state.member("AB")
    assert span.moment[-1] == pytest.approx(-0.1 * L**2 / 8)
    assert span.shear[[0, -1]] == pytest.approx([0.1 * L * 3 / 8, -0.1 * L * 5 / 8])
    assert span.deflection == pytest.approx(-0.1 * span.x * (L**3 - 3 * L * span.x**2 + 2 * span.x**3) / (48 * EI))
    assert span.part_stress("beam")[0][-1] == pytest.approx(0.1 * L**2 / 8 / 1152)


@pytest.mark.parametrize(
    ("load", "moments"),
    [
        (f.PointLoad("AB", 100.0, 7.0), (-7 * 100 * 260**2 / L**2, -7 * 100**2 * 260 / L**2)),
        (f.PointLoad("AB", 100.0, couple=50.0), (-50 * 260 * (200 - 260) / L**2, 50 * 100 * (520 - 100) / L**2)),
        (f.LineLoad("AB", (0.0, 0.3)), (-0.3 * L**2 / 30, -0.3 * L**2 / 20)),
        (f.LineLoad("AB", (0.2, 0.2), (0.0, L / 2), "normal"), (-11 * 0.2 * L**2 / 192, -5 * 0.2 * L**2 / 192)),
    ],
)
def test_fixed_end_moments(load, moments):
    frame = beam([0, L], rectangle())
    state = once(frame, *as_cantilever(frame), f.Support("B", FIXED), f.Apply((load,)))
    assert state.member("AB").moment[[0, -1]] == pytest.approx(moments, rel=1e-4)


def test_two_hinged_portal():
    nodes = {"A": (0.0, 0.0), "B": (0.0, 200.0), "C": (L, 200.0), "D": (L, 0.0)}
    frame = f.Frame(nodes, tuple(f.Member(a + b, a, b, rectangle()) for a, b in ("AB", "BC", "CD")))
    pins = [f.Support(node, ("x", "y")) for node in "AD"]
    state = once(frame, build(frame), *pins, f.Apply((f.LineLoad("BC", (0.1,)),)))
    thrust = (200 * 0.1 * L**3 / 12 / EI) / ((2 * 200**3 / 3 + 200**2 * L) / EI + L / (E * AREA))
    assert state.reaction("A") == pytest.approx([thrust, 18.0, 0.0])


@pytest.mark.parametrize(("taper", "shape"), [("straight", lambda s: s), ("flat-end", lambda s: s * (2 - s))])
def test_haunched_cantilever_under_its_own_weight(taper, shape):
    frame = beam([0, L], rectangle(depth=60, axis=60), end_section=rectangle(axis=24), taper=taper)
    state = once(frame, *as_cantilever(frame), f.Weigh(("AB",)), divisions=40)

    def depth(x):
        return 60 - 36 * shape(x / L)

    def moment(x):
        return quad(lambda s: ELASTIC.unit_weight * 12 * depth(s) * (s - x), x, L)[0]

    assert state.displacement("B")[1] == pytest.approx(
        -quad(lambda x: moment(x) * (L - x) / (E * depth(x) ** 3), 0, L)[0], rel=1e-4
    )


def test_supports_are_moved_jacked_and_removed_and_loads_taken_off():
    frame = beam([0, L, 2 * L], rectangle())
    history = f.analyze_frame(
        frame,
        [
            f.Stage("settle", 28, (*on_rollers(frame), f.Move("B", "y", -0.5))),
            f.Stage("jack", 28, (f.Jack("B", "y", 10.0),)),
            f.Stage("load", 28, (uniform(frame, 0.1, "w"),)),
            f.Stage("strike", 28, (f.Support("B", ()),)),
            f.Stage("unload", 28, (f.Remove("w"),)),
        ],
    )
    spring = 6 * EI / L**3
    assert history["settle"].reaction("B")[1] == pytest.approx(-0.5 * spring)
    assert history["jack"].displacement("B")[1] == pytest.approx(10 / spring)
    assert history["load"].reaction("B")[1] == pytest.approx(10 + 1.25 * 0.1 * L)
    assert history["strike"].displacement("B")[1] == pytest.approx(-5 * 0.1 * (2 * L) ** 4 / (384 * EI))
    assert np.abs(history["unload"].displacements).max() < 1e-10


def test_a_hinge_locks_where_it_is_and_sheds_its_moment_when_released():
    frame = beam([0, L, 2 * L], rectangle())
    history = f.analyze_frame(
        frame,
        [
            f.Stage(
                "simple", 28, (*on_rollers(frame), f.Hinge("AB", "end"), f.Hinge("BC", "start"), uniform(frame, 0.1))
            ),
            f.Stage("lock", 28, (f.Hinge("AB", "end", True), f.Hinge("BC", "start", True), uniform(frame, 0.04))),
            f.Stage("release", 28, (f.Hinge("BC", "start"),)),
        ],
    )
    moments = [history[name].member("AB").moment[-1] for name in ("simple", "lock", "release")]
    assert moments == pytest.approx([0, -0.04 * L**2 / 8, 0], abs=1e-7)


@pytest.mark.parametrize("shored", [True, False])
def test_a_deck_on_a_steel_girder_given_by_properties(shored):
    steel, deck = Properties(40.0, 18.0, 9000.0), Outline.rectangle(90, 36, 44)
    parts = (f.Part("girder", f.Steel(), f.Block(steel, 0, 36)), f.Part("deck", ELASTIC, deck))
    frame = beam([0, L], f.Section(parts, 0.0))
    wet, hard = f.Weigh(("AB",), ("deck",)), f.Build(("AB",), ("deck",))
    erect = (f.Build(("AB",), ("girder",)), *on_rollers(frame)[1:])
    order = [erect, (hard,), (wet,)] if shored else [erect, (wet,), (hard,)]
    span = f.analyze_frame(frame, [f.Stage(str(n), 28, each) for n, each in enumerate(order)])["2"].member("AB")
    slab, moment = 720 * E / 29000, 720 * ELASTIC.unit_weight * L**2 / 8
    centroid = (40 * 18 + slab * 40) / (40 + slab)
    inertia = 9000 + 40 * (centroid - 18) ** 2 + slab * (64 / 12 + (40 - centroid) ** 2)
    assert span.at(span.part_stress("girder")[1], L / 2) == pytest.approx(
        moment * (centroid / inertia if shored else 18 / 9000)
    )


def test_a_temperature_gradient_gives_self_stress_and_continuity_moments():
    frame, points = beam([0, L, 2 * L], rectangle()), ((0.0, 46.0), (4.0, 12.0), (16.0, 0.0))
    heat = f.Apply(tuple(f.Temperature(name, 20.0, points) for name in ("AB", "BC")))
    state = once(frame, *on_rollers(frame), heat)

    def integral(power):
        return quad(
            lambda d: 6e-6 * E * 12 * np.interp(d, *np.transpose(points)) * (12 - d) ** power, 0, 24, points=(4, 16)
        )[0]

    span = state.member("AB")
    assert span.moment[-1] == pytest.approx(1.5 * integral(1))
    assert span.part_stress("beam")[0][0] == pytest.approx(-6e-6 * E * 46 + integral(0) / AREA + integral(1) / 1152)


def test_a_segment_built_on_the_tangent_follows_the_tip():
    frame = beam([0, L, 2 * L], rectangle())
    first = f.Stage("one", 28, (f.Build(("AB",)), f.Support("A", FIXED), f.Apply((f.NodeLoad("B", 1.0),))))
    for tangent, tip in ((False, 0.0), (True, -(L**3) / EI * (1 / 3 + 1 / 2))):
        state = f.analyze_frame(frame, [first, f.Stage("two", 28, (f.Build(("BC",), tangent=tangent),))])["two"]
        assert state.displacement("C")[1] == pytest.approx(tip, abs=1e-12)
        assert np.abs(state.member("BC").moment).max() < 1e-9


def test_a_long_cantilever_is_no_mechanism_but_three_hinges_in_line_are():
    nodes = {str(n): (10.0 * n, 0.0) for n in range(301)}
    frame = f.Frame(nodes, tuple(f.Member(f"m{n}", str(n), str(n + 1), rectangle()) for n in range(300)))
    state = once(frame, build(frame), f.Support("0", FIXED), f.Apply((f.NodeLoad("300", 0.01),)), divisions=2)
    assert state.displacement("300")[1] == pytest.approx(-0.01 * 3000**3 / (3 * EI), rel=1e-8)
    with pytest.raises(InputError, match='stage "only" the frame is a mechanism: node "120" is free to move in y'):
        once(frame, build(frame), f.Support("0", ("x", "y")), f.Support("300", ("x", "y")), f.Hinge("m120", "start"))


@pytest.mark.parametrize("axis", [0.0, 10.0, 24.0])
@pytest.mark.parametrize("lean", [0.0, 0.6])
def test_weight_acts_at_the_centroid_whatever_the_reference_axis(axis, lean):
    """A cantilever whose section is a trapezoid: A = 288, y = 10 and I = 12,672. N / A and M y / I at its foot."""
    section = f.Section((f.Part("beam", ELASTIC, Outline(((9.0, 0.0), (3.0, 24.0)))),), axis)
    rise = (1 - lean**2) ** 0.5
    frame = f.Frame({"A": (0, 0), "B": (600 * lean, 600 * rise)}, (f.Member("AB", "A", "B", section),))
    top, bottom = once(frame, *as_cantilever(frame), f.Weigh(("AB",))).member("AB").part_stress("beam")
    weight = 288 * 600 * ELASTIC.unit_weight
    direct, slope = -weight * rise / 288, weight * 300 * lean / 12_672
    assert (top[0], bottom[0]) == pytest.approx((direct + 14 * slope, direct - 10 * slope))


@pytest.mark.parametrize("increments", [1, 4])
def test_a_jack_keeps_its_force_however_the_load_is_stepped(increments):
    frame = beam([0, 240, 480], rectangle())
    jacked = f.Stage("jack", 28.0, (f.Jack("B", "y", 5.0), uniform(frame, 0.1)), increments)
    stages = [f.Stage("erect", 28.0, on_rollers(frame)), jacked, f.Stage("more", 28.0, (uniform(frame, 0.1),))]
    history = f.analyze_frame(frame, stages)
    assert [history[name].reaction("B")[1] for name in ("jack", "more")] == pytest.approx([5, 5 + 1.25 * 24])
