"""Dead and live load effects on each span, at its stations."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from spanwright.analysis.beam import Beam, carry_stepped, support_reactions
from spanwright.analysis.span import SpanLoad
from spanwright.girders.line import Dead, DeadLoad, GirderLine, Role, Span
from spanwright.girders.live import Engine, Pair, live_envelopes
from spanwright.numerics import Array, floats

ON_FINISHED_LINE = (Dead.LATE_DECK, Dead.COMPOSITE, Dead.WEARING_SURFACE)


@dataclass(frozen=True)
class Imposed:
    """What restraint adds at each station, as (greatest, least): four moments, and the shear at strength.

    Where the girders are joined before the deck is cast, `casting` is what they have on that day beyond the whole
    deck's moment, at the worst of the pour. `locked_in` is the part of the later moments that the bare girders took.
    """

    permanent: tuple[Array, ...]
    service: tuple[Array, ...]
    service3: tuple[Array, ...]
    strength: tuple[Array, ...]
    shear: tuple[Array, ...]
    casting: tuple[Array, ...] = ()
    locked_in: tuple[Array, ...] = ()


@dataclass(frozen=True)
class FutureLoad:
    """One load that may never be placed: on the finished line, and as the simple span would carry it."""

    group: Dead
    load: SpanLoad
    if_simple: SpanLoad


@dataclass(frozen=True)
class SpanDemands:
    """Loads on the finished line span between support centrelines, and the others between the bearings.

    `if_simple` holds the former as the simple span would carry them, where that is to be enveloped.
    Both include the `future` loads, which the extremes leave out wherever they relieve.
    Live pairs are (greatest, least).
    """

    line: GirderLine
    span: Span
    loads: Mapping[Dead, SpanLoad]
    if_simple: Mapping[Dead, SpanLoad]
    live_moments: Mapping[Role, Pair]
    live_shears: Mapping[Role, Pair]
    imposed: Imposed | None = None
    future: tuple[FutureLoad, ...] = ()

    @property
    def live_moment(self) -> Pair:
        return self.live_moments[Role.DESIGN]

    @property
    def live_shear(self) -> Pair:
        return self.live_shears[Role.DESIGN]

    def _x(self, name: Dead) -> Array:
        return self.span.on_beam if name in ON_FINISHED_LINE else self.span.within_bearings

    @cached_property
    def moments(self) -> dict[Dead, Array]:
        return {name: load.moment(self._x(name)) for name, load in self.loads.items()}

    @cached_property
    def shears(self) -> dict[Dead, Array]:
        """Just left of each station, then just right of it."""
        return {name: _both_sides(load, self._x(name)) for name, load in self.loads.items()}

    def extreme_moment(self, name: Dead, side: int) -> Array:
        """The greater (0) or lesser (1) of the continuous and the simple span's, with no relief from future loads."""
        future, x = [each for each in self.future if each.group is name], self.span.within_bearings
        moment = self.moments[name] - _relief(side, (each.load.moment(self.span.on_beam) for each in future))
        if name not in self.if_simple:
            return moment
        simple = self.if_simple[name].moment(x) - _relief(side, (each.if_simple.moment(x) for each in future))
        return _extreme(side, moment, simple)

    def extreme_shears(self, name: Dead, side: int) -> Array:
        future, x = [each for each in self.future if each.group is name], self.span.within_bearings
        shears = self.shears[name] - _relief(side, (_both_sides(each.load, self.span.on_beam) for each in future))
        if name not in self.if_simple:
            return shears
        simple = _both_sides(self.if_simple[name], x)
        return _extreme(side, shears, simple - _relief(side, (_both_sides(each.if_simple, x) for each in future)))

    @cached_property
    def future_moment(self) -> Array:
        return floats(sum((each.load.moment(self.span.on_beam) for each in self.future), np.zeros_like(self.span.x)))

    @cached_property
    def dead_moment(self) -> Array:
        return floats(sum(self.moments.values()))

    @property
    def release(self) -> SpanLoad:
        """The girder's weight as it lies on its ends, read between the bearings."""
        span, weight = self.span, self.line.girder_weight
        left, right = (weight * end * (span.girder_length - end) / 2 for end in span.projections)
        return SpanLoad.uniform(span.length, weight).with_end_moments(left, right)

    @cached_property
    def release_moment(self) -> Array:
        along = self.span.on_girder
        return self.line.girder_weight * along * (self.span.girder_length - along) / 2

    @cached_property
    def late_deck_between_pours(self) -> Array:
        """The second pour's moment where the first has not yet made the section composite."""
        span = self.span
        return self.moments[Dead.LATE_DECK] * span.between(span.pours[0], span.length - span.pours[1])

    @cached_property
    def composite_moment(self) -> Array:
        """The dead load moment that the composite section resists."""
        moment = floats(sum(self.moments[name] for name in ON_FINISHED_LINE))
        return moment - self.late_deck_between_pours if self.line.late_deck_on_girder else moment

    @cached_property
    def bare_moment(self) -> Array:
        return self.dead_moment - self.composite_moment

    @cached_property
    def dead_shears(self) -> Array:
        return floats(sum(self.shears.values()))

    @property
    def dead_shear(self) -> Array:
        """Under a point load, the side with the larger shear."""
        left, right = self.dead_shears
        return floats(np.where(np.abs(right) > np.abs(left) + 1e-9, right, left))


