"""The tables that cover a whole girder line."""

from collections.abc import Iterable
from typing import Any

from spanwright.girders.results import Result, SpanResult
from spanwright.project.inputs import Input
from spanwright.report.cells import measured, several
from spanwright.report.document import Block, Column, Row, Table
from spanwright.report.numbers import Numbers, Series
from spanwright.units import Kind


def inputs(items: Iterable[Input], numbers: Numbers) -> Table:
    columns = [Column(name, numeric=False) for name in ("Key", "Value", "Source")]
    rows = []
    for item in items:
        value = _value(item.value, item.kind, numbers)
        rows.append(
            Row(
                [item.key, value, "default" if item.default else "given"],
                "muted" if item.default else "plain",
            )
        )
    return Table("", columns, rows)


def departures(items: Iterable[Input], numbers: Numbers) -> Table:
    columns = [Column(name, numeric=False) for name in ("Key", "Used", "In place of")]
    rows = [
        Row([item.key, *(_value(value, item.kind, numbers) for value in (item.value, item.instead_of))])
        for item in items
    ]
    return Table("Departures from the specification and from Spanwright's defaults", columns, rows)


def distribution(result: Result, numbers: Numbers) -> Table:
    places = {f"Span {span.number}": span.distribution for span in result.spans}
    places |= {f"Pier {pier.number}": pier.distribution for pier in result.piers}
    lanes = list(places.values())
    types = [each.cross_section_type or "" for each in lanes]
    return numbers.table(
        "Lanes per girder, and the rule that governs; a pier's are for negative moment and its reaction",
        [
            ("Place", None, places),
            ("Moment", Kind.NUMBER, [each.moment for each in lanes]),
            ("By", None, [each.moment_rule for each in lanes]),
            ("Shear", Kind.NUMBER, [each.shear for each in lanes]),
            ("By", None, [each.shear_rule for each in lanes]),
            ("Fatigue", Kind.NUMBER, [each.fatigue_moment for each in lanes] if lanes[0].fatigue_moment else None),
            ("Cross-section type", None, types if any(types) else None),
        ],
    )


def _value(value: Any, kind: Kind | None, numbers: Numbers) -> str:
    if isinstance(value, tuple) and len(value) == 1 and isinstance(value[0], float):
        return _value(value[0], kind, numbers)
    if isinstance(value, tuple):
        parts = (_value(item, kind, numbers) for item in value)
        return ", ".join(f"({part})" if isinstance(value[0], tuple) else part for part in parts)
    if isinstance(value, dict):
        return ", ".join(f"{name} = {_value(item, kind, numbers)}" for name, item in value.items())
    if isinstance(value, float) and kind:
        return numbers.full(value, kind, 6)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return measured(str(value), value)
    return str(value).lower() if isinstance(value, bool) else str(value)


def section_properties(result: Result, numbers: Numbers) -> Table:
    sections = {result.girder.properties: "Girder"}
    same = len({span.composite for span in result.spans}) == 1
    for span in result.spans:
        sections.setdefault(span.composite, "Composite" if same else f"Composite, span {span.number}")
    return numbers.table(
        "Section properties; the section moduli are for the girder's own top and bottom",
        [
            ("Section", None, sections.values()),
            ("Area", Kind.AREA, [each.area for each in sections]),
            ("Centroid", Kind.DIMENSION, [each.centroid for each in sections]),
            ("Inertia", Kind.INERTIA, [each.inertia for each in sections]),
            ("Top modulus", Kind.SECTION_MODULUS, [each.top_modulus for each in sections]),
            ("Bottom modulus", Kind.SECTION_MODULUS, [each.bottom_modulus for each in sections]),
        ],
    )


def reactions(result: Result, numbers: Numbers) -> Table:
    forces = result.reactions
    names = ["Left end", *(f"Pier {number}" for number in range(1, len(result.spans))), "Right end"]
    return numbers.table(
        "Reactions on this girder, unfactored",
        [
            ("Support", None, names),
            ("Dead", Kind.FORCE, forces.dead),
            ("Live max", Kind.FORCE, forces.live_max),
            ("Live min", Kind.FORCE, forces.live_min),
            ("Permit max", Kind.FORCE, forces.permit_max),
            ("Restraint", Kind.FORCE, forces.restraint),
            ("Max is under", None, [position.name for position in forces.governing_max]),
        ],
    )


def strand_rows(span: SpanResult, numbers: Numbers) -> list[Block]:
    if not span.strands:
        return []
    groups = {
        "straight": span.strands.straight_rows,
        "draped": span.strands.harped_rows,
        "temporary": span.strands.temporary_rows,
    }
    rows = [(name, row) for name, group in groups.items() for row in group]
    left, right = (numbers.with_unit(x, Kind.DISTANCE) for x in span.hold_downs)
    where = f"; hold-downs {left} and {right} from the left bearing" * bool(span.strands.harped)
    series: list[Series] = [
        ("Row", None, [name for name, _ in rows]),
        ("Strands", Kind.COUNT, [row.count for _, row in rows]),
        ("Left end", Kind.DIMENSION, [row.left for _, row in rows]),
        ("Midspan", Kind.DIMENSION, [row.y for _, row in rows]),
        ("Right end", Kind.DIMENSION, [row.right for _, row in rows]),
        ("Debonded", Kind.DISTANCE, [row.debond or None for _, row in rows] if span.strands.debonded else None),
    ]
    return [numbers.table(f"Span {span.number}: heights of strands above the soffit{where}", series)]


