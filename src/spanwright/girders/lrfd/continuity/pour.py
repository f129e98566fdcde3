"""The wet deck on bare girders that are joined, as one pour advances from either end of the line."""

from functools import lru_cache

import numpy as np

from spanwright.analysis.beam import Beam
from spanwright.analysis.span import SpanLoad
from spanwright.girders.demands import wet_deck_beam
from spanwright.girders.line import GirderLine, Span
from spanwright.numerics import Array, floats
from spanwright.specs.lrfd.continuity import CONSTRUCTION_LOAD

# Whole spans are the worst for a pier, but part of a span can be for a section near one.
_STEPS_IN_A_SPAN = 20


def at_supports(line: GirderLine) -> Array:
    """As (state of the pour, support). The bare line and the whole deck are among the states."""
    return line.deck.weight * _from_either_end(_from_the_left(wet_deck_beam(line)))


def in_span(line: GirderLine, span: Span) -> Array:
    """As (state of the pour, station)."""
    ends = _from_the_left(wet_deck_beam(line))[:, span.number - 1 : span.number + 1]
    x, length = span.within_bearings, span.length
    steps = np.arange(len(ends))[:, None] - (span.number - 1) * _STEPS_IN_A_SPAN
    covered = length * np.clip(steps / _STEPS_IN_A_SPAN, 0.0, 1.0)
    simple = covered * (1 - covered / length / 2) * x - (x**2 - np.maximum(x - covered, 0.0) ** 2) / 2
    return line.deck.weight * _from_either_end(simple + ends @ floats([1 - x / length, x / length]))


def construction_load(line: GirderLine, pier: int) -> tuple[float, float]:
    """The greatest and the least moment at a pier, with the load on whichever spans add."""
    by_span = np.diff(_from_the_left(wet_deck_beam(line))[::_STEPS_IN_A_SPAN, pier])
    moments = CONSTRUCTION_LOAD * line.deck.share * by_span
    return float(moments.clip(min=0).sum()), float(moments.clip(max=0).sum())


def _from_either_end(from_the_left: Array) -> Array:
    """A pour from the right covers what one from the left has yet to."""
    return np.concatenate([from_the_left, from_the_left[-1] - from_the_left])


@lru_cache
def _from_the_left(beam: Beam) -> Array:
    """The support moments under a unit load, at each step from none of the line to all of it."""
    kinks = [np.zeros(len(beam.lengths) + 1)]
    for index, (length, stiffness) in enumerate(zip(beam.lengths, beam.stiffness, strict=True)):
        behind = kinks[-1]
        for front in np.linspace(0, length, _STEPS_IN_A_SPAN + 1)[1:].tolist():
            kink = behind.copy()
            kink[index : index + 2] += SpanLoad(length, patches=((0.0, front, 1.0),)).end_rotations(stiffness)
            kinks.append(kink)
    return floats(kinks) @ beam.closing_moments.T
