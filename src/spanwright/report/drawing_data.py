"""A girder line as numbers to draw, in the project's units, for a page that draws its own figures."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from spanwright.girders.results import Result, SpanResult
from spanwright.numerics import Array, Values, floats
from spanwright.report import summary
from spanwright.report.placing import grid_of, layout_of, strands_at
from spanwright.units import Kind, Quantity

_SIZE, _ALONG = Kind.DIMENSION, Kind.DISTANCE
# A name, a colour and a line style; then the values, with None where there is none.
_Curve = tuple[str, str, str, Any]


def line_data(result: Result) -> dict[str, Any]:
    return _LineData(result).whole()


class _LineData:
    def __init__(self, result: Result) -> None:
        self._result, self._line = result, result.line

    def whole(self) -> dict[str, Any]:
        line, grid = self._line, self._line.grids[0]
        return {
            "name": summary.line_name(self._result),
            "shape": self._result.girder.name,
            "units": {"size": self._unit(_SIZE), "along": self._unit(_ALONG)},
            "outline": self._in(floats(line.shape.outline.polygon), _SIZE),
            "deck": self._in(floats([line.deck.bottom, line.deck.top]), _SIZE),
            "depth": self._in(line.shape.depth, _SIZE),
            "pitch": self._in(grid.spacing, _SIZE),
            "allows_debonding": line.spec.scope.modern_practice,
            "supports": self._in(line.beam.supports, _ALONG),
            "spans": [self._span(span) for span in self._result.spans],
            "charts": [chart for chart in self._charts() if chart["curves"]],
        }

    def _span(self, span: SpanResult) -> dict[str, Any]:
        start, layout = self._left_bearing(span), layout_of(span.strands)
        grid = grid_of(self._line, layout)
        corners = start + self._line.spans[span.number - 1].profile
        # Simple spans are drawn bearing to bearing, which leaves no room for their ends at a pier.
        piers = [-np.inf, *self._line.beam.supports[1:-1], np.inf][span.number - 1 : span.number + 1]
        zones = span.reinforcement.stirrup_zones if span.reinforcement else ()
        groups = {"straight": layout.straight, "harped": layout.harped, "temporary": layout.temporary}
        eccentricity = span.strands and span.strands.eccentricity
        return {
            "number": span.number,
            "web_strands": grid.web_strands,
            "grid": [
                {"y": self._in(y, _SIZE), "x": self._in(grid.row_offsets(row, capacity), _SIZE)}
                for row, (y, capacity) in enumerate(zip(grid.heights, grid.capacities, strict=True))
            ],
            "count": layout.count,
            "harped": sum(row.count for row in layout.harped),
            "concrete": span.concrete
            and f"f′ci {self._stress(span.concrete.fci)}, f′c {self._stress(span.concrete.fc)}",
            "eccentricity": eccentricity
            and {
                "left": self._in(eccentricity.left_end, _SIZE),
                "y": self._in(eccentricity.midspan, _SIZE),
                "right": self._in(eccentricity.right_end, _SIZE),
            },
            "bearings": self._in(start + floats([0, span.length]), _ALONG),
            "corners": self._in(np.clip(corners, piers[0], piers[1]), _ALONG),
            "rows": [
                {
                    "kind": kind,
                    "heights": self._in(floats([row.left, row.y, row.y, row.right]), _SIZE),
                    "debond": self._in(row.debond, _ALONG),
                }
                for kind, rows in groups.items()
                for row in rows
            ],
            "stirrups": [
                {
                    "ends": self._in(np.clip(corners[0] + floats([zone.start, zone.end]), piers[0], piers[1]), _ALONG),
                    "spacing": self._in(zone.spacing, _SIZE),
                }
                for zone in zones
            ],
            "sections": {view: self._section(span, view) for view in ("left", "y", "right")},
        }

    def _section(self, span: SpanResult, view: str) -> list[dict[str, Any]]:
        strands = list(strands_at(self._line, span.strands, view))
        places = self._in(floats([(strand.x, strand.y) for strand in strands]), _SIZE)
        return [{"x": x, "y": y, "kind": strand.kind} for (x, y), strand in zip(places, strands, strict=True)]

    def _charts(self) -> Iterator[dict[str, Any]]:
        for title, kind, curves in (
            ("Stress at release", Kind.STRESS, _release),
            ("Stress in service", Kind.STRESS, _service),
            ("Moment envelope, unfactored", Kind.MOMENT, lambda span: _envelope(span.stations.moment)),
            ("Shear envelope, unfactored", Kind.FORCE, lambda span: _envelope(span.stations.shear)),
            ("Flexural strength", Kind.MOMENT, _flexure),
            ("Shear strength", Kind.FORCE, _shear),
        ):
            drawn = [
                {"name": name, "colour": colour, "style": style, "x": x, "y": self._gappy(values, kind)}
                for span in self._result.spans
                for x in [self._in(self._left_bearing(span) + span.stations.x, _ALONG)]
                for name, colour, style, values in curves(span)
            ]
            decimals = kind.decimals(self._result.system)
            yield {"title": title, "unit": self._unit(kind), "decimals": decimals, "curves": drawn}

    def _left_bearing(self, span: SpanResult) -> float:
        return float(self._line.beam.supports[span.number - 1]) + self._line.spans[span.number - 1].offsets[0]

    def _gappy(self, values: Array | tuple[float | None, ...], kind: Kind) -> list[float | None]:
        shown = self._in(floats([np.nan if value is None else value for value in values]), kind)
        return [value if np.isfinite(value) else None for value in shown]

    def _in(self, values: Values, kind: Kind) -> Any:
        return np.round(floats(values) * kind.convert(1.0, self._result.system), 4).tolist()

    def _stress(self, value: float) -> str:
        return Quantity(value, Kind.STRESS).text(self._result.system, 4)

    def _unit(self, kind: Kind) -> str:
        return kind.unit(self._result.system)


def _limits(tension: Array, compression: Array) -> list[_Curve]:
    return [("limit", "red", "step", tension), ("limit", "red", "step", compression)]


def _release(span: SpanResult) -> list[_Curve]:
    stress, limits = span.stations.stress.release, span.limits
    if not (stress and limits):
        return []
    fibres = [("top", "orange", "solid", stress.top), ("bottom", "blue", "solid", stress.bottom)]
    return fibres + _limits(limits.release_tension, limits.release_compression)


def _service(span: SpanResult) -> list[_Curve]:
    greatest, least, limits = span.stations.stress.service, span.stations.stress.service_min, span.limits
    if not (greatest and least and limits):
        return []
    return [
        ("top, max M", "orange", "solid", greatest.top),
        ("top, min M", "orange", "dotted", least.top),
        ("bottom, max M", "blue", "solid", greatest.bottom),
        ("bottom, min M", "blue", "dotted", least.bottom),
        *_limits(limits.service_tension, limits.service_compression),
    ]


def _envelope(effect: Any) -> list[_Curve]:
    return [
        ("dead + live max", "blue", "solid", effect.dead + effect.live_max),
        ("dead + live min", "orange", "solid", effect.dead + effect.live_min),
        ("dead", "black", "solid", effect.dead),
        *([] if effect.restraint is None else [("restraint", "black", "dotted", effect.restraint)]),
    ]


def _flexure(span: SpanResult) -> list[_Curve]:
    return _strength(span.stations.flexure) + _strength(span.stations.negative_flexure)


def _shear(span: SpanResult) -> list[_Curve]:
    along = span.stations.shear_strength
    curves = _strength(along)
    if along and along.other_case and any(along.other_case.demand):
        curves.append(("lesser shear, where it governs", "blue", "dotted", along.other_case.demand))
        curves.append(("its resistance", "red", "dotted", along.other_case.capacity))
    return curves


def _strength(along: Any) -> list[_Curve]:
    if along is None or along.capacity is None:
        return []
    return [("factored load", "blue", "solid", along.demand), ("factored resistance", "red", "dashed", along.capacity)]
