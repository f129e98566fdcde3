"""Opening a space in bands of cost.

Cost is a sum of parts. A "core" is a pattern with its temporary strands and concrete. Cores and end treatments
are sieved apart, and only the survivors are combined into trials.
"""

from collections.abc import Callable

import numpy as np

from spanwright.girders.lrfd.design import trials as table
from spanwright.girders.lrfd.design.concretes import Concretes
from spanwright.girders.lrfd.design.sieve import Sieve
from spanwright.girders.lrfd.design.trials import Trials
from spanwright.numerics import Array, Indices, Mask

_FIRST_BAND, _BAND_GROWTH = 0.04, 1.4
# A band is widened or narrowed so as to bring about this many end treatments, and more as the work goes on.
_ENDS_IN_A_BAND = 1200
_FIRST_TRIALS, _MOST_TRIALS = 2000, 50_000
_CHUNK = 2500
_PAIRS_PER_SECTION = 4
_SAMPLE = 3000
# Judging cores takes as long as sieving so many end treatments: for the call, and for each core.
_ENDS_PER_CALL, _ENDS_PER_CORE = 1200, 4


class Frontier:
    """Every design of its groups that costs up to `limit` has been ruled out or handed over.

    A trial's `core` indexes the cores. With `sampling`, only some of each band are looked at.
    """

    def __init__(self, sieve: Sieve, groups: Trials) -> None:
        self._sieve, self._space = sieve, sieve.space
        space = self._space
        fci, _, premiums = space.concretes
        least = np.full(len(space.fci), np.inf)
        np.minimum.at(least, fci, premiums)
        floor = groups["cost"] + least[groups["fci"]] + space.bar_costs[groups["bars"]]
        self._groups = groups.take(np.argsort(floor, kind="stable"))
        self._concretes = Concretes(sieve, self._groups)
        self.limit = self._sieved_to = float(floor.min()) - space.nudge / 100
        self._dearest = 1.001 * float(groups["cost"].max() + premiums[-1] + space.ends[2][-1] + space.bar_costs[-1])
        self._band = max(_FIRST_BAND * self.limit, (self._dearest - self.limit) / 300)
        self._concretes_opened, self._ends_opened = np.zeros((2, len(groups)), dtype=np.intp)
        self._cores = self._ends = groups[:0]
        self._most, self.sampling, self.bounds_fc, self.bounds_bars = _FIRST_TRIALS, False, False, False

    @property
    def exhausted(self) -> bool:
        return self.limit >= self._dearest

    def next_band(self, waiting: Trials, wanted: Callable[[Trials], Mask]) -> Trials:
        """Those `waiting` that are still possible, then the band's trials in no order.

        A trial that needs more top bars may cost more than the new limit.
        """
        if self.limit >= self._sieved_to:
            self._sieved_to += self._band
            work = self._sieve.work
            limits = np.where(wanted(self._groups), self._sieved_to, 0.0)
            self._open_cores(limits)
            opened = self._open_ends(limits)
            crowded = opened > max(_ENDS_IN_A_BAND, work // 40) and not self.sampling
            self._band *= 1 / _BAND_GROWTH**2 if crowded else _BAND_GROWTH if opened or self._cores.size else 1.1
        band = self._combined(np.flatnonzero(self._alive(self._cores) & wanted(self._cores)))
        return table.joined(self._with_core_bars(waiting), self.bound_bars(band) if self.bounds_bars else band)

    def bound_bars(self, trials: Trials) -> Trials:
        """From now on, trials come with the top bars that they need before the deck. Gives these with theirs."""
        self.bounds_bars = True
        return self._with_bars(trials, _for_like_ends(self._sieve.least_bars, trials))

    def bound_fc(self, trials: Trials) -> Trials:
        """From now on, end treatments also set a least f'c. Gives those of these trials that have it."""
        self.bounds_fc = True
        self._ends["fc"] = _for_like_ends(self._sieve.least_fc, self._ends)
        return trials[trials["fc"] >= _for_like_ends(self._sieve.least_fc, trials)]

    def judge_cores(self, trials: Trials, most: int) -> Trials:
        """Judges the first cores that these trials use and that are not yet judged; gives the trials that are left."""
        unjudged = trials["core"][~self.is_judged(trials)]
        self._judge(unjudged[np.sort(np.unique(unjudged, return_index=True)[1])[:most]])
        return self._with_core_bars(trials)

    def _judge(self, core: Indices) -> None:
        batch = table.changed(self._cores.take(core), exact=True)
        batch["bars"][~self._sieve.cores(batch)] = len(self._space.top_steel)
        self._cores[core] = batch

    def is_judged(self, trials: Trials) -> Mask:
        return np.asarray(self._cores["exact"][trials["core"]])

    def _alive(self, cores: Trials) -> Mask:
        return np.asarray(cores["bars"] < len(self._space.top_steel))

    def _with_core_bars(self, trials: Trials) -> Trials:
        return self._with_bars(trials, self._cores["bars"][trials["core"]])

    def _with_bars(self, trials: Trials, least: Indices) -> Trials:
        """Those that can have at least these top bars, with them."""
        costs = self._space.bar_costs
        possible = least < len(costs)
        trials = trials.compress(possible)
        bars = np.maximum(trials["bars"], least[possible])
        return table.changed(trials, cost=trials["cost"] + costs[bars] - costs[trials["bars"]], bars=bars)

    def _some(self, found: Indices, most: int = _SAMPLE) -> Indices:
        return found[:: len(found) // most + 1] if self.sampling else found

    def _open_cores(self, limits: Array) -> None:
        groups, (fci, fc, premiums) = self._groups, self._space.concretes
        stop = np.searchsorted(premiums, limits - groups["cost"] - self._space.bar_costs[groups["bars"]], side="right")
        group, concrete = table.ranges(self._concretes_opened, stop)
        self._concretes_opened = np.maximum(self._concretes_opened, stop)
        kept = np.flatnonzero(fci[concrete] >= groups["fci"][group])
        self._sieve.work += len(kept) // _PAIRS_PER_SECTION
        kept = self._some(kept[self._concretes.possible(group[kept], concrete[kept])])
        group, concrete = group[kept], concrete[kept]
        cores = table.changed(groups.take(group), fci=fci[concrete], fc=fc[concrete], group=group)
        cores["cost"] += premiums[concrete]
        self._cores = table.joined(self._cores, cores)

    def _ends_within(self, limits: Array) -> tuple[Indices, Indices, Indices]:
        """The group and end treatment of each that is new and affordable; and by group, where those stop."""
        space, (harped, scheme, costs) = self._space, self._space.ends
        cores, least = self._cores.compress(self._alive(self._cores)), np.full(len(self._groups), np.inf)
        np.minimum.at(least, cores["group"], cores["cost"] + space.bar_costs[self._groups["bars"][cores["group"]]])
        stop = np.searchsorted(costs, limits - least, side="right")
        group, end = table.ranges(self._ends_opened, stop)
        kept = space.allowed[self._groups["pattern"][group], harped[end], scheme[end]]
        return group[kept], end[kept], stop

    def _open_ends(self, limits: Array) -> int:
        """Gives the number that were sieved."""
        space, (harped, scheme, costs) = self._space, self._space.ends
        group, end, stop = self._ends_within(limits)
        # Near the limit of a shape most cores fail, and their end treatments then need no look.
        cores = self._cores
        unjudged = np.flatnonzero(~cores["exact"] & (stop > self._ends_opened)[cores["group"]])
        if unjudged.size and len(end) > _ENDS_PER_CALL + _ENDS_PER_CORE * len(unjudged) and not self.sampling:
            self._judge(unjudged)
            group, end, stop = self._ends_within(limits)
        self._ends_opened = np.maximum(self._ends_opened, stop)
        if not end.size:
            return 0
        kept = self._some(np.arange(len(end)), 10 * _SAMPLE)
        group, end = group[kept], end[kept]
        ends = table.changed(
            self._groups.take(group), harped=harped[end], scheme=scheme[end], cost=costs[end], group=group
        )
        ends = table.joined(*map(self._sieve.ends, np.array_split(ends, -(-len(ends) // _CHUNK))))
        ends["cost"] += space.bar_costs[ends["bars"]]
        if self.bounds_fc:
            ends["fc"] = _for_like_ends(self._sieve.least_fc, ends)
        ends = table.joined(self._ends, ends)
        self._ends = ends.take(np.lexsort((ends["cost"], ends["group"])))
        return len(kept)

    def _combined(self, core: Indices) -> Trials:
        """Each of these cores with each end treatment of its group that its f'ci might suit, for a band of cost."""
        cores, ends = self._cores, self._ends
        # One sorted key serves all groups: the group, then the cost as a share of the dearest.
        keys, group, spent = ends["group"] + ends["cost"] / self._dearest, cores["group"][core], cores["cost"][core]

        def affordable(limit: float) -> Indices:
            share = np.clip((limit - spent) / self._dearest, -1e-9, 1 - 1e-8)
            return np.asarray(np.searchsorted(keys, group + share, "right"))

        start, limit = affordable(self.limit), self._sieved_to
        stop = affordable(limit)
        while (stop - start).sum() > self._most and not self.sampling and limit - self.limit > self._space.nudge / 100:
            limit = (self.limit + limit) / 2
            stop = affordable(limit)
        if limit < self._sieved_to:
            self._most = min(2 * self._most, _MOST_TRIALS)
        self.limit = limit
        if self.sampling:
            some = self._some(np.flatnonzero(stop > start), _SAMPLE)
            core, start, stop = core[some], np.maximum(start, stop - 20)[some], stop[some]
        which, end = table.ranges(start, stop)
        self._sieve.work += len(end) // _PAIRS_PER_SECTION
        strong = [cores[name][core[which]] >= ends[name][end] for name in ("fci", "fc")]
        kept = self._some(np.flatnonzero(strong[0] & strong[1]))
        core, trials = core[which[kept]], ends.take(end[kept])
        trials["cost"] += cores["cost"][core]
        return self._with_core_bars(table.changed(trials, fci=cores["fci"][core], fc=cores["fc"][core], core=core))


def _for_like_ends(bound: Callable[[Trials], Indices], trials: Trials) -> Indices:
    """A bound for each trial, found once for all that have the same strands, with the least f'ci among them."""
    first, which = table.distinct(trials, "pattern", "temporary", "harped", "scheme")
    ends, fci = trials.take(first), trials["fci"][first]
    np.minimum.at(fci, which, trials["fci"])
    ends["fci"] = fci
    found = [bound(ends[start : start + _CHUNK]) for start in range(0, len(ends), _CHUNK)]
    return np.concatenate(found)[which] if found else which
