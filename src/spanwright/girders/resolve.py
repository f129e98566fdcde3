"""From a project and a specification to a girder line."""

from dataclasses import dataclass, replace

from spanwright.errors import InputError
from spanwright.girders.line import DeadLoad, Deck, GirderLine, Span
from spanwright.girders.live import support_lengths
from spanwright.girders.resolve_loads import given_lanes, resolve_dead_loads, resolve_live_load, resolve_model
from spanwright.girders.resolve_section import (
    NORMAL_WEIGHT,
    concrete_mix,
    resolve_deck,
    resolve_grids,
    resolve_shape,
    resolve_strand,
)
from spanwright.project.inputs import Inputs
from spanwright.sections.properties import combine
from spanwright.sections.shapes import Shape
from spanwright.specs.spec import CrossSection, GirderStiffness, Lanes, LiveModel, Spec, diaphragm_weight
from spanwright.units import FOOT, Kind, Note

_DEFAULT_POUR_SHARE = 0.1
_DEFAULT_GIRDERS = 5
_DEFAULT_BARRIER = 1.5 * FOOT
_ASSUMED_STRENGTH = 6.0


def resolve_line(inputs: Inputs, spec: Spec, warnings: list[Note], position: int | None = None) -> GirderLine:
    """`position` counts girders from the edge. Without it, an interior line is the second girder."""
    project = inputs.project
    for key in ("format", "kind", "spec"):
        inputs.record(key, inputs.given(key))
    if "title" in project.model_fields_set:
        inputs.record("title", project.title)
    inputs.take("units", "us")
    lengths = inputs.take("bridge.spans", project.bridge.spans, Kind.DISTANCE)
    continuity = _continuity(inputs, spec)
    counts = _diaphragm_counts(inputs, spec)
    across, share = _cross_section(inputs, spec, position, any(counts))
    shape = resolve_shape(inputs, warnings)
    if across.spacing < 2 * max(x for x, _ in shape.outline.half) - 1e-6:
        raise InputError("is less than the girder's width, so the girders would overlap.", ("bridge", "spacing"))
    strand = resolve_strand(inputs, spec.defaults, warnings)
    deck = resolve_deck(inputs, spec, shape, share)
    unit_weight = inputs.take("girder.unit_weight", NORMAL_WEIGHT, Kind.UNIT_WEIGHT)
    mix = concrete_mix(inputs, spec, "girder", unit_weight)
    weight = diaphragm_weight(shape, across.spacing, NORMAL_WEIGHT) / (2 if across.exterior else 1)
    smeared = False
    if any(counts):
        weight = inputs.take("diaphragms.weight", weight, Kind.FORCE)
        smeared = (
            inputs.take("diaphragms.model", "smeared" if spec.defaults.smear_diaphragms else "points") == "smeared"
        )

    continuous = continuity != "none"
    model = resolve_model(inputs, spec, lengths, continuous)
    dead_loads = resolve_dead_loads(inputs, lengths, across)
    builder = _SpanBuilder(inputs, spec, shape, deck, across, model, continuity, dead_loads, smeared, mix, warnings)
    spans = tuple(builder.span(index, count) for index, count in enumerate(counts))
    if project.strand.hold_down_from_end is None:
        distances = tuple(span.hold_downs[0] + span.projections[0] for span in spans)
        inputs.record("strand.hold_down_from_end", distances, Kind.DISTANCE, default=True)
    piers = zip(support_lengths(lengths)[1:], spans, spans[1:], strict=False) if continuous else ()
    pier_lanes = tuple(builder.lanes(length, (left.modulus + right.modulus) / 2) for length, left, right in piers)
    grids = resolve_grids(inputs, shape, strand, warnings)
    if spec.scope.modern_practice and inputs.take("strand.fill", "centre") == "outside":
        grids = tuple(replace(grid, from_outside=True) for grid in grids)
    partial = continuity == "partial-dead-load"
    return GirderLine(
        spec=spec,
        shape=shape,
        unit_weight=unit_weight,
        plain_weight=mix[0],
        aggregate_factor=mix[1],
        strand=strand,
        grids=grids,
        deck=deck,
        across=across,
        spans=spans,
        continuity=continuity,
        late_deck_on_girder=partial and inputs.take("criteria.late_deck_on", "composite") == "girder",
        also_simple=continuous and spec.scope.pier_details and inputs.take("criteria.envelope_simple_span", False),
        diaphragm_weight=weight,
        smear_diaphragms=smeared,
        dead_loads=dead_loads,
        live_load=resolve_live_load(inputs, spec, model, across, pier_lanes, warnings),
    )


