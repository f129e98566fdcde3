"""Report 22-1F's design of a line of girders, iterated with the restraint moments that it causes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from spanwright.girders.layout import Design, Layout, Pattern, draped, fill, rises
from spanwright.girders.texas import attempts
from spanwright.girders.texas.attempts import Attempt, Hurdle, strength
from spanwright.girders.texas.restraint import diagram, restraint_moments
from spanwright.girders.texas.rules import Bounds
from spanwright.girders.texas.span import TexasSpan
from spanwright.girders.texas.stresses import Prestress
from spanwright.numerics import Array, floats
from spanwright.sections.grid import StrandGrid

_PLAIN_ROUNDS = 10
_MOST_ROUNDS = 60
_SAME_MOMENT = 1e-6


@dataclass(frozen=True)
class _Drapes:
    """Every pair of end raises for one pattern, as arrays of (left, right), with what restraint does not change."""

    model: TexasSpan
    grid: StrandGrid
    pattern: Pattern
    bounds: Bounds

    @cached_property
    def level(self) -> Layout:
        return draped(self.grid, self.pattern)

    @cached_property
    def _at_release(self) -> Prestress:
        model = self.model
        raised = rises(self.grid, self.pattern)[:, None]
        left, right = model.span.drape_shares
        eccentricity = model.eccentricity(self.level) - (raised * left)[:, None] - (raised * right)[None, :]
        force = model.force(self.level, model.release_loss)
        return Prestress(force, force, eccentricity)

    @cached_property
    def fci(self) -> Array:
        needed = self.model.needed(self.model.limits.release, self._at_release)
        return strength(needed, self.bounds.fci, self.bounds.step)

    @cached_property
    def prestress(self) -> Prestress:
        distinct, which = np.unique(self.fci, return_inverse=True)
        forces = floats(
            [self.model.force(self.level, self.model.final_loss(self.level, fci)) for fci in distinct.tolist()]
        )
        return replace(self._at_release, final=forces[which].reshape(*self.fci.shape, 1))

    @cached_property
    def undraped(self) -> Prestress:
        """With no drape, as the pattern is when the strands are counted."""
        itemised = self.model.rules.lump_sum is None
        return self.model.prestress(self.level, float(self.fci.min()) if itemised else self.bounds.fci[0])

    def best(self, model: TexasSpan) -> Design:
        """Eq. 38: the least f'ci + f'c within the ceilings; of equals, the least drape."""
        bounds = self.bounds
        fc = strength(np.maximum(model.needed(model.limits.service, self.prestress), self.fci), bounds.fc, bounds.step)
        excess = np.maximum(np.maximum(self.fci / bounds.fci[1], fc / bounds.fc[1]), 1.0)
        left, right = np.indices(fc.shape)
        keys = (np.abs(left - right), left + right, np.round(self.fci + fc, 9), np.round(excess, 9))
        best = np.unravel_index(np.lexsort([key.ravel() for key in keys])[0], fc.shape)
        return Design(
            draped(self.grid, self.pattern, int(best[0]), int(best[1])),
            float(self.fci[best]),
            float(fc[best]),
        )


class SpanDesigner:
    """Designs one span for any restraint moment."""

    def __init__(self, model: TexasSpan, grid: StrandGrid, bounds: Bounds, given: Layout | None) -> None:
        self.bounds = bounds
        self._given = given
        most = max(bounds.most_strands, grid.web_strands)
        self._patterns = [_Drapes(model, grid, pattern, bounds) for pattern in fill(grid, most)]

    def design(self, model: TexasSpan, rejected: Attempt | None) -> Attempt:
        """Section 4.3.3: strands for the tension where the moment is greatest, then the drape.

        The search starts after the `rejected` trial. It stops early at a trial that needs too high an f'c,
        because more strands change the restraint moment on which that depends.
        """
        if self._given:
            return attempts.for_given_strands(model, self._given, self.bounds)
        span, limit = model.span, model.limits.bottom_tension
        total = model.stresses.dead_moment(0) + model.demands.live_moment[0].value + model.stresses.restraint[0]
        station = int(span.tenths[np.round(total[span.tenths], 6).argmax()])
        failed = f"{limit.name.lower()} ({span.place(station).label})"
        allowed = limit.allowed(self.bounds.fc[0])
        patterns = [each for each in self._patterns if not rejected or each.level.count > rejected.design.layout.count]
        tried: list[Attempt] = []
        for drapes in patterns:
            excess = float(limit.adverse(model.stresses, drapes.undraped)[0, station]) - allowed
            if excess > 0:
                trial = Design(drapes.level, self.bounds.fci[0], self.bounds.fc[0])
                attempt = Attempt(trial, Hurdle.TENSION, excess, failed=failed)
            else:
                attempt = self._judge(model, drapes.best(model))
            if attempt.works:
                reason = attempts.strands_reason(attempt.design, [rejected, *tried] if rejected else tried)
                return replace(attempt, reasons=(reason,))
            if self.may_mend(attempt):
                return attempt
            tried.append(attempt)
        best = attempts.nearest(tried)
        return replace(best, design=patterns[tried.index(best)].best(model))

    def may_mend(self, attempt: Attempt) -> bool:
        """Whether it fails on f'c alone, and there are more strands to try."""
        on_fc = attempt.hurdle in (Hurdle.DRAPE, Hurdle.CEILING) and attempt.design.fci <= self.bounds.fci[1]
        return on_fc and attempt.design.layout.count < self._patterns[-1].level.count

    def _judge(self, model: TexasSpan, design: Design) -> Attempt:
        prestress = model.prestress(design.layout, design.fci)
        if design.fc > self.bounds.fc[1]:
            for limit in model.limits.service:
                # No concrete is strong enough to stand in for prestress that is missing.
                if limit.tension and model.needed([limit], prestress) > attempts.BEYOND_ANY_CONCRETE:
                    miss = float(limit.adverse(model.stresses, prestress)[..., limit.checked].max())
                    return Attempt(design, Hurdle.DRAPE, miss, failed=limit.name.lower())
        return attempts.judge(model, design, self.bounds)


