"""Tests that trial designs must pass, from cheap and partial to whole. All read the checker's own limits.

A partial test never rejects a design that the checker would pass. Each test also gives the least top bars that
a trial could do with.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from spanwright.girders.lrfd import limits, strands
from spanwright.girders.lrfd.deflection import curvature, handling_cambers
from spanwright.girders.lrfd.design import trials as table
from spanwright.girders.lrfd.design.stations import Stations
from spanwright.girders.lrfd.design.trials import Trials, greatest_by
from spanwright.girders.lrfd.flexure import Cracking, enough_resistance
from spanwright.girders.lrfd.handling import Carried, Handled
from spanwright.girders.lrfd.limits import BottomTension, Compression, Limit, TopTension, within
from spanwright.girders.lrfd.prestress import Prestressed
from spanwright.girders.lrfd.stresses import BOTTOM, TOP, Stages
from spanwright.numerics import Array, Indices, Mask, floats

# Allowances that keep a bound on the safe side: for the camber that debonding can take away, for camber summed
# over fewer stations than the checker's, and for strength that is taken at one concrete only.
_DEBONDED_CAMBER = 0.10
_COARSE_CAMBER = 0.01
_ONE_CONCRETE = 0.02
# Strength is looked at early for this many patterns, and for more only while the heavier ones come close.
_LIGHTEST_PATTERNS = 24
_CLOSE_IN_FLEXURE = 0.92
# Setting up a calculation takes as long as this many sections do, and so does one section's flexure.
_WORK_OF_A_CALL, _WORK_OF_FLEXURE = 4000, 8


class Sections(NamedTuple):
    """Each section belongs to a trial, its `owner`, and lies at a station."""

    girder: Prestressed
    owner: Indices
    station: Indices


class Sieve:
    """`work` counts the sections judged. `most_effective` is the pattern that leaves the least tension in service."""

    def __init__(self, stations: Stations) -> None:
        self.stations, self.space, self.work = stations, stations.space, 0
        self.most_effective = 0
        # For each pattern that may lack flexural strength, the station where it is weakest.
        self._weakest = np.full(len(self.space.counts), -1)
        self._least_camber = np.zeros((len(self.space.counts), len(self.space.temporary)))

    def _sections(self, trials: Trials, wanted: Mask, lumped: bool = True) -> Sections:
        """`wanted` is (trial, station), or one row for all."""
        owner, station = np.nonzero(np.broadcast_to(wanted, (len(trials), wanted.shape[-1])))
        self.work += len(owner) + _WORK_OF_A_CALL
        return Sections(self.stations.sections(trials, owner, station, lumped), owner, station)

    def _only(self, *stations: int) -> Mask:
        return np.bincount(stations, minlength=len(self.stations.on_girder)) > 0

    def _bars(self, area: Array) -> Indices:
        """The first choice of top bars with this area; one past the last if there is none."""
        return np.searchsorted(self.space.top_steel * (1 + 1e-6) + 1e-9, area)

    def _keep(self, trials: Trials, area: Array) -> Mask:
        """Notes the top bars that each trial needs, and says which trials can have them."""
        trials["bars"] = np.maximum(trials["bars"], self._bars(area))
        return np.asarray(trials["bars"] < len(self.space.top_steel))

    def strong_enough(self) -> Indices:
        """The patterns that some concrete might let pass in tension and flexure where the moment is greatest."""
        space, at = self.space, self.stations.most_loaded
        ends = np.unique([0, len(space.temporary) - 1]), [len(space.fci) - 1], np.unique([0, len(space.fc) - 1])
        pattern, temporary, fci, fc = (
            each.ravel() for each in np.meshgrid(np.arange(len(space.counts)), *ends, indexing="ij")
        )
        corners = table.new(len(pattern), pattern=pattern, temporary=temporary, fci=fci, fc=fc)
        girder, _, _ = self._sections(corners, self._only(at))
        passes = np.ones(len(space.counts), dtype=bool)
        for limit in limits.after_release(girder, Stages.of(girder)):
            if isinstance(limit, BottomTension):
                least = limit.stages[0].total[BOTTOM].reshape(len(passes), -1).min(axis=1)
                self.most_effective = int(least.argmin())
                passes &= within(least, limit.limit.value(girder.density, space.fc[-1]))
        lightest, size = np.flatnonzero(passes), _LIGHTEST_PATTERNS
        while lightest.size and self.stations.in_flexure[self.stations.own[0]].any():
            some, lightest, size = lightest[:size], lightest[size:], 2 * size
            passes[some] = self._might_have_strength(some)
            if (self._weakest[some[len(some) // 2 :]] < 0).all():
                break
        return np.flatnonzero(passes)

    def _might_have_strength(self, patterns: Indices) -> Mask:
        """With no harping or debonding, in the strongest concrete. Notes where each one that is close is weakest."""
        space, wanted = self.space, self.stations.in_flexure & self.stations.own[0]
        best = table.new(len(patterns), pattern=patterns, fci=len(space.fci) - 1, fc=len(space.fc) - 1)
        girder, owner, station = self._sections(best, wanted, lumped=False)
        needed, capacity = self._flexure(girder, best["fc"][owner], station)
        strength, with_minimum = (
            (each / np.maximum(capacity, 1e-9)).reshape(len(best), -1)
            for each in (self.stations.factored[:, station].min(axis=0), needed)
        )
        close = with_minimum.max(axis=1) > _CLOSE_IN_FLEXURE
        self._weakest[patterns[close]] = np.flatnonzero(wanted)[with_minimum.argmax(axis=1)[close]]
        return np.asarray(strength.max(axis=1) <= 1 + _ONE_CONCRETE)

    def service_tension(self) -> Array:
        """The limit for each f'c."""
        return limits.service_tension(self.space.rules).value(self.stations.density, self.space.fc)

    def demands_on_concrete(self, trials: Trials) -> Array:
        """Between the hold-downs: the tension in service, and the f'ci and the f'c that compression needs."""
        girder, _, _ = self._sections(trials, self._only(self.stations.most_loaded, self.stations.least_loaded))
        stages = Stages.of(girder)
        later = [limit.needed() for limit in limits.after_release(girder, stages) if isinstance(limit, Compression)]
        early = limits.at_release(girder, stages.release, girder.mix.fci)[0].needed()
        demands = floats([stages.service3.total[BOTTOM], early.max(axis=0), np.max(later, axis=(0, 1))])
        return floats(demands.reshape(3, len(trials), -1).max(axis=2))

    def groups(self, patterns: Indices) -> Trials:
        """Each pattern with each choice of temporary strands, and the least f'ci that its middle could do with."""
        choices = len(self.space.temporary)
        pattern, temporary = np.divmod(np.arange(len(patterns) * choices), choices)
        groups = table.new(len(pattern), pattern=patterns[pattern], temporary=temporary)
        return self._at_release(groups, self._only(self.stations.least_loaded)) if groups.size else groups

    def ends(self, trials: Trials) -> Trials:
        """End treatments that some f'ci might let pass at release, harped as high as they can be."""
        table.changed(trials, fci=0, **dict(zip(("left", "right"), self.space.most_raise(trials), strict=True)))
        return self._at_release(trials, self.stations.full_force[trials["scheme"]])

    def least_fc(self, trials: Trials) -> Indices:
        """The f'c that each trial's ends need for compression at the bottom, which hogging at a pier adds to."""

        def needed(girder: Prestressed) -> Array:
            listed = limits.after_release(girder, Stages.of(girder))
            return floats(np.max([each.needed()[BOTTOM] for each in listed if isinstance(each, Compression)], axis=0))

        return np.searchsorted(self.space.fc * (1 + 1e-6), self._later_at_ends(trials.copy(), 0, needed))

    def least_bars(self, trials: Trials) -> Indices:
        """The top bars that each trial's ends need before the deck, with its f'ci or more and the highest f'c."""

        def needed(girder: Prestressed) -> Array:
            return limits.before_the_deck(girder, Stages.of(girder), self.space.fc[-1]).rule.least_bars()

        return self._bars(self._later_at_ends(trials.copy(), trials["fci"], needed))

    def _later_at_ends(self, trials: Trials, fci: int | Indices, needed: Callable[[Prestressed], Array]) -> Array:
        """The least f'ci loses most prestress, and the need is taken at both ends of the range of f'c."""
        least = np.full(len(trials), np.inf)
        for fc in {0, len(self.space.fc) - 1}:
            table.changed(trials, fci=fci, fc=fc)
            girder, owner, _ = self._sections(trials, self.stations.full_force[trials["scheme"]])
            least = np.minimum(least, greatest_by(owner, needed(girder), len(trials)))
        return least

    def _at_release(self, trials: Trials, wanted: Mask) -> Trials:
        """The weakest concrete shortens the strands most, so the stresses that it gives are the least."""
        girder, owner, station = self._sections(trials, wanted)
        stage = Stages.of(girder).release
        stage = replace(stage, loads=(stage.loads[0]._replace(moment=self.stations.earliest_moment[station]),))
        compression, top, _ = limits.at_release(girder, stage, self.space.fci[-1])
        needed = np.maximum(compression.needed()[BOTTOM], top.rule.least_strength())
        trials["fci"] = np.searchsorted(self.space.fci * (1 + 1e-6), greatest_by(owner, needed, len(trials)))
        passes = self._keep(trials, greatest_by(owner, top.rule.least_bars(), len(trials)))
        return trials.compress(passes & (trials["fci"] < len(self.space.fci)))

    def cores(self, trials: Trials) -> Mask:
        """Which patterns pass between the hold-downs with their concrete, whatever is done at the ends."""
        most, least = self.stations.most_loaded, self.stations.least_loaded
        girder, owner, station = self._sections(trials, self._only(most, least))
        sags, bars = _stresses(girder)
        passes = self._keep(trials, greatest_by(owner, np.where(sags, np.inf, bars), len(trials)))
        weakest = self._weakest[trials["pattern"]]
        if (doubtful := np.flatnonzero(passes & (weakest >= 0))).size:
            # Strength is greatest with no harping, and the cracking moment least with the most.
            both, at = table.joined(trials[doubtful], self.flattest(trials[doubtful])), np.tile(weakest[doubtful], 2)
            weak = self.stations.sections(both, np.arange(len(both)), at, lumped=False)
            needed, capacity = (each.reshape(2, -1) for each in self._flexure(weak, both["fc"], at))
            passes[doubtful] = within(needed.min(axis=0), capacity[0])
        if self.space.rules.handling and passes.any():
            camber = self._camber_bound(trials[passes])[trials["pattern"], trials["temporary"]]
            judged = passes[owner] & (station == least)
            passes &= self._supports(trials, Sections(girder, owner, station), camber, judged)[0]
        return passes

    def flattest(self, trials: Trials) -> Trials:
        """With as many strands harped as can be, as high as they can go."""
        can_harp = self.space.allowed[trials["pattern"], :, 0]
        harped = table.changed(trials.copy(), harped=(can_harp * np.arange(can_harp.shape[1])).max(axis=1))
        harped["left"], harped["right"] = self.space.most_raise(harped)
        return harped

    def _camber_bound(self, trials: Trials) -> Array:
        """The least camber from prestress that any end treatment gives, times the modulus, by pattern and temporary."""
        known = self._least_camber
        missing = np.zeros(known.shape, dtype=bool)
        missing[trials["pattern"], trials["temporary"]] = True
        pattern, temporary = np.nonzero(missing & (known == 0))
        if pattern.size:
            flattest = self.flattest(table.new(len(pattern), pattern=pattern, temporary=temporary))
            girder, owner, station = self._sections(flattest, self.stations.own[0])
            camber = self._camber(girder, owner, station)
            known[pattern, temporary] = camber - _DEBONDED_CAMBER * np.abs(camber)
        return known

    def _camber(self, girder: Prestressed, owner: Indices, station: Indices) -> Array:
        """From the prestress at release, for a unit modulus."""
        weighted = curvature(girder, girder.release_force, 1.0) * self.stations.camber_weights[station]
        return floats(np.bincount(owner, weighted))

    def whole(self, trials: Trials, exact: bool) -> Trials:
        """The trials that pass every stress limit at every station, each end raised as high as will pass.

        Handling is judged where it is likely to fail. With `exact` it is judged everywhere, and so is flexure.
        """
        stations, passed = self.stations, [trials[:0]]
        while trials.size:
            wanted = stations.own[trials["scheme"]]
            girder, owner, station = sections = self._sections(trials, wanted | ~stations.loaded, lumped=not exact)
            sags, bars = self._judge(girder, trials["fc"][owner], station, exact)
            passes = self._keep(trials, greatest_by(owner, bars, len(trials)))
            passes &= self._debonding_is_short(girder, trials, station)
            failing = np.zeros_like(wanted)
            failing[owner[sags], station[sags]] = True
            sagging = passes & failing.any(axis=1)
            passes &= ~sagging
            again = [self._lowered(trials[sagging], failing[sagging], exact) if sagging.any() else trials[:0]]
            if self.space.rules.handling and passes.any():
                judged = (wanted if exact else stations.critical_in_handling[trials["scheme"]])[owner, station]
                camber = self._camber(girder, owner, station)
                camber -= _COARSE_CAMBER * np.abs(camber)
                passes, too_high = self._supports(trials, sections, camber, judged & passes[owner])
                again.append(self._one_row_lower(trials, too_high))
            passed.append(trials[passes])
            trials = table.joined(*again)
        return table.joined(*passed)

    def _one_row_lower(self, trials: Trials, ends: Mask) -> Trials:
        left, right = trials["left"] - ends[0], trials["right"] - ends[0 if self.stations.symmetric else 1]
        kept = ends.any(axis=0) & (left > 0) & (right > 0)
        return table.changed(trials[kept], left=left[kept], right=right[kept])

    def _judge(self, girder: Prestressed, fc: Indices, station: Indices, flexure: bool) -> tuple[Mask, Array]:
        sags, bars = _stresses(girder)
        if flexure:
            sags |= ~within(*self._flexure(girder, fc, station))
        loaded = self.stations.loaded[station]
        return sags & loaded, np.where(loaded, bars, 0.0)

    def _flexure(self, girder: Prestressed, fc: Indices, station: Indices) -> tuple[Array, Array]:
        """The resistance needed, for strength and as a minimum; and that provided, understated if it is enough."""
        self.work += _WORK_OF_FLEXURE * len(station)
        demand = self.stations.factored[fc, station] * self.stations.in_flexure[station]
        needed = np.maximum(demand, Cracking(girder).least_resistance(demand))
        return needed, enough_resistance(girder, needed)

    def _debonding_is_short(self, girder: Prestressed, trials: Trials, station: Indices) -> Mask:
        span, longest = self.stations.span, self.space.schemes[trials["scheme"], 0]
        middle = np.flatnonzero(station == self.stations.middle)
        development = girder.development_lengths(girder.effective_stress)[:, middle].max(axis=0)
        return within(longest, strands.longest_debonding(self.space.rules, span, development))

    def _lowered(self, trials: Trials, failing: Mask, flexure: bool) -> Trials:
        """Each end at the highest raise that mends its `failing` stations. A trial with no such raise is dropped."""
        passes = np.ones(len(trials), dtype=bool)
        for end, name in enumerate(("left", "right")):
            wanted = failing & (self.stations.end == end)
            mendable = ~(wanted & (self.stations.shares[end] == 0)).any(axis=1)
            parent, rise = table.ranges(np.ones(len(trials), np.intp), trials[name] * (wanted.any(axis=1) & mendable))
            highest = np.zeros(len(trials))
            if parent.size:
                lower = table.changed(trials[parent], **{name: rise})
                girder, owner, station = self._sections(lower, wanted[parent], lumped=not flexure)
                sags, _ = self._judge(girder, lower["fc"][owner], station, flexure)
                highest = greatest_by(parent, floats(rise * (np.bincount(owner, sags) == 0)), len(trials))
            passes &= ~wanted.any(axis=1) | (highest > 0)
            trials[name] = np.where(wanted.any(axis=1), highest, trials[name])
        if self.stations.symmetric:
            trials["right"] = trials["left"]
        return trials[passes]

    def _supports(self, trials: Trials, sections: Sections, camber: Array, judged: Mask) -> tuple[Mask, Mask]:
        """Gives each trial the supports nearest the ends among those that need the fewest top bars.

        Handling is judged at the sections `judged` and at any support. `camber` is each trial's, for a unit modulus.
        The result is which trials pass, and as (end, trial), where one that fails might pass with a lower raise.
        """
        stations, (girder, owner, station), count = self.stations, sections, len(trials)
        moved = (each / girder.mix.release_modulus for each in (camber[owner], *stations.self_weight_camber))
        cambers = handling_cambers(girder, stations.span, *moved)
        sloping = (stations.shares[:, station].sum(axis=0) > 0) & (trials["harped"][owner] > 0)
        hopeful, too_high = np.bincount(owner, judged, count) > 0, np.zeros((2, count), dtype=bool)
        needs = []
        for how, at_support in enumerate(stations.at_supports):
            carried, wanted = Carried.of(girder, stations.on_girder[station], how), judged | at_support[:, station]
            # As the strands stand; and if they were lowered where that helps.
            need = np.full((2, len(at_support), count), np.inf)
            # The nearest support usually serves, and then the others need no look.
            for first, last in ((0, 1), (1, len(at_support))):
                unsure = hopeful & (self._bars(need[0, 0]) > trials["bars"])
                support, at = np.nonzero(wanted[first:last] & unsure[owner])
                if not at.size:
                    continue
                self.work += 2 * len(at)
                from_end, before = self.space.supports[how][first + support], floats(cambers[how])[at]
                sags, bars = Handled(girder, stations.span, how, carried[at], from_end, before).verdicts()
                too_high[stations.end[station[at]][sags & sloping[at]], owner[at][sags & sloping[at]]] = True
                for each, fails in zip(need, (sags, sags & ~sloping[at]), strict=True):
                    worst = greatest_by(
                        support * count + owner[at], np.where(fails, np.inf, bars), each[first:last].size
                    )
                    each[first:last, unsure] = worst.reshape(-1, count)[:, unsure]
            needs.append(need[0])
            hopeful &= self._keep(trials, need[1].min(axis=0))
        least = self._bars(np.maximum(*(need.min(axis=0) for need in needs)))
        passes = hopeful & (least < len(self.space.top_steel))
        trials["bars"][passes] = np.maximum(trials["bars"], least)[passes]
        for name, need in zip(("lift", "truck"), needs, strict=True):
            trials[name] = (self._bars(need) <= trials["bars"]).argmax(axis=0)
        return passes, too_high & hopeful & ~passes


def _stresses(girder: Prestressed) -> tuple[Mask, Array]:
    """Where a failure might be mended by lowering the strands; and the top bars needed, infinite for other failures."""
    stages = Stages.of(girder)
    listed: list[Limit] = [
        *limits.at_release(girder, stages.release, girder.mix.fci),
        *limits.after_release(girder, stages),
    ]
    sags, bars = np.zeros(len(girder.from_nearer_end), dtype=bool), np.zeros(len(girder.from_nearer_end))
    for limit in listed:
        if isinstance(limit, Compression):
            passes = limit.passes()
            sags |= ~passes[TOP]
            bars[~passes[BOTTOM]] = np.inf
        elif isinstance(limit, BottomTension):
            sags |= ~limit.passes(girder.density)
        elif isinstance(limit, TopTension):
            bars = np.maximum(bars, limit.rule.least_bars())
    return sags, bars
