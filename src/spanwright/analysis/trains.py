"""Exact extremes under a train of axles.

Between two positions that put an axle on an edge of the influence line, the effect is one polynomial
in the train's position, so its extremes are found from the roots of its slope.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanwright.analysis import polynomials
from spanwright.analysis.influence import InfluenceLines
from spanwright.analysis.placement import SENSES, Placement
from spanwright.numerics import Array, Indices, floats

# Spans searched on each side of the section. With fewer, a Cooper train usually needs a second search.
_FIRST_REACH = 4


@dataclass(frozen=True)
class Train:
    """Axles from front to back. It runs both ways.

    `stretch` is (which gap, its greatest length) for a gap that may lengthen, as on an HS truck.
    `trailing` is (gap, intensity) for an unbroken uniform load behind the last axle.
    With `only_adding`, an axle that would relieve the effect is left off.
    """

    axles: tuple[float, ...]
    gaps: tuple[float, ...]
    stretch: tuple[int, float] | None = None
    trailing: tuple[float, float] | None = None
    only_adding: bool = False

    def __post_init__(self) -> None:
        if self.stretch and self.trailing:
            raise ValueError("A train has a gap that stretches or a trailing load, not both.")

    def setbacks(self, stretched: bool = False) -> Array:
        """Distance of each axle behind the first."""
        gaps = list(self.gaps)
        if stretched and self.stretch:
            gaps[self.stretch[0]] = self.stretch[1]
        return np.concatenate([[0.0], np.cumsum(gaps)])

    @property
    def symmetric(self) -> bool:
        """Whether it is the same in both directions."""
        stretches_evenly = not self.stretch or 2 * self.stretch[0] == len(self.gaps) - 1
        return stretches_evenly and not self.trailing and (self.axles, self.gaps) == (self.axles[::-1], self.gaps[::-1])

    @property
    def length(self) -> float:
        return float(self.setbacks(stretched=True)[-1]) + (self.trailing[0] if self.trailing else 0.0)


@dataclass(frozen=True)
class _Best:
    """Per line: the effect, and the place of each axle."""

    effect: Array
    places: Array
    heading: Array


def place_train(lines: InfluenceLines, train: Train, senses: Sequence[float] = SENSES) -> list[Placement]:
    """The train's position for the greatest effect on each line, then for the least; or for these `senses`.

    Influence dies away from span to span. The search covers the nearest spans, and widens for each line
    until no position farther off could do better, so the cost per line does not grow with the bridge.
    """
    if train.only_adding:
        return [_place_adding(lines.adding(sense), train, sense) for sense in senses]
    bests = _widening_search(lines, train, _FIRST_REACH, senses)
    return [_placement(lines, train, sense, best) for sense, best in zip(senses, bests, strict=True)]


def _place_adding(lines: InfluenceLines, train: Train, sense: float) -> Placement:
    placed = _placement(lines, train, sense, _widening_search(lines, train, _FIRST_REACH, (sense,))[0])
    place, force = placed.points
    force *= np.abs(lines.ordinates(place - 1e-7)) + np.abs(lines.ordinates(place + 1e-7)) > 0
    return placed


def _widening_search(lines: InfluenceLines, train: Train, reach: int, senses: Sequence[float]) -> list[_Best]:
    pieces = lines.lengths.shape[1]
    count = min(2 * reach + 2, pieces)
    first = np.clip(lines.home - reach, 0, pieces - count)
    bests = _search(lines, first, count, train, senses)
    if count == pieces:
        return bests
    beaten = [
        sense * best.effect < _bound_beyond(lines, first, count, train, sense)
        for sense, best in zip(senses, bests, strict=True)
    ]
    rows = np.flatnonzero(np.any(beaten, axis=0))
    if rows.size:
        for best, wider in zip(bests, _widening_search(lines[rows], train, 2 * reach, senses), strict=True):
            best.effect[rows], best.places[rows], best.heading[rows] = (
                wider.effect,
                wider.places,
                wider.heading,
            )
    return bests


def _search(lines: InfluenceLines, first: Indices, count: int, train: Train, senses: Sequence[float]) -> list[_Best]:
    near = lines if count == lines.lengths.shape[1] else lines.window(first, count)
    rows = np.arange(len(first))
    headings = floats([1.0] if train.symmetric else [1.0, -1.0])
    setbacks = floats([train.setbacks(stretched) for stretched in ((False, True) if train.stretch else (False,))])
    offsets = (-headings[:, None, None] * setbacks).reshape(-1, len(train.axles))
    fronts, effects = _critical_positions(near, floats(train.axles), offsets, train, headings.repeat(len(setbacks)))
    if train.trailing:
        areas = lines.areas_before
        behind = floats([areas[rows, first], areas[:, -1] - areas[rows, first + count]])
        effects += train.trailing[1] * behind.T[:, :, None]
    free = _free_gap(near, train, train.stretch, headings, senses) if train.stretch else []
    ways, bests = np.arange(len(offsets)), []
    for number, sense in enumerate(senses):
        best = rows[:, None], ways, (sense * effects).argmax(axis=2)
        found = [effects[best], fronts[best][:, :, None] + offsets]
        # As (line, heading, gap), then by axle for the places.
        found = [each.reshape(len(rows), len(headings), -1, *each.shape[2:]) for each in found]
        if free:
            found = [
                np.concatenate([each, more[:, :, None]], 2) for each, more in zip(found, free[number], strict=True)
            ]
        bests.append(_best_of(found[0], found[1], headings, sense))
    return bests


def _critical_positions(
    lines: InfluenceLines, axles: Array, offsets: Array, train: Train, headings: Array
) -> tuple[Array, Array]:
    """Positions of the front that include every extreme, in order, and the effects there, as (line, way, candidate).

    Each way that the axles can stand has a row of `offsets` and a heading.
    """
    count, ways = len(lines.edges), len(offsets)
    tail = -headings[:, None] * train.length if train.trailing else np.zeros((ways, 0))
    marks = np.concatenate([offsets, tail], axis=1)
    breaks = np.sort((lines.edges[:, None, :, None] - marks[:, None]).reshape(count, ways, -1), axis=2)
    start, length = breaks[..., :-1], breaks[..., 1:] - breaks[..., :-1]
    middle = start + length / 2

    cubics, origin, _ = lines.local((middle[..., None] + offsets[:, None]).reshape(count, -1))
    along = (start[..., None] + offsets[:, None]).reshape(count, -1) - origin
    effect = (polynomials.shifted(cubics, along).reshape(-1, len(axles)) @ axles).reshape(-1, *start.shape)
    if train.trailing:
        cubics, origin, edge = lines.local((middle + tail).reshape(count, -1))
        area = polynomials.shifted(polynomials.antiderivative(cubics), (start + tail).reshape(count, -1) - origin)
        area[0] += np.take_along_axis(lines.areas_before, edge, axis=1)
        area = area.reshape(-1, *start.shape) * headings[:, None]
        area[0] += lines.areas_before[:, -1:, None] * (headings[:, None] < 0)
        effect = np.concatenate([effect, np.zeros_like(effect[:1])]) + train.trailing[1] * area
    points, values = polynomials.critical_points(effect, length)
    fronts, effects = (each.transpose(1, 2, 3, 0).reshape(count, ways, -1) for each in (start + points, values))
    return fronts, effects


def _free_gap(
    lines: InfluenceLines, train: Train, stretch: tuple[int, float], headings: Array, senses: Sequence[float]
) -> list[tuple[Array, Array]]:
    """With the gap between its limits, the axles on each side of it stand at an extreme of their own.

    For each sense, the effect as (line, heading), and the axles' places.
    """
    gap, longest = stretch
    axles, setbacks, count = floats(train.axles), train.setbacks(), len(lines.edges)
    ahead, behind = (-headings[:, None] * (each - each[0]) for each in (setbacks[: gap + 1], setbacks[gap + 1 :]))
    groups = [
        [each.reshape(count * len(headings), -1) for each in _critical_positions(lines, *group, train, headings)]
        for group in ((axles[: gap + 1], ahead), (axles[gap + 1 :], behind))
    ]
    rows, bests = np.arange(count * len(headings)), []
    heading, ahead, behind = (each[rows % len(headings)] for each in (headings, ahead, behind))
    for sense in senses:
        (fronts, front_gains), (rears, rear_gains) = (_peaks(places, sense * effects) for places, effects in groups)
        opening = heading[:, None, None] * ((fronts + ahead[:, -1:])[:, :, None] - rears[:, None, :])
        fits = (opening >= train.gaps[gap]) & (opening <= longest)
        gains = np.where(fits, front_gains[:, :, None] + rear_gains[:, None, :], -np.inf).reshape(len(rows), -1)
        front, rear = np.divmod(gains.argmax(axis=1), rears.shape[1])
        places = np.hstack([fronts[rows, front, None] + ahead, rears[rows, rear, None] + behind])
        effect = sense * np.maximum(gains.max(axis=1), 0.0)
        bests.append((effect.reshape(count, -1), places.reshape(count, len(headings), -1)))
    return bests


def _peaks(places: Array, gains: Array) -> tuple[Array, Array]:
    """Only the local peaks of each line, and none where the axles have no effect: a limit of the gap does as well."""
    padded = np.pad(gains, ((0, 0), (1, 1)), constant_values=-np.inf)
    peak = (gains >= np.maximum(padded[:, :-2], padded[:, 2:]) - 1e-9) & (gains != 0)
    # Pieces of no length repeat a position many times over.
    peak[:, 1:] &= ~(peak[:, :-1] & (np.abs(np.diff(places)) < 1e-9) & (np.abs(np.diff(gains)) < 1e-12))
    kept = np.argsort(~peak, axis=1, kind="stable")[:, : max(peak.sum(axis=1).max(), 1)]
    return np.take_along_axis(places, kept, 1), np.take_along_axis(np.where(peak, gains, -np.inf), kept, 1)


def _best_of(effects: Array, places: Array, headings: Array, sense: float) -> _Best:
    """The first of (line, heading, gap) to reach the extreme, so that round-off does not choose between equals."""
    gains = sense * effects.reshape(len(effects), -1)
    peak = gains.max(axis=1, keepdims=True)
    heading, gap = np.divmod((gains >= peak - 1e-13 * np.abs(peak)).argmax(axis=1), effects.shape[2])
    choice = np.arange(len(gains)), heading, gap
    return _Best(effects[choice], places[choice], headings[heading])


def _bound_beyond(lines: InfluenceLines, first: Indices, count: int, train: Train, sense: float) -> Array:
    """No position with an axle outside the searched pieces gives more than this."""
    rows = np.arange(len(first))
    left = np.where(first > 0, lines.edges[rows, first] + train.length, -np.inf)
    right = np.where(first + count < lines.lengths.shape[1], lines.edges[rows, first + count] - train.length, np.inf)
    far = (lines.edges[:, :-1] < left[:, None]) | (lines.edges[:, 1:] > right[:, None])
    ordinates = lines.extremes[1]
    bound = sum(train.axles) * np.maximum((sense * ordinates).max(axis=0) * far, 0.0).max(axis=1)
    if train.trailing:
        uncertain = (np.abs(ordinates).max(axis=0) * lines.lengths * far).sum(axis=1)
        bound += train.trailing[1] * (np.maximum(sense * lines.areas_before[:, -1], 0.0) + uncertain)
    return floats(bound * (1 - 1e-12) - 1e-9)


def _placement(lines: InfluenceLines, train: Train, sense: float, best: _Best) -> Placement:
    """A train that can only relieve a line stays off the bridge."""
    adds = (sense * best.effect > 1e-9)[:, None]
    points = np.stack([best.places, adds * floats(train.axles)])
    patches = None
    if train.trailing:
        start, end = lines.edges[:, :1], lines.edges[:, -1:]
        heading = best.heading[:, None]
        tail = np.clip(best.places[:, :1] - heading * train.length, start, end)
        covered = np.where(heading > 0, [start, tail], [tail, end])
        patches = np.concatenate([covered, [adds * train.trailing[1]]])
    return Placement.of(np.where(adds[:, 0], best.effect, 0.0), points, patches)
