"""Tendons, against closed forms."""

import math

import numpy as np
import pytest

from spanwright.analysis import frame as f
from spanwright.analysis.tendons import stress_tendon
from spanwright.sections.outline import Outline
from tests.analysis.frame.models import AGEING, E, as_cantilever, beam, end_forces, on_rollers, once, rectangle

LENGTH, FORCE, STIFFNESS, DECAY = 1800.0, 400.0, 2 * 28_500.0, 0.2 * 0.5 / 1800 + 4e-5
ALONG = np.linspace(0, LENGTH, 2001)


def pulled(end, anchor_set):
    return stress_tendon(ALONG, 0.5 * ALONG / LENGTH, FORCE, STIFFNESS, f.Jacking(end, 0.2, 4e-5, anchor_set))


def test_anchor_set_and_elongation_under_uniform_friction():
    force, (pull,) = pulled("start", 0.25)
    reach = -math.log(1 - math.sqrt(0.25 * STIFFNESS * DECAY / FORCE)) / DECAY
    assert force == pytest.approx(FORCE * np.exp(-DECAY * (reach + np.abs(ALONG - reach))), rel=1e-6)
    assert pull.set_length == pytest.approx(reach, abs=1.0)
    assert pull.elongation == pytest.approx(FORCE * (1 - math.exp(-DECAY * LENGTH)) / (DECAY * STIFFNESS))
    assert pulled("end", 0.25)[0] == pytest.approx(force[::-1])


def test_anchor_set_that_reaches_the_far_end():
    force, _ = pulled("start", 3.0)
    remaining = FORCE * (1 - math.exp(-DECAY * LENGTH)) / DECAY - 3.0 * STIFFNESS
    assert force == pytest.approx(remaining * DECAY / math.expm1(DECAY * LENGTH) * np.exp(DECAY * ALONG), rel=1e-6)


def test_jacking_both_ends():
    force, pulls = pulled("both", 0.0)
    assert force == pytest.approx(FORCE * np.exp(-DECAY * np.minimum(ALONG, LENGTH - ALONG)))
    whole = 2 * FORCE * (1 - math.exp(-DECAY * LENGTH / 2)) / (DECAY * STIFFNESS)
    assert sum(pull.elongation for pull in pulls) == pytest.approx(whole)


def test_a_short_tendon_keeps_only_the_force_of_the_jack_that_is_seated_last():
    """The closed form for a set that reaches the far end, from the second jack."""
    force, (_, second) = pulled("both", 3.0)
    remaining = FORCE * (1 - math.exp(-DECAY * LENGTH)) / DECAY - 3.0 * STIFFNESS
    at_anchor = remaining * DECAY / math.expm1(DECAY * LENGTH)
    assert force == pytest.approx(at_anchor * np.exp(DECAY * (LENGTH - ALONG)), rel=1e-6)
    assert (second.seated_force, second.elongation) == pytest.approx((at_anchor, 3.0), rel=1e-6)


@pytest.mark.parametrize("anchor_set", [0.1, 0.25, 0.5, 0.8, 1.2, 1.6, 3.0])
def test_two_jacks_leave_a_force_that_friction_and_the_elongations_allow(anchor_set):
    """Compatibility: the steel keeps both elongations less both sets. Statics: only friction changes the force."""
    force, pulls = pulled("both", anchor_set)
    stretch = (force[1:] + force[:-1]) @ np.diff(ALONG) / (2 * STIFFNESS)
    assert stretch == pytest.approx(sum(pull.elongation for pull in pulls) - 2 * anchor_set)
    assert np.abs(np.diff(np.log(force)) / np.diff(ALONG)).max() <= DECAY * (1 + 1e-6)
    assert force[-1] == pytest.approx(pulls[1].seated_force)


