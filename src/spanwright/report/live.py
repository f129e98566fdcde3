"""A girder result as the web page shows it: the verdict, the checks and their working, and numbers to draw."""

from collections.abc import Collection
from typing import Any

from spanwright.girders.results import Result
from spanwright.report import cover, design_tables, drawing_data, html, restraint_tables, summary, tables
from spanwright.report.cells import typeset
from spanwright.report.document import Block, Bullets, Document, Row, Text
from spanwright.report.numbers import Numbers
from spanwright.report.workings import working
from spanwright.specs.records import Check
from spanwright.units import Kind


def standing(document: Document, ok: bool) -> dict[str, Any]:
    """The verdict with which any report opens."""
    opening = cover.verdict(document) or Text("")
    return {"verdict": {"text": opening.text, "tone": opening.tone if ok else "fail"}, "subtitle": document.subtitle}


def view(result: Result, opened: Collection[str] = ()) -> dict[str, Any]:
    """Working takes longer to set than a span does to design, so only the checks whose ids are `opened` have it."""
    numbers = Numbers(result.system)
    verdict, *rest = summary.brief(result, numbers, with_failures=False)
    assert isinstance(verdict, Text)
    checks = _in_order(result)
    rows = summary.check_table("", [(check, "") for check in checks], numbers).rows
    lines = result.lines or (result,)
    reasons = [Text(reason.text(result.system), "fail") for reason in result.no_design]
    return {
        "verdict": {"text": verdict.text, "tone": verdict.tone},
        "subtitle": summary.subtitle(result),
        "warnings": len(result.warnings),
        "no_design": html.blocks(reasons),
        "summary": html.blocks([block for block in rest if block not in reasons]),
        "details": html.blocks(_details(result, numbers)),
        "not_checked": html.blocks([Bullets("Not checked", result.not_checked, "muted")] * bool(result.not_checked)),
        "checks": [_check(check, row, numbers, opened) for check, row in zip(checks, rows, strict=True)],
        "lines": [drawing_data.line_data(line) for line in lines],
        "worst_line": [line.girder_numbers for line in lines].index(result.girder_numbers),
        "defaults": _defaults(result, numbers),
        "continuity": _continuity(result, numbers),
    }


def working_of(result: Result, index: int) -> str:
    """That of a check, counted as `view` lists them."""
    return html.blocks([working(_in_order(result)[index], Numbers(result.system))])


def _in_order(result: Result) -> list[Check]:
    return sorted(result.checks, key=lambda check: (check.ok, check.ok and summary.is_detail(check), -check.ratio))


def _check(check: Check, row: Row, numbers: Numbers, opened: Collection[str]) -> dict[str, Any]:
    # A check keeps its id as its worst place moves along the span.
    name = f"{check.name}/{check.place.girder}/{check.place.span}/{check.place.pier}"
    return {
        **dict(zip(("name", "place", "demand", "capacity", "ratio"), map(typeset, row.cells), strict=False)),
        "ok": check.ok,
        "id": name,
        "working": html.blocks([working(check, numbers)]) if name in opened else None,
    }


def _details(result: Result, numbers: Numbers) -> list[Block]:
    blocks: list[Block] = [tables.departures(result.departures, numbers)] if result.departures else []
    return blocks + design_tables.reinforcement(result, numbers) + tables.midspan_values(result.spans, numbers)


def _defaults(result: Result, numbers: Numbers) -> dict[str, str]:
    """What was used for each key that the file leaves open, without its unit."""
    found = {}
    for item in result.inputs:
        if item.default:
            value = (
                item.value[0] if isinstance(item.value, tuple) and len(set(map(str, item.value))) == 1 else item.value
            )
            if isinstance(value, float):
                kind = item.kind or Kind.NUMBER
                # The field for losses takes a method or a share, so no unit stands beside it.
                unit = kind.unit(numbers.system) * (item.key != "criteria.losses")
                found[item.key] = numbers.full(value, kind).removesuffix(unit).strip()
            elif isinstance(value, str | int):
                found[item.key] = str(value).lower() if isinstance(value, bool) else str(value)
    if result.command == "design" and result.completed:
        found["deck.haunch"] = f"{numbers.brief(result.girder.haunch, Kind.DIMENSION)}, designed"
        found |= {f"span[1].{name}": "designed" for name in ("fci", "fc")}
    return found


def _continuity(result: Result, numbers: Numbers) -> dict[str, Any] | None:
    age = next((item.value for item in result.inputs if item.key == "schedule.continuity"), None)
    if age is None or result.continuity == "none":
        return None
    blocks: list[Block] = []
    if restraint_tables.applies(result):
        blocks = restraint_tables.details(result, numbers)[:2]
    elif any(pier.restraint for pier in result.piers):
        blocks = [summary.restraint_table(result.piers, numbers)]
    return {"age": age, "table": html.blocks(blocks)}