@dataclass(frozen=True)
class DeadReactions:
    """At each support: DC and DW."""

    components: Array
    wearing_surface: Array


@dataclass(frozen=True)
class Demands:
    """In `least_reactions`, a future load counts only where it lifts."""

    spans: tuple[SpanDemands, ...]
    dead_reactions: Array
    live_reactions: Mapping[Role, Pair]
    least_reactions: DeadReactions


def compute_demands(line: GirderLine, engine: Engine | None = None) -> Demands:
    """With a `MomentsOnly` engine, live shears and reactions are left as zero."""
    by_span = [_dead_loads(line, span) for span in line.spans]
    for name in ON_FINISHED_LINE:
        free = [loads[name] for loads in by_span]
        wet = name is Dead.LATE_DECK and line.late_deck_on_girder
        continuous = (
            carry_stepped(free, [_while_wet(line, span) for span in line.spans]) if wet else line.beam.carry(free)
        )
        for loads, carried in zip(by_span, continuous, strict=True):
            loads[name] = carried
    if line.joined_under_wet_deck:
        for loads, ends in zip(by_span, pairwise(wet_deck_moments(line).tolist()), strict=True):
            loads[Dead.DECK] = loads[Dead.DECK].with_end_moments(*ends)
    reactions = floats(sum(support_reactions([loads[name] for loads in by_span]) for name in Dead))
    live = live_envelopes(line, engine)
    future = [_future_load(line, load) for load in line.dead_loads if load.future]
    spans, start = [], 0
    for span, loads in zip(line.spans, by_span, strict=True):
        # What lies beyond a bearing goes straight to the support: the girder's end, and the deck over the pier.
        beyond = line.girder_weight * floats(span.projections) + line.deck.weight * floats(span.offsets)
        reactions[span.number - 1 : span.number + 1] += beyond
        own = slice(start, start + len(span.x))
        start = own.stop
        groups = (Dead.COMPOSITE, Dead.WEARING_SURFACE) if line.also_simple else ()
        spans.append(
            SpanDemands(
                line,
                span,
                loads,
                {name: _users_loads(line, span, name, simple=True) for name in groups},
                {role: (each.moment[0][own], each.moment[1][own]) for role, each in live.items()},
                {role: (each.shear[0][own], each.shear[1][own]) for role, each in live.items()},
                future=tuple(by_number[span.number - 1] for by_number in future),
            )
        )
    wearing = support_reactions([loads[Dead.WEARING_SURFACE] for loads in by_span])
    least = {Dead.COMPOSITE: reactions - wearing, Dead.WEARING_SURFACE: wearing}
    for by_number in future:
        group = by_number[0].group
        least[group] = least[group] - np.maximum(support_reactions([each.load for each in by_number]), 0.0)
    return Demands(
        tuple(spans),
        reactions,
        {role: each.reaction for role, each in live.items()},
        DeadReactions(least[Dead.COMPOSITE], least[Dead.WEARING_SURFACE]),
    )


