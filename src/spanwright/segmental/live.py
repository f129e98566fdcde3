"""Live load on a girder of varying stiffness, from influence lines with an ordinate every foot.

Each line has an ordinate at its own section, and axles are whole feet apart, so one can always stand there.
"""

from dataclasses import dataclass

import numpy as np

from spanwright.analysis.envelopes import Loading
from spanwright.analysis.trains import Train
from spanwright.numerics import Array, Mask, floats
from spanwright.segmental.girder import Girder
from spanwright.units import FOOT

SENSES = floats([1.0, -1.0])[:, None]
_ROUND_OFF = 1e-9


@dataclass(frozen=True)
class Live:
    """Over the whole width. Each array has two rows: the greatest, and the least.

    `web_shear` has `web_lanes`: every lane, with no reduction (Report 121-3 4.8.10). `twisting` has the magnitudes of
    one lane's shear, or of its torque over its eccentricity if that is more. `reaction` is by support.
    `deflection` is downward, near the middle of each span. All but `static_moment` include impact.
    """

    moment: Array
    static_moment: Array
    shear: Array
    web_shear: Array
    deflection: Array
    lanes: float
    web_lanes: float
    twisting: Array
    reaction: Array


class _Lines:
    """`gain` is the ordinate in the sense sought; `area` its integral where that is positive."""

    def __init__(self, ordinates: Array, spans: Array, other_side: Array | float = 0.0) -> None:
        self.gain, self._spans = ordinates, spans
        self.area = FOOT * (np.maximum(ordinates, 0).sum(axis=1) + other_side)

    def effects(self, loading: Loading, point: float, second: bool) -> tuple[Array, Array]:
        """Of the axles, and of the lane."""
        lane = loading.uniform * self.area
        if point:
            peak = self.gain.argmax(axis=1)[:, None]
            elsewhere = self._spans != np.take_along_axis(self._spans, peak, 1)
            lane = lane + point * (self.gain.max(axis=1) + second * (self.gain * elsewhere).max(axis=1))
        return self._train(loading.train) if loading.train else 0 * lane, lane

    def _train(self, train: Train) -> Array:
        gain = np.maximum(self.gain, 0) if train.only_adding else self.gain
        behind = np.rint(np.append(0.0, np.cumsum(train.gaps)) / FOOT).astype(int)
        split, slack = len(behind), 0
        if train.stretch:
            split, slack = train.stretch[0] + 1, round((train.stretch[1] - train.gaps[train.stretch[0]]) / FOOT)
        best = np.zeros(len(gain))
        for way in (gain, gain[:, ::-1]):
            groups = np.zeros((2, len(way), way.shape[1] + behind[-1]))
            for index, (axle, shift) in enumerate(zip(train.axles, behind, strict=True)):
                groups[int(index >= split), :, shift : shift + way.shape[1]] += axle * way
            rear, reach = groups[1], 0
            while reach < slack:
                step = min(reach + 1, slack - reach)
                rear[:, step:] = np.maximum(rear[:, step:], rear[:, :-step])
                reach += step
            best = np.maximum(best, (groups[0] + rear).max(axis=1))
        return best


def live_load(girder: Girder) -> Live:
    bridge, rules = girder.bridge, girder.bridge.rules
    model, count = bridge.loads.live, bridge.loads.lanes
    lanes = max(loaded * rules.presence(loaded) for loaded in range(1, count + 1))
    found = _influence(girder)
    moment = found.moment

    def worst(lines: _Lines, loadings: tuple[Loading, ...], impact: Array, action: str) -> Array:
        effects = [np.zeros(len(lines.area))]
        for loading in loadings:
            point = loading.point_for_shear if action == "shear" else loading.point_for_moment
            axles, lane = lines.effects(loading, point, action == "hogging" and loading.second_point_for_hogging)
            effects.append(floats([axles + lane, axles * (1 + impact) + lane * (1 + impact * rules.impact_on_lanes)]))
        return floats(np.maximum.reduce(np.broadcast_arrays(np.zeros((2, 1)), *effects)))

    spans = floats(bridge.spans)
    own = floats([rules.impact(span) for span in spans])
    impact = own[girder.span]
    pier = np.clip(girder.span + (girder.share > 0.5), 1, max(len(spans) - 1, 1))
    at_supports = floats([rules.impact(spans[max(at - 1, 0) : at + 1].mean()) for at in range(len(spans) + 1)])
    over_pier = at_supports[pier]
    hogging = worst(moment[1], model.loadings, over_pier, "hogging")
    near_pier = _between_contraflexures(girder)
    hogging = np.maximum(hogging, near_pier * worst(moment[1], model.over_piers, over_pier, "hogging"))
    moments = SENSES * np.stack([worst(moment[0], model.loadings, impact, "sagging"), hogging], axis=1)
    shears = floats([worst(lines, model.loadings, impact, "shear")[1] for lines in found.shear])
    torques = floats([worst(lines, model.loadings, impact, "shear")[1] for lines in found.torque])
    reactions = floats([worst(lines, model.loadings, at_supports, "shear")[1] for lines in found.reaction])
    two_trucks = floats([worst(lines, model.over_piers, at_supports, "shear")[1] for lines in found.reaction])
    reactions[:, 1:-1] = np.maximum(reactions, two_trucks)[:, 1:-1]
    web_lanes = max(count, lanes)
    return Live(
        moment=lanes * moments[1],
        static_moment=lanes * moments[0],
        shear=lanes * SENSES * shears,
        web_shear=web_lanes * SENSES * shears,
        deflection=lanes * worst(found.deflection, model.loadings, own, "sagging")[1],
        lanes=lanes,
        web_lanes=web_lanes,
        twisting=np.maximum(shears, torques),
        reaction=lanes * SENSES * reactions,
    )


