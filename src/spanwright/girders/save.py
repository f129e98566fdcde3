"""A design, as the tables of a project file."""

from pathlib import Path
from typing import Any

from spanwright.errors import InputError
from spanwright.girders.results import Result, SpanResult
from spanwright.project.fields import Table
from spanwright.project.locate import located
from spanwright.project.schema import Project
from spanwright.project.writer import with_tables
from spanwright.units import Kind, Quantity, System

_KINDS = dict.fromkeys(("fci", "fc", "modulus"), Kind.STRESS) | dict.fromkeys(
    ("debond", "length", "bottom_steel_length", "lift_point", "truck_support"), Kind.DISTANCE
)


def check_savable(project: Project) -> None:
    if project.bridge.line == "all":
        problem = 'gives a design for each line, and a file holds one. To save, write "interior" or "exterior".'
        raise located(InputError(problem, ("bridge", "line")), project._text, project._file)


def project_text(result: Result, destination: Path) -> str:
    """The project file with the design filled in."""
    check_savable(result.project)
    if result.completed:
        return _completed_text(result.project, result.completed, result.system, destination)
    if result.command == "design" and result.no_design and result.spec.startswith("lrfd"):
        raise InputError("There is no design to save.")
    if result.spec.startswith("lrfd") and all(span.strands and span.concrete for span in result.spans):
        # Nothing was chosen: the project already gives its design.
        return with_tables(result.project, {}, result.system, destination)
    spans = [_span_table(span) for span in result.spans]
    provided = [pier.connection.provided if pier.connection else None for pier in result.piers]
    piers = [{} if area is None else {"connection_steel": Quantity(area, Kind.AREA)} for area in provided]
    return with_tables(result.project, {"span": spans, "pier": piers}, result.system, destination)


def _completed_text(project: Project, completed: Project, system: System, destination: Path) -> str:
    tables = {name: [_entry(table) for table in getattr(completed, name)] for name in ("span", "pier")}
    chosen: dict[str, dict[str, Any]] = {
        "deck": {"haunch": completed.deck.haunch, "haunch_at_midspan": completed.deck.haunch_at_midspan},
        "stirrups": {"bar": completed.stirrups.bar},
    }
    values = {
        table: {
            key: _value(key, value) for key, value in keys.items() if value != getattr(getattr(project, table), key)
        }
        for table, keys in chosen.items()
    }
    return with_tables(project, tables, system, destination, values)


def _entry(table: Table) -> dict[str, Any]:
    return {key: _value(key, value) for key, value in table if value not in (None, ())}


def _value(key: str, value: Any) -> Any:
    if isinstance(value, Table):
        entry = _entry(value)
        # Deck bars' cut-offs are distances along the bridge; the same keys of a strand are heights.
        return entry | {
            side: Quantity(getattr(value, side), Kind.DISTANCE) for side in ("left", "right") if key == "deck_bars"
        }
    if isinstance(value, tuple):
        return [_value(key, item) for item in value]
    return (
        Quantity(value, Kind.AREA if key.endswith("_steel") else _KINDS.get(key, Kind.DIMENSION))
        if isinstance(value, float)
        else value
    )


def _span_table(span: SpanResult) -> dict[str, Any]:
    if span.strands is None or span.concrete is None:
        raise InputError(f"Span {span.number} has no design to save.")

    def size(value: float) -> Quantity:
        return Quantity(value, Kind.DIMENSION)

    steel = span.deck_steel.provided if span.deck_steel else None
    table = {
        "fci": Quantity(span.concrete.fci, Kind.STRESS),
        "fc": Quantity(span.concrete.fc, Kind.STRESS),
        "straight": [{"y": size(row.y), "count": row.count} for row in span.strands.straight_rows],
        "harped": [
            {"y": size(row.y), "count": row.count, "left": size(row.left), "right": size(row.right)}
            for row in span.strands.harped_rows
        ],
        "stirrup_spacing": [size(spacing) for spacing in (span.stirrups and span.stirrups.spacing) or ()],
        "deck_steel": [] if steel is None else [Quantity(area, Kind.AREA) for area in steel.tolist()],
    }
    return {key: value for key, value in table.items() if value}
