"""Where a girder's strands and bars are, for the figures, the drawing and the page alike. Lengths are in inches."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from spanwright.girders.layout import Layout, Row
from spanwright.girders.line import GirderLine
from spanwright.girders.lrfd.long_bars import BOTTOM_HEIGHT, COVER, DEVELOPED, HOOKED, LongBar, top_height
from spanwright.girders.results import SpanResult, Strands, Zone
from spanwright.materials.steel import bars_in
from spanwright.sections.grid import StrandGrid

LONG_BARS_NOTE = (
    "Top and bottom bars are developed from the cover at the girder's end. Hooked bars end there "
    "in a standard 180 degree hook. Developed ones need an anchorage for their full yield, which is not designed."
)
# 5.10.2: a standard hook bends around six diameters, and runs back four.
_HOOK_RADIUS, _HOOK_TAIL = 3.5, 4.0
_HEAD = 1.5


class LongBars(NamedTuple):
    """The top or the bottom bars in elevation. Each path is points (x from the girder's left end, height)."""

    face: str
    number: int
    bar: LongBar
    length: float | None
    paths: list[list[tuple[float, float]]]


class Placed(NamedTuple):
    """One strand in a cross section. `group` is straight, harped or temporary."""

    group: str
    x: float
    y: float
    row: Row

    @property
    def debond(self) -> float:
        return self.row.debond

    @property
    def kind(self) -> str:
        return "debonded" if self.debond else self.group


def layout_of(strands: Strands | None) -> Layout:
    return Layout(strands.straight_rows, strands.harped_rows, strands.temporary_rows) if strands else Layout((), ())


def grid_of(line: GirderLine, layout: Layout) -> StrandGrid:
    """Of a shape's grids, the one that the strands were laid out on."""
    counts = {row.count for row in layout.harped}
    rows = [count for _, count in layout.at_midspan()]

    def misfit(grid: StrandGrid) -> tuple[bool, int]:
        return grid.web_strands not in counts, sum((count - grid.web_strands) % 2 for count in rows)

    return min(line.grids, key=misfit)


def strands_at(line: GirderLine, strands: Strands | None, view: str) -> Iterator[Placed]:
    """At "left", "y" (midspan) or "right". Where a row is not on the grid, its strands are spread to fit."""
    layout = layout_of(strands)
    rows = [(group, row) for group in ("straight", "harped", "temporary") for row in getattr(layout, group)]
    for (group, row), columns in zip(rows, layout.columns(grid_of(line, layout), view), strict=True):
        y = getattr(row, view)
        room = float(line.shape.outline.width_at(y)) / 2 - line.strand.diameter / 2
        for x in columns * min(1.0, room / max(np.abs(columns).max(), 1e-9)):
            yield Placed(group, float(x), y, row)


def stirrup_zones(line: GirderLine, span: SpanResult) -> tuple[Zone, ...]:
    """Those provided, from the girder's left end. The Texas rules' outer quarters run on to the girder's ends."""
    if span.reinforcement:
        return span.reinforcement.stirrup_zones
    if not (span.stirrups and span.stirrups.spacing):
        return ()
    girder = line.spans[span.number - 1]
    edges = [0.0, *(girder.projections[0] + share * girder.length for share in (0.25, 0.75)), girder.girder_length]
    return tuple(Zone(*ends, spacing) for ends, spacing in zip(pairwise(edges), span.stirrups.spacing, strict=True))


def long_bars(line: GirderLine, span: SpanResult) -> Iterator[LongBars]:
    if not (bars := span.reinforcement):
        return
    girder_length = line.spans[span.number - 1].girder_length
    if bars.top_steel_bar and bars.top_steel_anchorage:
        bar = LongBar(bars.top_steel_bar, bars.top_steel_anchorage)
        paths = _paths(bar, top_height(line, bar), -1, girder_length / 2, girder_length)
        yield LongBars("top", bars_in(bars.top_steel, bar.size), bar, None, paths)
    if bars.bottom_steel_bar and bars.bottom_steel_anchorage:
        bar, length = LongBar(bars.bottom_steel_bar, bars.bottom_steel_anchorage), bars.bottom_steel_length
        paths = _paths(bar, BOTTOM_HEIGHT, 1, min(length or np.inf, girder_length / 2), girder_length)
        yield LongBars("bottom", bars_in(bars.bottom_steel, bar.size), bar, length, paths)


def _paths(bar: LongBar, y: float, inward: int, reach: float, girder_length: float) -> list[list[tuple[float, float]]]:
    """From each girder end. A hook turns up if `inward` is 1, and down if it is -1."""
    end = [(COVER, y)]
    if bar.anchorage == HOOKED:
        radius, angles = _HOOK_RADIUS * bar.diameter, np.linspace(0, np.pi, 9)
        along, heights = COVER + radius * (1 - np.sin(angles)), y + inward * radius * (1 + np.cos(angles))
        end = list(zip(along.tolist(), heights.tolist(), strict=True))
        end.insert(0, (end[0][0] + _HOOK_TAIL * bar.diameter, end[0][1]))
    elif bar.anchorage == DEVELOPED:
        end = [(COVER, y + _HEAD), (COVER, y - _HEAD), (COVER, y)]
    left = [*end, (reach, y)]
    return [left, [(girder_length - x, height) for x, height in left]]


def stirrups_in(zone: Zone) -> list[float]:
    """Bars at the zone's spacing, centred in it. They show the spacing, and are not a bar list."""
    length = zone.end - zone.start
    count = int(np.ceil(length / zone.spacing - 1e-6))
    first = zone.start + (length - (count - 1) * zone.spacing) / 2
    return [first + number * zone.spacing for number in range(count)]
