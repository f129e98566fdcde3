"""A sheet for each girder: its strands in elevation, its stirrup zones, and its cross sections."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from spanwright.girders.results import Result, SpanResult, Strands, Zone
from spanwright.report import summary
from spanwright.report.dxf.drawing import Drawing, View, rectangle
from spanwright.report.placing import LONG_BARS_NOTE, long_bars, stirrup_zones, stirrups_in, strands_at
from spanwright.units import Kind

_ALONG, _SIZE = Kind.DISTANCE, Kind.DIMENSION
# Between tiers of dimensions, in letter heights.
_TIER = 2.6
_MOST_DEBOND_TIERS = 4


def draw(drawing: Drawing, result: Result) -> None:
    for line in result.lines or (result,):
        for span in line.spans:
            girder = _Girder(drawing, line, span)
            girder.strand_elevation()
            girder.stirrup_elevation()
            notes = list(girder.notes())
            girder.sections(notes)
            name = f"Girder {line.girder_numbers[0]} span" if result.lines else "Span"
            title = f"{line.girder.name}, {summary.line_name(line).lower()}, span {span.number}"
            drawing.sheet(f"{name} {span.number}", title, notes)


def _tiers(zones: Sequence[Zone], labels: Sequence[str], letter: float) -> list[int]:
    """A zone too short for its label drops to a tier that has room."""
    ends, levels = [-np.inf] * 3, []
    for zone, label in zip(zones, labels, strict=True):
        middle, half = (zone.start + zone.end) / 2, 0.45 * max(len(label), 8) * letter
        levels.append(next((level for level, end in enumerate(ends) if end <= middle - half), ends.index(min(ends))))
        ends[levels[-1]] = middle + half
    return levels


class _Girder:
    """Along the girder, x is from its left end."""

    def __init__(self, drawing: Drawing, result: Result, span: SpanResult) -> None:
        self._drawing, self._result, self._span, self._numbers = drawing, result, span, drawing.numbers
        self._line, self._girder = result.line, result.line.spans[span.number - 1]
        self._length, self._depth = self._girder.girder_length, self._line.shape.depth
        self._bearings = [self._girder.projections[0] + x for x in (0.0, span.length)]
        self._scale = drawing.scale_for(self._length, self._depth, 0.85)

    def _elevation(self, title: str, above: float, below: float) -> View:
        title = f"SPAN {self._span.number}: {title}"
        view = self._drawing.view(title, self._length, self._depth, self._scale, above, below)
        view.line(rectangle(0, 0, self._length, self._depth), "CONCRETE", close=True)
        for x in self._bearings:
            view.support(x)
        return view

    def strand_elevation(self) -> None:
        strands, length = self._span.strands, self._length
        rows = (*strands.straight_rows, *strands.harped_rows, *strands.temporary_rows) if strands else ()
        debonds = sorted({row.debond for row in rows if row.debond})[-_MOST_DEBOND_TIERS:]
        view = self._elevation("STRANDS", above=_TIER * (len(debonds) + 1) + 2.5, below=2 * _TIER + 2)
        tier = _TIER * view.letter
        view.dimension((self._bearings[0], 0), (self._bearings[1], 0), -tier - view.letter, _ALONG)
        view.dimension((0, 0), (length, 0), -2 * tier - view.letter, _ALONG)
        view.dimension((0, 0), (0, self._depth), -tier, _SIZE, upright=True)
        view.text("between bearings", (length / 2 + 5 * view.letter, -tier - 0.6 * view.letter), "left")
        view.text("girder", (length / 2 + 5 * view.letter, -2 * tier - 0.6 * view.letter), "left")
        if not strands:
            return
        corners = (self._girder.profile + self._girder.projections[0]).tolist()
        self._profiles(view, strands, corners)
        # The notes list every length, however many there are.
        for level, debond in enumerate(debonds, start=1):
            count, y = sum(row.count for row in rows if row.debond == debond), self._depth + level * tier
            for start in (0.0, length - debond):
                view.dimension((start, self._depth), (start + debond, self._depth), y, _ALONG)
            view.text(f"{count} debonded, each end", (max(debonds[-1], 5 * view.letter) + view.letter, y), "left")
        if strands.harped:
            y = self._depth + (len(debonds) + 1) * tier
            for start, end in pairwise(corners):
                view.dimension((start, self._depth), (end, self._depth), y, _ALONG)
            for x, align, side in zip(corners[1:3], ("right", "left"), (-1, 1), strict=True):
                view.line([(x, 0), (x, self._depth)], "HOLD-DOWNS")
                at = (x + side * view.letter / 2, self._depth + 0.5 * view.letter)
                view.text("hold-down", at, align, layer="HOLD-DOWNS")

    def _profiles(self, view: View, strands: Strands, corners: Sequence[float]) -> None:
        groups = {
            "STRAIGHT": strands.straight_rows,
            "HARPED": strands.harped_rows,
            "TEMPORARY": strands.temporary_rows,
        }
        for name, rows in groups.items():
            for row in rows:
                heights = [row.left, row.y, row.y, row.right]
                bonded = [row.debond, *(x for x in corners[1:3] if row.debond < x < corners[3] - row.debond)]
                pieces = [(name, [*bonded, corners[3] - row.debond])]
                if row.debond:
                    pieces += [("DEBONDED", [0, row.debond]), ("DEBONDED", [corners[3] - row.debond, corners[3]])]
                for layer, places in pieces:
                    view.line(zip(places, np.interp(places, corners, heights), strict=True), f"STRANDS-{layer}")

    def stirrup_elevation(self) -> None:
        zones, stirrups = stirrup_zones(self._line, self._span), self._span.stirrups
        deck_bars = list(self._deck_bars())
        if not (zones or deck_bars):
            return
        groups = max((level + 1 for level, *_ in deck_bars), default=0)
        title = " AND ".join(name for name, any_ in (("STIRRUP ZONES", zones), ("DECK BARS", deck_bars)) if any_)
        bar = stirrups.bar if stirrups else ""
        labels = [f"{bar} @ {self._numbers.brief(zone.spacing, _SIZE)}" for zone in zones]
        levels = _tiers(zones, labels, self._drawing.letter(self._scale))
        slab = (self._line.deck.top - self._depth) / self._drawing.letter(self._scale)
        view = self._elevation(title, slab + _TIER * groups + 1.5, _TIER * (1.7 * max(levels, default=0) + 2))
        tier = _TIER * view.letter
        for zone, label, level in zip(zones, labels, levels, strict=True):
            for x in stirrups_in(zone):
                view.line([(x, 0), (x, self._depth)], "STIRRUPS")
            y = -view.letter - (1 + 1.7 * level) * tier
            view.dimension((zone.start, 0), (zone.end, 0), y, _ALONG, layer="STIRRUP-ZONES")
            view.text(label, ((zone.start + zone.end) / 2, y - 1.6 * view.letter), layer="STIRRUP-ZONES")
        for bars in long_bars(self._line, self._span):
            for path in bars.paths:
                view.line(path, "GIRDER-BARS")
        deck = self._line.deck
        if deck_bars:
            view.line(rectangle(0, deck.bottom, self._length, deck.top), "DECK", close=True)
        for level, label, centre, cut_off in deck_bars:
            y, side = deck.top + (level + 0.6) * tier, np.sign(cut_off - centre)
            view.line([(centre, deck.middle), (cut_off, deck.middle)], "DECK-BARS")
            view.dimension((centre, deck.middle), (cut_off, deck.middle), y, _ALONG)
            view.text(label, (centre - side * view.letter, y), "right" if side > 0 else "left", layer="DECK-BARS")

    def _deck_bars(self) -> Iterator[tuple[int, str, float, float]]:
        """Each group's tier and name, the x of its pier's centreline, and that of its cut-off in this span."""
        left, right = self._bearings[0] - self._girder.offsets[0], self._bearings[1] + self._girder.offsets[1]
        for pier in self._result.piers:
            before = pier.number == self._span.number - 1
            if before or pier.number == self._span.number:
                groups = sorted(pier.deck_bars, key=lambda bars: bars.right if before else bars.left)
                for level, bars in enumerate(groups):
                    ends = (left, left + bars.right) if before else (right, right - bars.left)
                    yield level, f"{bars.count} {bars.bar}", *ends

    def sections(self, notes: Sequence[str]) -> None:
        strands, outline = self._span.strands, self._line.shape.outline
        cuts = {"left": "LEFT END", "y": "MIDSPAN", "right": "RIGHT END"} if strands else {"y": "SECTION"}
        half = max(x for x, _ in outline.half)
        scale = self._drawing.scale_for(2 * half, self._depth, self._drawing.height_left(10, notes), across=3)
        pitch = 2 * half + self._drawing.margin(scale)
        width = len(cuts) * pitch - self._drawing.margin(scale)
        whole = self._drawing.view(f"SPAN {self._span.number}: SECTIONS", width, self._depth, scale, 4, 6)
        for index, (cut, title) in enumerate(cuts.items()):
            view, tier = whole.moved(half + index * pitch), _TIER * whole.letter
            view.line(outline.polygon, "CONCRETE", close=True)
            view.line([(0, -view.letter), (0, self._depth + view.letter)], "CENTRELINES")
            view.text(title, (0, -tier - 2.5 * view.letter))
            view.dimension((-half, 0), (-half, self._depth), -half - tier, _SIZE, upright=True)
            for y, level in ((0.0, -tier), (self._depth, self._depth + 0.7 * tier)):
                edge = max(x for x, height in outline.half if abs(height - y) <= 0.05 * self._depth)
                view.dimension((-edge, y), (edge, y), level, _SIZE)
            if strands:
                self._strands(view, strands, cut, half)

    def _strands(self, view: View, strands: Strands, cut: str, half: float) -> None:
        placed, diameter = list(strands_at(self._line, strands, cut)), self._line.strand.diameter
        for each in placed:
            loose = each.debond and cut != "y"
            view.circle((each.x, each.y), diameter, f"STRANDS-{'DEBONDED' if loose else each.group.upper()}")
            if loose:
                # A square tells it apart on a black and white print.
                corners = rectangle(each.x - diameter, each.y - diameter, each.x + diameter, each.y + diameter)
                view.line(corners, "STRANDS-DEBONDED", close=True)
        last = -np.inf
        for y in sorted({round(each.y, 6) for each in placed}):
            row = [each for each in placed if round(each.y, 6) == y]
            last = max(y, last + 1.4 * view.letter)
            start, elbow = max(each.x for each in row) + 1.5 * diameter, half + 0.5 * view.letter
            view.line([(start, y), (elbow, y), (elbow + 1.5 * view.letter, last)], "DIMENSIONS")
            label = f"{len(row)} at {self._numbers.brief(y, _SIZE)}"
            view.text(label, (elbow + 2 * view.letter, last - view.letter / 2), "left")

    def notes(self) -> Iterator[str]:
        span, full = self._span, self._numbers.full
        yield f"{self._drawing.size_note} Heights of strands are above the soffit."
        if not (strands := span.strands):
            yield "The result has no strands for this girder, so only its concrete is drawn."
            return
        temporary = sum(row.count for row in strands.temporary_rows)
        yield (
            f"{strands.count} strands of {full(self._line.strand.diameter, _SIZE)}, {strands.harped or 'none'} of them "
            f"harped. Jacking force {self._numbers.with_unit(strands.jacking_force, Kind.FORCE)} in all."
            + f" There are also {temporary} temporary top strands."
            * bool(temporary)
        )
        if loose := [row for row in (*strands.straight_rows, *strands.harped_rows) if row.debond]:
            rows = (f"{row.count} at {full(row.y, _SIZE)} for {full(row.debond, _ALONG)}" for row in loose)
            yield f"Debonded at each end, and drawn in squares: {'; '.join(rows)}."
        if concrete := span.concrete:
            yield f"Concrete: f'ci = {full(concrete.fci, Kind.STRESS)}, f'c = {full(concrete.fc, Kind.STRESS)}."
        if listed := list(long_bars(self._line, span)):
            runs = (
                f"{bars.number} {bars.bar.size} {bars.face} bars, {bars.bar.anchorage}, "
                + (f"for {full(bars.length, _ALONG)} from each end" if bars.length else "full length")
                for bars in listed
            )
            yield f"{'; '.join(runs)}. {LONG_BARS_NOTE}"
        if span.stirrups and stirrup_zones(self._line, span):
            yield (
                f"Stirrups have {span.stirrups.legs} legs of {span.stirrups.bar}. Their lines show the spacing in each "
                "zone, and are not a bar list. The report gives the end zone reinforcement, which is not drawn."
            )
        else:
            yield "No stirrups are given, so none are drawn."