@dataclass(frozen=True)
class LineDesign:
    """`settled` is false where the strands and the restraint moments found no common answer."""

    attempts: tuple[Attempt, ...]
    settled: bool
    moments: Array

    @property
    def merit(self) -> tuple[Hurdle, float]:
        return min((attempt.hurdle, -attempt.miss) for attempt in self.attempts)


def design_line(models: Sequence[TexasSpan], designers: Sequence[SpanDesigner]) -> LineDesign:
    """Spans that need too high an f'c gain strands a step at a time, each step with its own restraint."""
    rejected: list[Attempt | None] = [None] * len(models)
    best = line = _settle(models, designers, rejected, np.zeros(len(models) + 1))
    while failing := [index for index, attempt in enumerate(line.attempts) if not attempt.works]:
        mendable = [index for index in failing if designers[index].may_mend(line.attempts[index])]
        if not mendable:
            return best
        for index in mendable:
            rejected[index] = line.attempts[index]
        line = _settle(models, designers, rejected, line.moments)
        best = max(best, line, key=lambda each: each.merit)
    return line


def _settle(
    models: Sequence[TexasSpan], designers: Sequence[SpanDesigner], rejected: Sequence[Attempt | None], moments: Array
) -> LineDesign:
    """Design every span for the restraint of the round before, until the restraint stays as it is.

    Whole strands can make two designs call for each other. The spans are then designed for the range
    of moments met since, which only widens, until it contains the design's own.
    """
    spans = list(zip(models, designers, rejected, strict=True))
    if not models[0].line.continuous:
        return LineDesign(tuple(designer.design(model, before) for model, designer, before in spans), True, moments)
    low = high = moments
    seen: set[tuple[Design, ...]] = set()
    settled = True
    for rounds in range(1, _MOST_ROUNDS + 1):
        found = [
            designer.design(model.restrained(diagram(model, low), diagram(model, high)), before)
            for model, designer, before in spans
        ]
        designs = [attempt.capped(designer.bounds) for attempt, designer in zip(found, designers, strict=True)]
        moments = restraint_moments(models, designs).total
        if (moments >= low - _SAME_MOMENT).all() and (moments <= high + _SAME_MOMENT).all():
            break
        # f'c does not enter the restraint, so it has no part in telling whether a design has come back.
        state = tuple(replace(design, fc=0.0) for design in designs)
        settled = settled and state not in seen and rounds < _PLAIN_ROUNDS
        seen.add(state)
        low, high = (moments, moments) if settled else (np.minimum(low, moments), np.maximum(high, moments))
    if not settled:
        found = [
            _trimmed(model.restrained(diagram(model, moments)), attempt, designer.bounds)
            for (model, designer, _), attempt in zip(spans, found, strict=True)
        ]
    return LineDesign(tuple(found), settled, moments)


def _trimmed(model: TexasSpan, attempt: Attempt, bounds: Bounds) -> Attempt:
    """With only the f'c that the design's own restraint needs, where that is enough."""
    design = attempt.design
    needed = model.needed(model.limits.service, model.prestress(design.layout, design.fci))
    fc = float(strength(np.maximum(needed, design.fci), bounds.fc, bounds.step))
    if attempt.hurdle is Hurdle.TENSION or not attempts.judge(model, replace(design, fc=fc), bounds).works:
        return attempt
    return Attempt(replace(design, fc=fc), Hurdle.NONE, reasons=attempt.reasons)
