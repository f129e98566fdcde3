"""Envelopes of moment, shear and reaction, each with its concurrent action and load position."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from spanwright.analysis import influence
from spanwright.analysis.beam import Beam
from spanwright.analysis.influence import InfluenceLines
from spanwright.analysis.placement import SENSES, Placement, place_points, place_uniform
from spanwright.analysis.trains import Train, place_train
from spanwright.numerics import Array, Indices

# Lines are taken a batch at a time, to keep the arrays small whatever the bridge and the train.
_AXLE_PAIRS_PER_BATCH = 4_000
_MOST_LINES_PER_BATCH = 200
_BEAMS_KEPT = 4
_MOMENT, _SHEAR, _REACTION = range(3)
# Under an influence line of moment, in square inches: more than round-off leaves at a point of inflection.
_NO_AREA = 1e-3


@dataclass(frozen=True)
class Loading:
    """Loads that act together: a train, a uniform load where it adds, and a lane's concentrated load.

    With `second_point_for_hogging`, negative moment takes a second concentrated load in another span.
    With `over_piers`, the train is placed only for reactions, and for hogging where a load on every span hogs.
    """

    name: str
    train: Train | None = None
    uniform: float = 0.0
    point_for_moment: float = 0.0
    point_for_shear: float = 0.0
    second_point_for_hogging: bool = False
    over_piers: bool = False


@dataclass(frozen=True)
class Extreme:
    """One side of an envelope. The concurrent action is shear for a moment, and otherwise moment.

    `points` holds each section's (place, force) rows, and `patches` its (start, end, intensity) rows.
    """

    value: Array
    concurrent: Array
    points: Array
    patches: Array

    def __getitem__(self, sections: slice | Indices) -> "Extreme":
        return Extreme(self.value[sections], self.concurrent[sections], self.points[sections], self.patches[sections])


@dataclass(frozen=True)
class Envelopes:
    """Each is the pair (greatest, least)."""

    moment: tuple[Extreme, Extreme]
    shear: tuple[Extreme, Extreme]
    reaction: tuple[Extreme, Extreme]


def envelopes(beam: Beam, span: Indices, x: Array, loading: Loading) -> Envelopes:
    """Extremes at the sections `x` of `span`, and at every support."""
    return envelopes_of(beam, span, x, [loading])[0]


def envelopes_of(
    beam: Beam, span: Indices, x: Array, loadings: Sequence[Loading], moments_only: bool = False
) -> list[Envelopes]:
    """The envelopes of several loadings, which share their influence lines.

    `moments_only` is several times quicker, and leaves zero for shears, reactions and concurrent actions.
    """
    if moments_only:
        lines = influence.moment_lines(beam, span, x).trimmed()
        nothing = [(_nothing(count), _nothing(count)) for count in (len(x), len(beam.supports))]
        return [Envelopes(pair, *nothing) for pair in _extremes(lines, None, np.full(len(x), _MOMENT), loadings)]
    support = np.arange(len(beam.supports))
    support_span, support_x = influence.support_sections(beam, support)
    moment = influence.moment_lines(beam, np.append(span, support_span), np.append(x, support_x))
    count = len(x)
    at_sections, shear = moment[np.arange(count)], influence.shear_lines(beam, span, x)
    lines = influence.join(at_sections, shear, influence.reaction_lines(beam, support)).trimmed()
    companions = influence.join(shear, moment).trimmed()
    action = np.repeat([_MOMENT, _SHEAR, _REACTION], [count, count, len(support)])
    actions = (slice(count), slice(count, 2 * count), slice(2 * count, None))
    return [
        Envelopes(*((greatest[rows], least[rows]) for rows in actions))
        for greatest, least in _extremes(lines, companions, action, loadings)
    ]


class KeptEnvelopes:
    """Gives what `envelopes_of` does, but places the loads only once for each section of the last few beams."""

    def __init__(self) -> None:
        self._kept: dict[tuple[Beam, tuple[Loading, ...]], tuple[dict[tuple[int, float], int], list[Envelopes]]] = {}

    def __call__(self, beam: Beam, span: Indices, x: Array, loadings: Sequence[Loading]) -> list[Envelopes]:
        key = beam, tuple(loadings)
        rows, known = self._kept.pop(key, ({}, []))
        sections = list(zip(span.tolist(), x.tolist(), strict=True))
        if new := [section for section in dict.fromkeys(sections) if section not in rows]:
            spans, places = zip(*new, strict=True)
            found = envelopes_of(beam, np.array(spans), np.array(places), loadings)
            known = [_extended(*pair) for pair in zip(known, found, strict=True)] if known else found
            rows |= {section: row for row, section in enumerate(new, start=len(rows))}
        self._kept[key] = rows, known
        if len(self._kept) > _BEAMS_KEPT:
            del self._kept[next(iter(self._kept))]
        wanted = np.array([rows[section] for section in sections])
        return [
            Envelopes(
                (each.moment[0][wanted], each.moment[1][wanted]),
                (each.shear[0][wanted], each.shear[1][wanted]),
                each.reaction,
            )
            for each in known
        ]


def _extended(known: Envelopes, more: Envelopes) -> Envelopes:
    def both(first: tuple[Extreme, Extreme], second: tuple[Extreme, Extreme]) -> tuple[Extreme, Extreme]:
        return _joined([first[0], second[0]]), _joined([first[1], second[1]])

    return Envelopes(both(known.moment, more.moment), both(known.shear, more.shear), known.reaction)


def _nothing(count: int) -> Extreme:
    return Extreme(np.zeros(count), np.zeros(count), np.zeros((count, 0, 2)), np.zeros((count, 0, 3)))


def _extremes(
    lines: InfluenceLines, companions: InfluenceLines | None, action: Indices, loadings: Sequence[Loading]
) -> list[tuple[Extreme, Extreme]]:
    axles = max((len(loading.train.axles) for loading in loadings if loading.train), default=1)
    size = int(np.clip(_AXLE_PAIRS_PER_BATCH // axles**2, 2, _MOST_LINES_PER_BATCH))
    by_batch = [
        _Batch(lines[rows], companions[rows] if companions else None, action[rows]).extremes(loadings)
        for rows in np.array_split(np.arange(len(action)), -(-len(action) // size))
    ]
    sides = (map(_joined, zip(*parts, strict=True)) for parts in zip(*by_batch, strict=True))
    return [(greatest, least) for greatest, least in sides]


class _Batch:
    def __init__(self, lines: InfluenceLines, companions: InfluenceLines | None, action: Indices) -> None:
        self._lines, self._companions, self._action = lines, companions, action
        self._is_moment = action == _MOMENT
        self._uniform: dict[float, list[Placement]] = {}

    def extremes(self, loadings: Sequence[Loading]) -> list[list[Extreme]]:
        return [[self._extreme(side) for side in zip(*self._parts(loading), strict=True)] for loading in loadings]

    def _parts(self, loading: Loading) -> list[list[Placement]]:
        lines, parts = self._lines, []
        if loading.train and loading.over_piers:
            parts.append([self._over_piers(loading.train, sense) for sense in SENSES])
        elif loading.train:
            parts.append(place_train(lines, loading.train))
        if loading.uniform:
            if loading.uniform not in self._uniform:
                self._uniform[loading.uniform] = place_uniform(lines, loading.uniform)
            parts.append(self._uniform[loading.uniform])
        if loading.point_for_moment or loading.point_for_shear:
            force = np.where(self._is_moment, loading.point_for_moment, loading.point_for_shear)
            second = force * self._is_moment * loading.second_point_for_hogging
            parts.append([place_points(lines, sense, force, second * (sense < 0)) for sense in SENSES])
        return parts or [[Placement.of(np.zeros(len(self._is_moment)))] * len(SENSES)]

    def _over_piers(self, train: Train, sense: float) -> Placement:
        hogs = self._is_moment & (self._lines.areas_before[:, -1] < _NO_AREA)
        rows, count = np.flatnonzero((self._action == _REACTION) | (hogs & (sense < 0))), len(hogs)
        whole = Placement(
            np.zeros(count), np.zeros((2, count, len(train.axles))), np.zeros((3, count, int(bool(train.trailing))))
        )
        if rows.size:
            (placed,) = place_train(self._lines[rows], train, (sense,))
            whole.effect[rows], whole.points[:, rows], whole.patches[:, rows] = (
                placed.effect,
                placed.points,
                placed.patches,
            )
        return whole

    def _extreme(self, parts: Sequence[Placement]) -> Extreme:
        placed = sum(parts[1:], parts[0])
        points, patches = (loads.transpose(1, 2, 0) for loads in (placed.points, placed.patches))
        concurrent = placed.effect_on(self._companions) if self._companions else np.zeros_like(placed.effect)
        return Extreme(placed.effect, concurrent, points, patches)


def _joined(batches: Sequence[Extreme]) -> Extreme:
    if len(batches) == 1:
        return batches[0]
    most = max(part.patches.shape[1] for part in batches)
    return Extreme(
        np.concatenate([part.value for part in batches]),
        np.concatenate([part.concurrent for part in batches]),
        np.concatenate([part.points for part in batches]),
        np.concatenate([np.pad(part.patches, ((0, 0), (0, most - part.patches.shape[1]), (0, 0))) for part in batches]),
    )