def test_secondary_moment_and_friction_at_a_kink():
    """One parabola in each of two spans: the balancing load gives P times the sag at the pier."""
    profile = f.Profile((0.0, 720.0, 1440.0), (0.0, 0.0, 0.0), (8.0, 8.0))

    def stressed(friction):
        tendon = f.Tendon("t", ("AB", "BC"), profile, 2.0, FORCE, f.Jacking(friction=friction))
        frame = beam([0, 720, 1440], rectangle(), [tendon])
        return once(frame, *on_rollers(frame), f.Stress("t"), net_concrete=False)

    # The force along the axis is P cos(slope), and the moment weighs that by x² (L - x).
    slope = 4 * 8 / 720
    assert stressed(0.0).member("AB").moment[-1] == pytest.approx(FORCE * 8 * (1 - slope**2 / 10), rel=1e-5)
    at, force = stressed(0.25).tendon_force("t")
    turns = np.array([2, 4, 6]) * math.atan(slope)
    assert [*force[at == 720], force[-1]] == pytest.approx(FORCE * np.exp(-0.25 * turns))


def test_pretensioning_shortens_elastically_and_builds_up_over_the_transfer_length():
    strand = f.Tendon("p", ("AB",), f.Profile((0.0, 400.0), (8.0, 8.0)), 1.0, 200.0, transfer_length=30.0)
    frame = beam([0, 400], rectangle(), [strand])
    span = once(frame, *on_rollers(frame), f.Stress("p"), net_concrete=False).member("AB")
    stress = span.layer_stress("p")
    assert span.at(stress, 200) == pytest.approx(200 / (1 + 28_500 / E * (1 / 288 + 64 / 13824)))
    assert stress[0] == 0 and span.at(stress, 30) == pytest.approx(span.at(stress, 200))


def test_a_duct_is_open_until_it_is_grouted():
    tendon = f.Tendon("t", ("AB",), f.Profile((0.0, 400.0), (0.0, 0.0)), 2.0, FORCE, f.Jacking(), duct_area=8.0)
    frame = beam([0, 400], rectangle(), [tendon])
    half = f.Apply((f.PointLoad("AB", 200.0, 100.0, "axial"),))
    stages = [
        f.Stage("stress", 28, (*as_cantilever(frame), f.Stress("t", grout=False))),
        f.Stage("loose", 28, (half,)),
        f.Stage("grout", 28, (f.Grout("t"),)),
        f.Stage("bonded", 28, (end_forces(100.0, 0.0),)),
    ]
    history = f.analyze_frame(frame, stages)
    stressed, loose, _, bonded = (stage.after.tendon_force("t")[1] for stage in history.stages)
    assert history["stress"].member("AB").part_stress("beam")[0] == pytest.approx(-FORCE / 280)
    assert loose - stressed == pytest.approx(50 * STIFFNESS / (STIFFNESS + 280 * E))
    assert bonded - loose == pytest.approx(100 * STIFFNESS / (STIFFNESS + 286 * E))


def test_a_deck_stressed_alone_leaves_its_girder_unstressed_until_it_creeps():
    deck = f.Part("deck", AGEING, Outline.rectangle(50, 24, 32))
    tendon = f.Tendon("t", ("AB",), f.Profile((0.0, 400.0), (-15.0, -15.0)), 2.0, FORCE, f.Jacking())
    frame = beam([0, 400], f.Section((*rectangle().parts, deck), 12.0), [tendon])
    stages = [
        f.Stage("girder", 28, (f.Build(("AB",), ("beam",)), as_cantilever(frame)[1])),
        f.Stage("deck", 28, (f.Build(("AB",)), f.Stress("t", alone=True))),
        f.Stage("later", 100),
    ]
    history = f.analyze_frame(frame, stages, f.Settings(net_concrete=False))
    span = history["deck"].member("AB")
    assert span.part_stress("deck")[1] == pytest.approx(-FORCE / 400 - FORCE * 1 / (50 * 64 / 6))
    assert np.abs(span.part_stress("beam")).max() < 1e-9
    assert history["later"].member("AB").part_stress("beam")[0].max() < -0.5
