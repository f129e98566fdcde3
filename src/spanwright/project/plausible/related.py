"""Values that are each plausible, but improbable together. The bounds are judgment, and no specification's limits."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from spanwright.errors import Key, key_text
from spanwright.materials.concrete import modulus_by_weight
from spanwright.specs.lrfd import concrete
from spanwright.specs.lrfd.distribution import design_lanes
from spanwright.units import FOOT, PCF, Kind, Note, Quantity, note

if TYPE_CHECKING:
    from spanwright.project.box_cost.schema import BoxCostProject
    from spanwright.project.frame.schema import FrameProject
    from spanwright.project.plates.schema import PlatesProject
    from spanwright.project.schema import Project
    from spanwright.project.segmental.schema import SegmentalProject

_ROUNDING = 1.001
_NORMAL_WEIGHT = 150 * PCF
_STEEL_IN_CONCRETE = 5 * PCF
_MOST_STEEL_IN_CONCRETE = 20 * PCF
# A given modulus, over what the codes' formulas give.
_MODULUS_RATIO = (0.7, 1.3)
_LEAST_RELEASE_SHARE = 0.39
_LEAST_SPAN_RATIO = 0.2
_BOX_SPAN_TO_DEPTH = (8.0, 35.0)
_WIDEST_BOX_EDGE = 5 * FOOT
_NARROWEST_LANE = 9 * FOOT
_MOST_EFFECTIVE_SHARE = 0.92
_LEAST_TENDON_SHARE = 0.35
# A pier's radius of gyration, over the side of a square of its area. That of the square itself is 0.29.
_PIER_GYRATION = (0.05, 2.0)


def doubt(key: Key, template: str, **values: Quantity | Note | str | int) -> Note:
    """A warning that starts with its key."""
    return note("{key}: " + template, key=key_text(key), **values)


def modulus_against_strength(
    key: Key, modulus: float | None, strength: float | None, unit_weight: float | None
) -> Iterator[Note]:
    if not (modulus and strength):
        return
    plain = (unit_weight or _NORMAL_WEIGHT) - _STEEL_IN_CONCRETE
    if plain <= 0:
        return
    low, high = sorted((modulus_by_weight(strength, plain), concrete.modulus(strength, plain, 1.0)))
    if not _MODULUS_RATIO[0] * low <= modulus <= _MODULUS_RATIO[1] * high:
        yield doubt(
            key,
            "{modulus} does not suit concrete of {strength} and this weight, which has about {usual}. Check both.",
            modulus=Quantity(modulus, Kind.STRESS),
            strength=Quantity(strength, Kind.STRESS),
            usual=Quantity(round((low + high) / 2, -2), Kind.STRESS),
        )


def in_girder(project: "Project") -> Iterator[Note]:
    girder, deck = project.girder, project.deck
    yield from modulus_against_strength(("deck", "modulus"), deck.modulus, deck.fc, deck.unit_weight)
    for name, table in (("girder", girder), ("deck", deck)):
        steel = (table.unit_weight or _NORMAL_WEIGHT) - (table.plain_unit_weight or 0.0)
        if table.plain_unit_weight and not -0.01 * PCF <= steel <= _MOST_STEEL_IN_CONCRETE * _ROUNDING:
            yield doubt(
                (name, "plain_unit_weight"),
                "{plain} should be a little under {name}.unit_weight, {whole}, which includes the steel.",
                name=name,
                plain=Quantity(table.plain_unit_weight, Kind.UNIT_WEIGHT),
                whole=Quantity(table.unit_weight or _NORMAL_WEIGHT, Kind.UNIT_WEIGHT),
            )
    if girder.modulus and (girder.release_modulus or 0.0) > girder.modulus * _ROUNDING:
        yield doubt(("girder", "release_modulus"), "It is more than girder.modulus, but concrete stiffens with age.")
    for index, span in enumerate(project.span):
        yield from modulus_against_strength(("span", index, "modulus"), span.modulus, span.fc, girder.unit_weight)
        # The Texas procedures let the two strengths drift far apart.
        if project.spec.startswith("lrfd") and span.fci and span.fc and span.fci < _LEAST_RELEASE_SHARE * span.fc:
            share = Quantity(round(span.fci / span.fc, 2), Kind.PERCENT)
            yield doubt(("span", index, "fci"), "It is only {share} of fc. Check both.", share=share)
        if span.fc and (deck.fc or 0.0) > span.fc * _ROUNDING:
            yield doubt(("deck", "fc"), "The deck is stronger than the girder. Check that the two are not swapped.")
    if project.bridge.continuity != "none":
        yield from _neighboring_spans(project.bridge.spans)


def in_box(project: "SegmentalProject | BoxCostProject") -> Iterator[Note]:
    """What the two kinds of box girder project share."""
    bridge, mix = project.bridge, project.concrete
    yield from modulus_against_strength(("concrete", "modulus"), mix.modulus, mix.fc or 6.0, mix.unit_weight)
    yield from _neighboring_spans(bridge.spans)
    roadway = bridge.roadway_width or bridge.width - 2 * FOOT
    if (edge := (bridge.width - roadway) / 2) > _WIDEST_BOX_EDGE * _ROUNDING:
        yield doubt(
            ("bridge", "roadway_width"),
            "It leaves {edge} at each edge of the deck with no live load. Give the whole width between curbs.",
            edge=Quantity(edge, Kind.DISTANCE),
        )
    if bridge.lanes and (bridge.lanes < design_lanes(roadway) or bridge.lanes * _NARROWEST_LANE > roadway * _ROUNDING):
        yield doubt(
            ("bridge", "lanes"),
            "A roadway of {roadway} has {usual} design lanes, not {given}.",
            roadway=Quantity(roadway, Kind.DISTANCE),
            usual=design_lanes(roadway),
            given=bridge.lanes,
        )


def in_segmental(project: "SegmentalProject") -> Iterator[Note]:
    yield from in_box(project)
    section, tendons, piers = project.section, project.tendons, project.piers
    name = "pier_depth" if section.pier_depth else "depth"
    yield from _box_depth(("section", name), section.pier_depth or section.depth, max(project.bridge.spans))
    if (section.overhang_tip or 0.0) > (section.overhang_root or math.inf) * _ROUNDING:
        yield doubt(("section", "overhang_tip"), "It is thicker than overhang_root. Check that they are not swapped.")
    if (tendons.effective_stress or 0.0) > _MOST_EFFECTIVE_SHARE * (tendons.jacking_stress or math.inf):
        yield doubt(("tendons", "effective_stress"), "It is so near jacking_stress that it allows almost no loss.")
    if piers and not _PIER_GYRATION[0] <= math.sqrt(piers.inertia) / piers.area <= _PIER_GYRATION[1]:
        yield doubt(("piers", "inertia"), "It does not suit columns of piers.area. Check both, and their units.")


def in_plates(project: "PlatesProject") -> Iterator[Note]:
    mix = project.concrete
    yield from modulus_against_strength(("concrete", "modulus"), mix.modulus, mix.fc, mix.unit_weight)
    if project.box and max(project.bridge.spans) > _BOX_SPAN_TO_DEPTH[1] * project.box.depth:
        yield from _box_depth(("box", "depth"), project.box.depth, max(project.bridge.spans))


def in_frame(project: "FrameProject") -> Iterator[Note]:
    for index, mix in enumerate(project.concrete):
        key: Key = ("concrete", index)
        yield from modulus_against_strength((*key, "modulus"), mix.modulus, mix.fc, mix.unit_weight)
        if mix.fc and (mix.fci or 0.0) > mix.fc * _ROUNDING:
            yield doubt((*key, "fci"), "It is more than fc, but concrete gains strength with age.")
        if mix.fc and (mix.tensile_strength or 0.0) > mix.fc / 5:
            yield doubt((*key, "tensile_strength"), "It is over a fifth of fc. About a tenth is usual.")
        if any(later.age > earlier.age and later.modulus < earlier.modulus for earlier, later in pairwise(mix.moduli)):
            yield doubt((*key, "moduli"), "The modulus falls with age. Check the order of the values.")
    slack = [
        index
        for index, tendon in enumerate(project.tendon)
        if tendon.force and tendon.force < _LEAST_TENDON_SHARE * tendon.area * (tendon.strength or 270.0)
    ]
    for index in slack[:1]:
        stress = Quantity((project.tendon[index].force or 0.0) / project.tendon[index].area, Kind.STRESS)
        yield doubt(("tendon", index, "force"), "It stresses the tendon's area to only {stress}.", stress=stress)


def _neighboring_spans(spans: tuple[float, ...]) -> Iterator[Note]:
    for index, pair in enumerate(pairwise(spans)):
        if min(pair) < _LEAST_SPAN_RATIO * max(pair):
            yield doubt(
                ("bridge", "spans", index + pair.index(min(pair))),
                "{short} is very short beside a span of {long}. Check both.",
                short=Quantity(min(pair), Kind.DISTANCE),
                long=Quantity(max(pair), Kind.DISTANCE),
            )


def _box_depth(key: Key, depth: float, span: float) -> Iterator[Note]:
    least, most = _BOX_SPAN_TO_DEPTH
    if not least <= span / depth <= most:
        text = f"The longest span is {span / depth:.1f} times this depth, where {least:g} to {most:g} is usual."
        yield doubt(key, text + " Check it and bridge.spans.")
