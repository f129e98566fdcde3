"""The stirrup zones of a girder line, its top and bottom bars, and the deck bars over its piers, as SVG."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from spanwright.girders.results import PierResult, Result, SpanResult
from spanwright.report.figures import _BLUE, _CONCRETE, _DECK, _GREY, _ORANGE, _WIDTH, _svg
from spanwright.report.numbers import Numbers
from spanwright.report.placing import long_bars, stirrup_zones, stirrups_in
from spanwright.units import Kind

# Heights are in lines of text above the soffit; the drawing is to scale only along the girder.
_GIRDER, _SLAB, _LINE = 2.2, 2.7, 0.15
_LETTERS_ACROSS = 140
_GREEN = "#1b7837"


def _piers(result: Result, span: SpanResult) -> list[PierResult]:
    return [pier for pier in result.piers if pier.number in (span.number - 1, span.number)]


def bars(result: Result, spans: Sequence[SpanResult]) -> str:
    """A strip for each span, so that short zones can still be labelled."""
    groups = max((len(pier.deck_bars) for span in spans for pier in _piers(result, span)), default=0)
    top = _SLAB + 1.2 * max(groups, bool(result.piers)) + 0.6
    figure = Figure(figsize=(_WIDTH, _LINE * (top + 5.2) * len(spans)))
    figure.subplots_adjust(left=0.01, right=0.99, bottom=0, top=1, hspace=0)
    for index, span in enumerate(spans, start=1):
        axes, length = figure.add_subplot(len(spans), 1, index), result.line.spans[span.number - 1].girder_length
        axes.set(xlim=(-0.03 * length, 1.03 * length), ylim=(-4.2, top + 1))
        axes.set_axis_off()
        axes.text(length / 2, top - 0.3, f"Span {span.number}", ha="center", fontsize=8, weight="bold")
        axes.fill_between([0, length], 0, _GIRDER, facecolor=_CONCRETE, edgecolor=_GREY, lw=0.8)
        axes.fill_between([0, length], _GIRDER, _SLAB, facecolor=_DECK, edgecolor=_GREY, lw=0.8)
        _stirrups(axes, result, span, length)
        _long_bars(axes, result, span, length)
        _deck_bars(axes, result, span)
    return _svg(figure)


def _stirrups(axes: Axes, result: Result, span: SpanResult, length: float) -> None:
    numbers, zones = Numbers(result.system), stirrup_zones(result.line, span)
    if not (zones and span.stirrups):
        axes.text(length / 2, -1.2, "No stirrups are given", ha="center", fontsize=8)
        return
    places = np.repeat([x for zone in zones for x in stirrups_in(zone)], 3)
    axes.plot(places, np.resize([0.15, _SLAB - 0.2, np.nan], len(places)), color=_BLUE, lw=0.5)
    edges = [zones[0].start, *(zone.end for zone in zones)]
    axes.plot(edges, [-0.45] * len(edges), color=_GREY, lw=0.6, marker="|", ms=7)
    letter, taken = length / _LETTERS_ACROSS, [-np.inf] * 3
    labels = [(x, numbers.brief(x, Kind.DISTANCE), _GREY) for x in edges]
    labels += [((z.start + z.end) / 2, f"@{numbers.brief(z.spacing, Kind.DIMENSION)}", _BLUE) for z in zones]
    # Each label takes the highest line that has room. Where none has, the table of zones must serve.
    for x, label, colour in sorted(labels):
        half = letter * (len(label) + 1.4) / 2
        if (level := next((level for level, end in enumerate(taken) if end <= x - half), None)) is not None:
            taken[level] = x + half
            axes.text(x, -1.55 - 0.85 * level, label, ha="center", fontsize=7.5, color=colour)


def _long_bars(axes: Axes, result: Result, span: SpanResult, length: float) -> None:
    for bars in long_bars(result.line, span):
        for path in bars.paths:
            x, y = np.transpose(path)
            axes.plot(x, y * _GIRDER / result.line.shape.depth, color=_GREEN, lw=1.2)
        label = f"{bars.number} {bars.bar.size} {bars.face}, {bars.bar.anchorage}"
        x, align = (0.53 * length, "left") if bars.face == "top" else (0.47 * length, "right")
        box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
        axes.text(x, _GIRDER / 2, label, ha=align, va="center", fontsize=7.5, color=_GREEN, bbox=box)


def _deck_bars(axes: Axes, result: Result, span: SpanResult) -> None:
    numbers, girder = Numbers(result.system), result.line.spans[span.number - 1]
    for pier in _piers(result, span):
        at_left = pier.number < span.number
        centre = girder.projections[0] + (-girder.offsets[0] if at_left else girder.length + girder.offsets[1])
        sense, align = (1, "left") if at_left else (-1, "right")
        for level, group in enumerate(pier.deck_bars):
            reach, y = group.right if at_left else group.left, _SLAB + 0.3 + 1.2 * level
            axes.plot([centre, centre + sense * reach], [y, y], color=_ORANGE, lw=1.4, marker="|", markevery=[1], ms=3)
            label = f"{group.count} {group.bar} to {numbers.with_unit(reach, Kind.DISTANCE)} from pier {pier.number}"
            axes.text(centre, y + 0.3, label, ha=align, fontsize=7.5)
    if span.deck_steel and not span.reinforcement:
        # The Texas rules give a count at each tenth point, and no cut-offs.
        for x, count in zip(girder.projections[0] + span.tenth_points.x, span.deck_steel.added_bars, strict=True):
            if count:
                axes.plot(x, (_GIRDER + _SLAB) / 2, "o", color=_ORANGE, ms=3)
                axes.text(x, _SLAB + 0.25, f"{count} {span.deck_steel.bar}", ha="center", fontsize=7.5)