def other_designs(span: SpanResult, numbers: Numbers) -> list[Block]:
    others = span.alternatives
    series: list[Series] = [
        ("Design", None, [other.name + ("" if other.ok else " (does not pass)") for other in others]),
        ("Rows", None, [" ".join(map(str, other.strands.rows)) for other in others]),
        ("Draped", Kind.COUNT, [other.strands.harped for other in others]),
        (
            "Top one at end",
            Kind.DIMENSION,
            [max((row.left for row in other.strands.harped_rows), default=None) for other in others],
        ),
        ("e mid", Kind.DIMENSION, [other.strands.eccentricity.midspan for other in others]),
        ("e end", Kind.DIMENSION, [other.strands.eccentricity.left_end for other in others]),
        ("f'ci", Kind.STRESS, [other.concrete.fci for other in others]),
        ("f'c", Kind.STRESS, [other.concrete.fc for other in others]),
        ("Mu provided", Kind.MOMENT, [other.flexure.capacity for other in others]),
    ]
    return [numbers.table(f"Span {span.number}: other designs", series)] if others else []


def midspan_values(spans: Iterable[SpanResult], numbers: Numbers) -> list[Block]:
    """One row per span: strength, losses, stirrups, camber and deflections."""
    listed = list(spans)

    def table(caption: str, columns: dict[str, tuple[str, Kind | None]]) -> list[Block]:
        series: list[Series] = []
        for title, (path, kind) in columns.items():
            group, _, name = path.rpartition(".")
            owners: list[Any] = [getattr(span, group) if group else span for span in listed]
            values = [_joined(getattr(owner, name, None), kind, numbers) for owner in owners]
            if any(value is not None for value in values):
                series.append((title, kind, values))
        numbered: Series = ("Span", Kind.COUNT, [span.number for span in listed])
        return [numbers.table(caption, [numbered, *series])] if series else []

    move, stress, size = Kind.DEFLECTION, Kind.STRESS, Kind.DIMENSION
    # Zones of any length have a table of their own, and a figure for each quarter would seem to contradict it.
    zoned = all(span.reinforcement and span.reinforcement.stirrup_zones for span in listed)
    stirrups = {"AASHTO": ("stirrups.aashto", size), "ACI": ("stirrups.aci", size)}
    provided = {} if any(span.reinforcement for span in listed) else {"Provided": ("stirrups.spacing", size)}
    return [
        *table(
            "At midspan",
            {
                "Mu required": ("flexure.demand", Kind.MOMENT),
                "Mu provided": ("flexure.capacity", Kind.MOMENT),
                "Section": ("flexure.section", None),
                "Loss at release": ("losses.at_release", stress),
                "Final loss": ("losses.final", stress),
                "Loss by Sinno": ("losses.predicted", stress),
                "Slab top, live": ("slab_stress", stress),
            },
        ),
        *table(
            "Widest stirrup spacing in the left quarter / middle half / right quarter"
            + ", and the spacings provided" * bool(provided),
            {} if zoned else {**stirrups, **provided},
        ),
        *table(
            "Camber at midspan; upward is positive",
            {
                "At release": ("camber.release", move),
                "Before the deck": ("camber.before_deck", move),
                "Under all dead load": ("camber.after_deck", move),
                "Long term": ("camber.long_term", move),
                "Haunch at bearings": ("camber.haunch_needed", size),
            },
        ),
        *table(
            "Dead load deflections at midspan, and at the quarter point (1/4); upward is positive",
            {
                "Deck": ("deflection.deck", move),
                "Diaph.": ("deflection.diaphragms", move),
                "Other, girder": ("deflection.on_girder", move),
                "Comp. dead": ("deflection.composite", move),
                "Wearing surface": ("deflection.wearing_surface", move),
                "Deck 1/4": ("quarter_point_deflection.deck", move),
                "Diaph. 1/4": ("quarter_point_deflection.diaphragms", move),
            },
        ),
    ]


def _joined(value: Any, kind: Kind | None, numbers: Numbers) -> Any:
    if isinstance(value, str) or not hasattr(value, "__len__"):
        return value
    parts = {f"{{}}, zone {number}": numbers.cell(item, kind) for number, item in enumerate(value, start=1)}
    return several(" / ".join(numbers.brief(item, kind or Kind.NUMBER) for item in value), parts)


def connections(result: Result, numbers: Numbers) -> Table:
    found = [(pier.number, pier.connection) for pier in result.piers if pier.connection]
    return numbers.table(
        "Positive-moment connection at the piers, per girder",
        [
            ("Pier", Kind.COUNT, [number for number, _ in found]),
            ("Mu", Kind.MOMENT, [joint.factored_moment for _, joint in found]),
            ("Live M", Kind.MOMENT, [joint.live_moment for _, joint in found]),
            ("For strength", Kind.AREA, [joint.for_strength for _, joint in found]),
            ("For fatigue", Kind.AREA, [joint.for_fatigue for _, joint in found]),
            ("Required", Kind.AREA, [joint.required for _, joint in found]),
            ("Provided", Kind.AREA, [joint.provided for _, joint in found]),
            ("Governs", None, [joint.governs for _, joint in found]),
        ],
    )