def table_indices(inputs: Inputs, name: str, count: int) -> list[int | None]:
    """Which `[[name]]` table describes each of `count` members: none, one for all, or one each."""
    given = len(inputs.given(name))
    if given and not count:
        raise InputError(f"The bridge has no continuous {name}. Remove this table.", (name,))
    if given not in (0, 1, count):
        raise InputError(f"There are {given} [[{name}]] tables. Give one for all, or {count}: one each.", (name,))
    return [index % given if given else None for index in range(count)]


def girder_stiffness(shape: Shape, deck: Deck, modulus: float) -> GirderStiffness:
    return GirderStiffness(shape.properties, deck.thickness, deck.middle, modulus / deck.modulus)


def girder_count(inputs: Inputs) -> int:
    return inputs.take("bridge.girders", _DEFAULT_GIRDERS)


def _continuity(inputs: Inputs, spec: Spec) -> str:
    several, allowed = len(inputs.project.bridge.spans) > 1, spec.scope.continuities
    continuity = inputs.take("bridge.continuity", "live-load" if several and "live-load" in allowed else "none")
    if several and continuity not in allowed:
        choices = " or ".join(f'"{name}"' for name in allowed)
        problem = f'is not covered by {spec.name}. Write {choices} here, or use spec = "thd-1974".'
        raise InputError(problem, ("bridge", "continuity"))
    return continuity if several else "none"


def _diaphragm_counts(inputs: Inputs, spec: Spec) -> list[int]:
    counts = [spec.diaphragm_count(length) for length in inputs.project.bridge.spans]
    given = inputs.take("diaphragms.count", counts[0] if len(set(counts)) == 1 else tuple(counts))
    return [given] * len(counts) if isinstance(given, int) else counts


def _cross_section(inputs: Inputs, spec: Spec, position: int | None, diaphragms: bool) -> tuple[CrossSection, float]:
    """The girder's place, and the width of deck that it carries."""
    project, bridge, whole = inputs.project, inputs.project.bridge, spec.scope.whole_cross_section
    spacing = inputs.take("bridge.spacing", bridge.spacing, Kind.DISTANCE)
    line = inputs.take("bridge.line", "interior")
    position = position or (1 if line == "exterior" else 2)
    shared = line == "all" or any(load.rail is not None or load.pressure is not None for load in project.dead_loads)
    if not (whole or shared or position == 1):
        return CrossSection(spacing, position, _DEFAULT_GIRDERS, spacing / 2), spacing
    if bridge.roadway_width and not bridge.girders:
        raise InputError("Missing. It is needed with roadway_width to place the curb.", ("bridge", "girders"))
    girders = girder_count(inputs)
    if girders == 2 and position > 1:
        raise InputError('leaves no interior girder. Write line = "exterior".', ("bridge", "girders"))
    overhang = inputs.take("bridge.overhang", spacing / 2, Kind.DISTANCE)
    between = (girders - 1) * spacing
    roadway = inputs.take("bridge.roadway_width", between + 2 * (overhang - _DEFAULT_BARRIER * whole), Kind.DISTANCE)
    if roadway > between + 2 * overhang + 1e-6:
        raise InputError("is wider than the deck. Check girders and overhang.", ("bridge", "roadway_width"))
    if roadway <= 0:
        raise InputError("leaves no roadway between the rails. Check it, girders and overhang.", ("bridge", "spacing"))
    across = CrossSection(spacing, position, girders, (roadway - between) / 2)
    if whole:
        rigid = across.exterior and inputs.take("criteria.rigid_section", diaphragms)
        across = replace(across, skew=abs(inputs.take("bridge.skew", 0.0, Kind.ANGLE)), rigid=rigid)
    return across, spacing / 2 + overhang if across.exterior else spacing


