"""The figures of a girder report, as SVG."""

import io
import warnings
from collections.abc import Sequence

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon

from spanwright.girders.results import Result, SpanResult, Strands
from spanwright.numerics import Array, Values, floats
from spanwright.report.placing import strands_at
from spanwright.units import Kind

_WIDTH = 8.6
_GREEN = "#1b6e3c"
_BLUE, _ORANGE, _RED, _GREY, _CONCRETE, _DECK = (
    "#1f5fa8",
    "#d9730d",
    "#b3261e",
    "#555555",
    "#e4e4e4",
    "#f3f3f3",
)


class Figures:
    """Each method draws one figure. Those that run along the bridge take the spans to show."""

    def __init__(self, result: Result) -> None:
        self._result, self._line = result, result.line

    def cross_sections(self, span: SpanResult) -> str:
        views = {"left": "Left end", "y": "Midspan", "right": "Right end"} if span.strands else {"y": "Section"}
        figure = Figure(figsize=(_WIDTH, 3.5))
        figure.subplots_adjust(left=0.07, right=0.99, bottom=0.08, top=0.92, wspace=0.12)
        outline, deck, size = self._line.shape.outline, self._line.deck, Kind.DIMENSION
        reach = max(max(x for x, _ in outline.half) * 1.25, 0.36 * deck.top)
        for index, (view, title) in enumerate(views.items()):
            axes = figure.add_subplot(1, len(views), index + 1, aspect="equal")
            for part, colour in [
                (outline, _CONCRETE),
                *((part, _DECK) for part in deck.outlines(deck.width)),
            ]:
                axes.add_patch(Polygon(self._in(floats(part.polygon), size), facecolor=colour, edgecolor=_GREY))
            if span.strands:
                self._strands(axes, span.strands, view)
                name = {"left": "left_end", "y": "midspan", "right": "right_end"}[view]
                eccentricity = float(self._in(getattr(span.strands.eccentricity, name), size))
                title += f": e = {eccentricity:.4g} {self._unit(size)}"
            axes.axhline(float(self._in(self._line.shape.properties.centroid, size)), color=_GREY, lw=0.6, ls="-.")
            axes.set(xlim=self._in(floats([-reach, reach]), size), ylim=self._in(floats([-1, deck.top + 1]), size))
            axes.set_title(title, fontsize=9)
            axes.tick_params(labelsize=8)
            axes.spines[["top", "right"]].set_visible(False)
            if not index:
                axes.set_ylabel(f"Height ({self._unit(size)})", fontsize=8)
        return _svg(figure)

    def _strands(self, axes: Axes, strands: Strands, view: str) -> None:
        size, colours = Kind.DIMENSION, {"straight": _BLUE, "harped": _ORANGE, "temporary": _GREEN}
        radius = float(self._in(0.3 * self._line.grids[0].spacing, size))
        for strand in strands_at(self._line, strands, view):
            centre = (float(self._in(strand.x, size)), float(self._in(strand.y, size)))
            hollow = bool(strand.debond) and view != "y"
            axes.add_patch(Circle(centre, radius, color=colours[strand.group], fill=not hollow, lw=0.6 * hollow))

    def elevation(self, spans: Sequence[SpanResult]) -> str:
        figure, (axes,) = self._along(spans, [("Height", Kind.DIMENSION)], height=2.5)
        line = self._line
        for span in spans:
            start = self._left_bearing(span)
            corners = start + line.spans[span.number - 1].profile
            # Simple spans are drawn bearing to bearing, which leaves no room for their ends at a pier.
            piers = [-np.inf, *line.beam.supports[1:-1], np.inf][span.number - 1 : span.number + 1]
            x = self._in(np.clip(corners, piers[0], piers[1]), Kind.DISTANCE)
            for low, high, colour in (
                (0, line.shape.depth, _CONCRETE),
                (line.deck.bottom, line.deck.top, _DECK),
            ):
                low, high = self._in(floats([low, high]), Kind.DIMENSION)
                axes.fill_between(x[[0, -1]], low, high, facecolor=colour, edgecolor=_GREY, lw=0.8)
            if strands := span.strands:
                for rows, colour, label in (
                    (strands.straight_rows, _BLUE, "straight"),
                    (strands.harped_rows, _ORANGE, "draped"),
                    (strands.temporary_rows, _GREEN, "temporary"),
                ):
                    for row in rows:
                        y = self._in(floats([row.left, row.y, row.y, row.right]), Kind.DIMENSION)
                        axes.plot(x, y, color=colour, lw=0.9, label=label)
                        if row.debond:
                            loose = float(self._in(row.debond, Kind.DISTANCE))
                            axes.plot([x[0] + loose, x[-1] - loose], y[:2], "x", color=_RED, ms=4, label="bond starts")
                e = strands.eccentricity
                centroid = line.shape.properties.centroid - floats([e.left_end, e.midspan, e.midspan, e.right_end])
                axes.plot(x, self._in(centroid, Kind.DIMENSION), "k--", lw=0.9, label="centroid of strands")
                y_text = float(self._in(0.86 * line.shape.depth, Kind.DIMENSION))
                roomy = span.length > 0.22 * sum(each.length for each in spans)
                label = f"Span {span.number}: {strands.count} strands" if roomy else str(strands.count)
                axes.text(x.mean(), y_text, label, ha="center", fontsize=8)
            ends = self._in(start + floats([0, span.length]), Kind.DISTANCE)
            axes.plot(
                ends,
                self._in(floats([-0.05, -0.05]) * line.shape.depth, Kind.DIMENSION),
                "k^",
                ms=7,
                clip_on=False,
            )
        axes.grid(False)
        return _finish(figure)

    def envelopes(self, spans: Sequence[SpanResult]) -> str:
        figure, panels = self._along(spans, [("Moment", Kind.MOMENT), ("Shear", Kind.FORCE)], height=5.0)
        for axes, action, kind in zip(panels, ("moment", "shear"), (Kind.MOMENT, Kind.FORCE), strict=True):
            for span in spans:
                effect, x = getattr(span.stations, action), self._x(span, span.stations.x)
                low, high = (self._in(effect.dead + live, kind) for live in (effect.live_min, effect.live_max))
                axes.fill_between(x, low, high, color=_BLUE, alpha=0.1, lw=0)
                axes.plot(x, high, color=_BLUE, lw=1.3, label="dead + live max")
                axes.plot(x, low, color=_ORANGE, lw=1.3, label="dead + live min")
                axes.plot(x, self._in(effect.dead, kind), color="k", lw=0.9, label="dead")
                if effect.restraint is not None:
                    axes.plot(x, self._in(effect.restraint, kind), color=_GREY, lw=1, ls="--", label="restraint")
        return _finish(figure)

    def stresses(self, spans: Sequence[SpanResult]) -> str:
        figure, (release, service) = self._along(
            spans, [("At release", Kind.STRESS), ("In service", Kind.STRESS)], height=5.0
        )
        for span in spans:
            stress, limits, x = span.stations.stress, span.limits, self._x(span, span.stations.x)
            if not (limits and stress.release and stress.service and stress.service_min):
                continue
            for fibre, colour in (("top", _ORANGE), ("bottom", _BLUE)):
                release.plot(
                    x,
                    self._in(getattr(stress.release, fibre), Kind.STRESS),
                    color=colour,
                    label=f"{fibre} fibre",
                )
                for state, style, name in (
                    (stress.service, "-", "greatest"),
                    (stress.service_min, ":", "least"),
                ):
                    values = self._in(getattr(state, fibre), Kind.STRESS)
                    service.plot(x, values, color=colour, ls=style, label=f"{fibre}, {name} moment")
            for axes, pair in (
                (release, (limits.release_tension, limits.release_compression)),
                (service, (limits.service_tension, limits.service_compression)),
            ):
                for limit in pair:
                    axes.step(x, self._in(limit, Kind.STRESS), where="mid", color=_RED, lw=1, ls="--", label="limit")
        return _finish(figure)

    def strength(self, spans: Sequence[SpanResult]) -> str:
        figure, (bending, shearing) = self._along(spans, [("Moment", Kind.MOMENT), ("Shear", Kind.FORCE)], height=5.0)
        for span in spans:
            table, x = span.stations, self._x(span, span.stations.x)
            for axes, kind, along in (
                (bending, Kind.MOMENT, table.flexure),
                (bending, Kind.MOMENT, table.negative_flexure),
                (shearing, Kind.FORCE, table.shear_strength),
            ):
                if along:
                    axes.plot(x, self._in(along.demand, kind), color=_BLUE, label="factored load")
                if along and along.capacity is not None:
                    capacity = floats([np.nan if value is None else value for value in along.capacity])
                    axes.plot(x, self._in(capacity, kind), color=_RED, lw=1, ls="--", label="factored resistance")
            other = table.shear_strength.other_case if table.shear_strength else None
            if other and any(other.demand):
                for values, color, label in (
                    (other.demand, _BLUE, "lesser shear, where it governs"),
                    (other.capacity, _RED, "its resistance"),
                ):
                    shown = self._in(floats([np.nan if value is None else value for value in values]), Kind.FORCE)
                    shearing.plot(x, shown, color=color, lw=1, ls=":", marker=".", ms=3, label=label)
        return _finish(figure)

    def deck_steel(self, spans: Sequence[SpanResult]) -> str:
        figure, (axes,) = self._along(spans, [("Deck steel", Kind.AREA)], height=2.7)
        for span in spans:
            if steel := span.deck_steel:
                x = self._x(span, span.tenth_points.x)
                axes.plot(x, self._in(steel.for_strength, Kind.AREA), color=_BLUE, lw=1, label="for strength")
                if steel.for_fatigue is not None:
                    axes.plot(x, self._in(steel.for_fatigue, Kind.AREA), color=_ORANGE, lw=1, label="for fatigue")
                axes.plot(
                    x,
                    self._in(np.full(11, steel.standard), Kind.AREA),
                    color=_GREY,
                    lw=1,
                    ls="--",
                    label="standard",
                )
                if steel.provided is not None:
                    axes.plot(x, self._in(steel.provided, Kind.AREA), "ko", ms=3, label="provided")
        return _finish(figure)

    def _along(
        self, spans: Sequence[SpanResult], panels: list[tuple[str, Kind]], height: float
    ) -> tuple[Figure, list[Axes]]:
        figure = Figure(figsize=(_WIDTH, height))
        figure.subplots_adjust(left=0.085, right=0.99, bottom=0.48 / height, top=1 - 0.32 / height, hspace=0.26)
        supports = self._in(self._line.beam.supports[spans[0].number - 1 : spans[-1].number + 1], Kind.DISTANCE)
        tenths = np.interp(np.arange(10 * len(spans) + 1) / 10, np.arange(len(supports)), supports)
        all_axes = [figure.add_subplot(len(panels), 1, index + 1) for index in range(len(panels))]
        for axes, (name, kind) in zip(all_axes, panels, strict=True):
            axes.set_ylabel(f"{name} ({self._unit(kind)})", fontsize=8)
            axes.set_xticks(supports, [f"{x:.5g}" for x in supports])
            axes.set_xticks(tenths, minor=True)
            axes.axhline(0, color=_GREY, lw=0.6)
            axes.grid(color="#dddddd", lw=0.5)
            axes.margins(x=0.02)
            axes.tick_params(labelsize=8)
            axes.spines[["top", "right"]].set_visible(False)
        all_axes[-1].set_xlabel(f"Distance from the left end ({self._unit(Kind.DISTANCE)})", fontsize=8)
        return figure, all_axes

    def _x(self, span: SpanResult, x: Array) -> Array:
        return self._in(self._left_bearing(span) + x, Kind.DISTANCE)

    def _left_bearing(self, span: SpanResult) -> float:
        return float(self._line.beam.supports[span.number - 1]) + self._line.spans[span.number - 1].offsets[0]

    def _in(self, values: Values, kind: Kind) -> Array:
        return floats(values) * kind.convert(1.0, self._result.system)

    def _unit(self, kind: Kind) -> str:
        return kind.unit(self._result.system).replace("^2", "²")


def _finish(figure: Figure) -> str:
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        if entries := dict(zip(labels, handles, strict=True)):
            axes.legend(
                entries.values(),
                entries,
                loc="lower left",
                bbox_to_anchor=(0, 0.98),
                ncols=5,
                frameon=False,
                fontsize=8,
            )
    return _svg(figure)


def _svg(figure: Figure) -> str:
    """Text stays text, and the same figure always gives the same bytes."""
    stream = io.StringIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "spanwright"}), warnings.catch_warnings():
        # Matplotlib only measures the text. Whatever shows it finds a font for the letters.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not support")
        figure.savefig(stream, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type")))
    text = stream.getvalue()
    return text[text.index("<svg") :]
