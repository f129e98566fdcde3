"""Moments from a temperature gradient and from the settlement of supports."""

from collections.abc import Sequence

import numpy as np

from spanwright.analysis.beam import Beam
from spanwright.girders.line import GirderLine, Span
from spanwright.girders.restraint.closing import closed
from spanwright.numerics import Array, floats
from spanwright.sections.thermal import Heated, heated

Profile = Sequence[tuple[float, float]]


def heated_span(line: GirderLine, span: Span, profile: Profile, expansion: float) -> Heated:
    """The profile is of (depth below the top of the structural deck, rise)."""
    deck = line.deck
    parts = [(line.shape.outline, span.modulus), *((outline, deck.modulus) for outline in deck.outlines(deck.width))]
    depths, rises = floats(profile)[::-1].T
    return heated(parts, span.composite, span.modulus, deck.top - depths, expansion * rises)


def heated_girder(line: GirderLine, span: Span, profile: Profile, expansion: float) -> Heated:
    """Before there is a deck, the sun is on the girder's own top."""
    shape = line.shape
    depths, rises = floats(profile)[::-1].T
    parts = [(shape.outline, span.modulus)]
    return heated(parts, shape.properties, span.modulus, shape.depth - depths, expansion * rises)


def bare_beam(line: GirderLine) -> Beam:
    """The joined girders with no deck."""
    return Beam(line.beam.lengths, tuple(span.modulus * line.shape.properties.inertia for span in line.spans))


def gradient_moments(beam: Beam, sections: Sequence[Heated]) -> Array:
    """At each support. Left free, each span would hog under the moment that holds its section."""
    turns = -floats([each.moment for each in sections]) * floats(beam.lengths) / 2 / floats(beam.stiffness)
    return floats(closed(beam, np.repeat(turns[:, None, None], 2, axis=2))[0])


def settlement_moments(beam: Beam, settlements: Array) -> Array:
    """Elastic, as (case, support), for downward movements given in the same way."""
    chords = np.diff(settlements, axis=1).T / floats(beam.lengths)[:, None]
    return closed(beam, np.stack([chords, -chords], axis=2))
