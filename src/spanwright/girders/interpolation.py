"""A span's load effects at closer stations than those at which the live load was placed."""

from dataclasses import replace

import numpy as np

from spanwright.girders.demands import Imposed, SpanDemands
from spanwright.girders.line import Span
from spanwright.girders.live import LiveEffect, Pair
from spanwright.numerics import Array, floats


def interpolated(demands: SpanDemands, span: Span) -> SpanDemands:
    """At the stations of `span`, which include the known ones. Dead loads are exact; the rest is interpolated."""
    curve = _Curve(demands.span.x, span.x)

    def effect(known: LiveEffect) -> LiveEffect:
        return replace(known[curve.nearest], value=curve.through(known.value))

    def pair(known: Pair) -> Pair:
        return effect(known[0]), effect(known[1])

    imposed = demands.imposed
    if imposed:
        imposed = Imposed(**{name: tuple(map(curve.through, sides)) for name, sides in vars(imposed).items()})
    return replace(
        demands,
        span=span,
        live_moments={role: pair(known) for role, known in demands.live_moments.items()},
        live_shears={role: pair(known) for role, known in demands.live_shears.items()},
        imposed=imposed,
    )


class _Curve:
    """A parabola in each interval. It takes the lesser curvature of its ends, so a kink or a jump does not spread."""

    def __init__(self, known: Array, wanted: Array) -> None:
        self._known = known
        self._interval = np.clip(np.searchsorted(known, wanted, side="right") - 1, 0, len(known) - 2)
        self._past_start = wanted - known[self._interval]
        self._short_of_end = known[self._interval + 1] - wanted
        self.nearest = self._interval + (self._short_of_end < self._past_start)

    def through(self, values: Array) -> Array:
        slopes = np.diff(values) / np.diff(self._known)
        bends = np.pad(np.diff(slopes) / (self._known[2:] - self._known[:-2]), 1, mode="edge")
        before, after = bends[:-1], bends[1:]
        bend = np.where(before * after > 0, np.where(np.abs(before) < np.abs(after), before, after), 0.0)
        slope = slopes[self._interval] - bend[self._interval] * self._short_of_end
        return floats(values[self._interval] + slope * self._past_start)