def _between_contraflexures(girder: Girder) -> Mask:
    """Where a uniform load hogs, and on to the next station, so that the edge of that length is covered."""
    moment = girder.carry(np.ones_like(girder.x)).moment
    by_element = (moment < -_ROUND_OFF * np.abs(moment).max()).reshape(-1, 3)
    near = by_element.copy()
    near[:, 1:] |= by_element[:, :-1]
    near[:, :-1] |= by_element[:, 1:]
    return np.asarray(near.ravel())


@dataclass(frozen=True)
class _Influence:
    """Each list has the lines for the greatest effect, and then for the least."""

    moment: list[_Lines]
    shear: list[_Lines]
    torque: list[_Lines]
    reaction: list[_Lines]
    deflection: _Lines


def _influence(girder: Girder) -> _Influence:
    supports, x, rows = girder.bridge.supports, girder.x[:, None], np.arange(len(girder.x))
    own = (x[:, 0] / FOOT).astype(int) + 1
    z = x + FOOT * (np.arange(int(supports[-1] / FOOT) + 3) - own[:, None])
    spans = floats(np.searchsorted(supports, z))
    table = np.union1d(np.arange(0, supports[-1], FOOT / 2), supports)
    # By reciprocity, a load turns the end of a span as far as a unit moment there deflects the load's place.
    ends = girder.between(girder.finished @ -girder.deflection(girder.shapes / girder.stiffness), table)
    left, right = np.zeros((2, *z.shape))
    for span in range(len(girder.first)):
        mine = girder.span == span
        left[mine], right[mine] = (np.interp(z[mine], table, ends[2 * span + end], 0, 0) for end in (0, 1))
    share, length = girder.share[:, None], girder.span_length[:, None]
    load = share + (z - x) / length
    inside = (load > -1e-9) & (load < 1 + 1e-9)
    moment = inside * length * np.minimum(load * (1 - share), share * (1 - load)) + left + share * (right - left)
    # Twist is held at every support, so the torque from an eccentric load runs as the shear in a simple span does.
    torque = inside * ((z >= x) - load)
    shear = torque + (right - left) / length

    def stepped(lines: Array) -> list[_Lines]:
        """At its own section a line steps by one. Each sense takes the side that adds."""
        after, both = lines[rows, own], []
        for sense, here, there in ((1, after, after - 1), (-1, after - 1, after)):
            gain = sense * lines
            gain[rows, own] = sense * here
            both.append(_Lines(gain, spans, (np.maximum(sense * there, 0) - np.maximum(sense * here, 0)) / 2))
        return both

    reaction = girder.reactions(shear.T).T
    # A load right over the far end is in no span's shear. Over either end, a line stops short.
    reaction[-1, own[-1]] = 1.0
    ends_half = np.zeros(len(reaction))
    ends_half[[0, -1]] = -0.5
    reactions = [_Lines(reaction, 0 * reaction, ends_half), _Lines(-reaction, 0 * reaction)]
    middle = floats(np.eye(len(girder.first)))[:, girder.span] * girder.span_length
    simple = middle * np.minimum(girder.share, 1 - girder.share) / 2
    bent = simple + girder.restraint(simple / girder.stiffness).moment
    places = np.arange(0, supports[-1], FOOT)
    sag = -girder.between(girder.deflection(bent / girder.stiffness), places)
    moments = [_Lines(moment, spans), _Lines(-moment, spans)]
    return _Influence(moments, stepped(shear), stepped(torque), reactions, _Lines(sag, 0 * sag))