def _future_load(line: GirderLine, load: DeadLoad) -> list[FutureLoad]:
    """What this one load does to each span."""
    carried = line.beam.carry([_on_span([load], span, simple=False) for span in line.spans])
    return [
        FutureLoad(load.group, continuous, _on_span([load], span, simple=True))
        for span, continuous in zip(line.spans, carried, strict=True)
    ]


def _relief(side: int, effects: Iterable[Array]) -> Array:
    """The sum of the effects that work against this side of an envelope."""
    return floats(sum(_extreme(1 - side, effect, np.zeros_like(effect)) for effect in effects))


def wet_deck_beam(line: GirderLine) -> Beam:
    """The bare girders, continuous, with the spans between their bearings."""
    lengths = tuple(span.length for span in line.spans)
    return Beam(lengths, tuple(span.modulus * line.shape.properties.inertia for span in line.spans))


def wet_deck_moments(line: GirderLine) -> Array:
    """At each support once the whole deck is poured, if the bare girders are continuous."""
    beam = wet_deck_beam(line)
    return beam.support_moments([SpanLoad.uniform(length, line.deck.weight) for length in beam.lengths])


def _while_wet(line: GirderLine, span: Span) -> list[tuple[float, float]]:
    """Lengths and stiffnesses while the second pour is wet: composite over the piers only."""
    composite, bare = span.modulus * span.composite.inertia, span.modulus * line.shape.properties.inertia
    return [(span.pours[0], composite), (span.length - sum(span.pours), bare), (span.pours[1], composite)]


def _both_sides(load: SpanLoad, x: Array) -> Array:
    left = load.shear(x, -1)
    return floats([left, load.shear(x, 1) if load.points else left])


def _extreme(side: int, one: Array, other: Array) -> Array:
    return np.minimum(one, other) if side else np.maximum(one, other)


def _dead_loads(line: GirderLine, span: Span) -> dict[Dead, SpanLoad]:
    length, weight = span.length, line.deck.weight
    if any(span.pours):
        start, end = span.pours[0], length - span.pours[1]
        deck = SpanLoad(length, patches=((0.0, start, weight), (end, length, weight)))
        late_deck = SpanLoad(length, patches=((start, end, weight),))
    else:
        deck, late_deck = SpanLoad.uniform(length, weight), SpanLoad(span.beam_length)
    if line.smear_diaphragms:
        diaphragms = SpanLoad.uniform(length, span.diaphragms * line.diaphragm_weight / length)
    else:
        bay = length / (span.diaphragms + 1)
        diaphragms = SpanLoad(length, tuple((bay * (n + 1), line.diaphragm_weight) for n in range(span.diaphragms)))
    return {
        Dead.GIRDER: SpanLoad.uniform(length, line.girder_weight),
        Dead.DECK: deck,
        Dead.DIAPHRAGMS: diaphragms,
        Dead.ON_GIRDER: _users_loads(line, span, Dead.ON_GIRDER, simple=True),
        Dead.LATE_DECK: late_deck,
        Dead.COMPOSITE: _users_loads(line, span, Dead.COMPOSITE, simple=False),
        Dead.WEARING_SURFACE: _users_loads(line, span, Dead.WEARING_SURFACE, simple=False),
    }


def _users_loads(line: GirderLine, span: Span, group: Dead, simple: bool) -> SpanLoad:
    return _on_span([load for load in line.dead_loads if load.group is group], span, simple)


def _on_span(listed: Iterable[DeadLoad], span: Span, simple: bool) -> SpanLoad:
    length, start = (span.length, span.offsets[0]) if simple else (span.beam_length, 0.0)
    loads = [load for load in listed if span.number in load.spans]
    points = tuple((min(max(load.at - start, 0.0), length), load.point) for load in loads if load.point)
    uniform = sum(load.uniform for load in loads)
    return SpanLoad(length, points, ((0.0, length, uniform),) if uniform else ())