@dataclass(frozen=True)
class _SpanBuilder:
    inputs: Inputs
    spec: Spec
    shape: Shape
    deck: Deck
    across: CrossSection
    model: LiveModel
    continuity: str
    dead_loads: tuple[DeadLoad, ...]
    smeared: bool
    mix: tuple[float, float]
    warnings: list[Note]

    def span(self, index: int, diaphragms: int) -> Span:
        inputs, lengths = self.inputs, self.inputs.project.bridge.spans
        continuous = self.continuity != "none"
        joined = (continuous and index > 0, continuous and index < len(lengths) - 1)
        offset = 0.0
        if continuous and self.spec.scope.pier_details:
            offset = inputs.take("bridge.bearing_offset", 0.0, Kind.DIMENSION)
        length = lengths[index] - offset * sum(joined)
        if length < lengths[index] / 2:
            raise InputError(f"takes up more than half of span {index + 1}.", ("bridge", "bearing_offset"))
        offsets = (offset * joined[0], offset * joined[1])
        # A girder cannot reach past the centreline of a pier.
        projection = inputs.take("girder.end_projection", 0.0, Kind.DIMENSION)
        left, right = (min(projection, offset) if at_pier else projection for at_pier in joined)
        loads = [load for load in self.dead_loads if load.point and index + 1 in load.spans]
        points = [min(max(load.at - offsets[0], 0.0), length) for load in loads]
        points += [] if self.smeared else [length * (n + 1) / (diaphragms + 1) for n in range(diaphragms)]
        pour = self._pour(index, sum(joined)) if self.continuity == "partial-dead-load" else 0.0
        modulus = self._modulus(index)
        return Span(
            number=index + 1,
            length=length,
            projections=(left, right),
            hold_downs=self._hold_downs(index, length, (left, right)),
            modulus=modulus,
            composite=combine([self.shape.properties, self.deck.transformed(modulus)]),
            diaphragms=diaphragms,
            point_loads_at=tuple(points),
            pours=(pour * joined[0], pour * joined[1]),
            joined=joined,
            offsets=offsets,
            lanes=self.lanes(length, modulus),
        )

    def lanes(self, length: float, modulus: float) -> Lanes:
        girder = girder_stiffness(self.shape, self.deck, modulus)
        lanes = given_lanes(self.inputs, self.spec.distribution(self.across, girder, length, self.model))
        self.warnings.extend(lanes.warnings)
        return lanes

    def _modulus(self, index: int) -> float:
        inputs, project = self.inputs, self.inputs.project
        table = table_indices(inputs, "span", len(project.bridge.spans))[index]
        if table is not None and project.span[table].modulus:
            return inputs.take(("span", table, "modulus"), 0.0, Kind.STRESS)
        if project.girder.modulus or self.spec.defaults.concrete_modulus:
            return inputs.take("girder.modulus", self.spec.defaults.concrete_modulus or 0.0, Kind.STRESS)
        strength = None if table is None else project.span[table].fc
        if strength is None:
            return inputs.take("girder.modulus", self.spec.concrete_modulus(_ASSUMED_STRENGTH, *self.mix), Kind.STRESS)
        return inputs.take(
            ("span", table or 0, "modulus"), self.spec.concrete_modulus(strength, *self.mix), Kind.STRESS
        )

    def _hold_downs(self, index: int, length: float, projections: tuple[float, float]) -> tuple[float, float]:
        if self.inputs.project.strand.hold_down_from_end is None:
            offset, doubts = self.spec.hold_down_from_midspan(length)
            self.warnings.extend(doubts)
            return length / 2 - offset, length / 2 + offset
        distance = self.inputs.take("strand.hold_down_from_end", 0.0, Kind.DISTANCE)
        left, right = distance - projections[0], length + projections[1] - distance
        if min(left, length - right) < 1 or max(left, length - right) > length / 2 + 1e-6:
            raise InputError(
                f"must lie between the bearing and the middle of span {index + 1}.", ("strand", "hold_down_from_end")
            )
        return min(left, length / 2), max(right, length / 2)

    def _pour(self, index: int, piers: int) -> float:
        """How far the first pour reaches into a span from each of its piers."""
        length = self.inputs.project.bridge.spans[index]
        self.inputs.take("deck.continuity_pour", "a tenth of each span, each side of a pier", Kind.DISTANCE)
        given = self.inputs.project.deck.continuity_pour
        reach = given / 2 if given else _DEFAULT_POUR_SHARE * length
        if reach * piers > length + 1e-6:
            raise InputError(
                f"covers more than all of span {index + 1}. Half of it lies on each side of a pier.",
                ("deck", "continuity_pour"),
            )
        return reach
