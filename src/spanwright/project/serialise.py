"""Results as plain data. A field's `Annotated` kind gives the unit of every number inside it."""

import dataclasses
import typing
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np

from spanwright._version import __version__
from spanwright.project.inputs import Input
from spanwright.specs.records import Calculation, Check, Place, Term
from spanwright.units import Kind, Note, System

HIDDEN = "hidden"


def plain(value: Any, system: System, kind: Kind | None = None) -> Any:
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return _tidy(value * _scale(kind, system))
    if isinstance(value, np.ndarray):
        return _tidy((value * _scale(kind, system)).tolist())
    if isinstance(value, Sequence):
        return [plain(item, system, kind) for item in value]
    if isinstance(value, dict):
        return {name: plain(item, system, kind) for name, item in value.items()}
    if isinstance(value, Note):
        return value.text(system)
    if isinstance(value, (Check, Calculation)):
        return _record(value, system)
    if isinstance(value, Input):
        unit = value.kind.unit(system) if value.kind and not isinstance(value.value, str) else ""
        return {
            "key": value.key,
            "value": plain(value.value, system, value.kind),
            "unit": unit,
            "default": value.default,
            "instead_of": plain(value.instead_of, system, value.kind),
        }
    cls: type = type(value)
    return {name: plain(getattr(value, name), system, own or kind) for name, own in _fields(cls)}


@cache
def _scale(kind: Kind | None, system: System) -> float:
    return kind.convert(1.0, system) if kind else 1.0


def _tidy(value: Any) -> Any:
    """Twelve figures and no dust: 2.0 ft reads as 2.0, and a zero is not -3e-14."""
    if isinstance(value, list):
        return [_tidy(item) for item in value]
    return float(f"{value:.12g}") if abs(value) > 1e-10 else 0.0


@cache
def _fields(cls: type) -> list[tuple[str, Kind | None]]:
    notes = {field.name: typing.get_args(field.type) for field in dataclasses.fields(cls)}
    return [
        (name, next((item for item in items if isinstance(item, Kind)), None))
        for name, items in notes.items()
        if HIDDEN not in items
    ]


def _record(record: Check | Calculation, system: System) -> dict[str, Any]:
    data: dict[str, Any] = {"name": record.name, "clause": record.clause, **_place(record.place, system)}
    if isinstance(record, Check):
        data |= {
            "stage": record.stage,
            "demand": plain(record.demand.value, system, record.demand.kind),
            "capacity": plain(record.capacity.value, system, record.capacity.kind),
            "unit": record.demand.kind.unit(system),
            "ratio": plain(record.ratio, system),
            "ok": record.ok,
            "equation": f"{record.demand.symbol} <= {record.capacity.symbol}",
        }
    return data | {
        "remark": plain(record.remark, system),
        "terms": [_term(item, system) for item in record.terms],
    }


def _place(place: Place, system: System) -> dict[str, Any]:
    return {
        "place": str(place),
        "girder": place.girder,
        "span": place.span,
        "pier": place.pier,
        "x": plain(place.x, system, Kind.DISTANCE),
    }


def _term(item: Term, system: System) -> dict[str, Any]:
    return {
        "symbol": item.symbol,
        "value": plain(item.value, system, item.kind),
        "unit": item.kind.unit(system),
        "formula": item.formula,
        "meaning": item.meaning,
    }


def analysis_heading(
    title: str | None, ok: bool, warnings: Iterable[Note], not_checked: Iterable[str], system: System
) -> dict[str, Any]:
    """The keys that open every result of `analyze`, which makes no code check."""
    return {
        "version": __version__,
        "command": "analyze",
        "title": title,
        "ok": ok,
        "units": {"system": system} | {kind.name.lower(): kind.unit(system) for kind in Kind if kind.inside},
        "warnings": [each.text(system) for each in warnings],
        "checks": [],
        "not_checked": list(not_checked),
    }
