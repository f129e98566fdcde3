"""The head of a girder report: the verdict, the design in brief, and what governs."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from spanwright.girders.results import PierResult, Result, SpanResult, Strands
from spanwright.report import design_tables, restraint_tables
from spanwright.report.cells import measured, several
from spanwright.report.document import Block, Bullets, Column, Row, Table, Text
from spanwright.report.numbers import Numbers
from spanwright.specs.records import Check
from spanwright.units import Kind

_CONTINUITY = {
    "none": "simply supported",
    "live-load": "continuous for live load",
    "partial-dead-load": "continuous for live load and part of the deck",
}
_MOST_FAILURES_LISTED = 12
_DETAILS = ("detailing", "fabrication")
_SIZED = ("Stirrup detailing", "Least ", "Splitting", "Tie ")


def title(result: Result) -> str:
    return result.title or "Girder line"


def subtitle(result: Result) -> str:
    count = len(result.spans)
    spans = f"{count} span{'s' * (count > 1)}"
    line = "every girder line" if result.lines else line_name(result).lower()
    return f"{result.girder.name}, {line}, {spans}, {_CONTINUITY[result.continuity]}; {result.spec}"


def line_name(result: Result) -> str:
    numbers = result.girder_numbers
    name = "Exterior" if numbers[0] == 1 else "Interior"
    if result.project.bridge.line != "all":
        return name
    return f"{name} girder{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}"


def verdict(result: Result) -> Text:
    failed = sum(not check.ok for check in result.checks)
    if result.no_design:
        return Text("NO DESIGN", "fail")
    if failed:
        return Text(f"FAILS {failed} of {len(result.checks)} checks", "fail")
    if not result.checks:
        return Text("No check is made", "muted")
    made = f"all {len(result.checks)} checks made" if len(result.checks) > 1 else "the one check made"
    return Text(
        f"Passes {made}" + " at the piers; the girders are not checked" * (result.command == "restraint"), "pass"
    )


def brief(result: Result, numbers: Numbers, with_failures: bool) -> list[Block]:
    system = numbers.system
    blocks: list[Block] = [
        verdict(result),
        *design_tables.headline(result),
        *(Text(reason.text(system), "fail") for reason in result.no_design),
    ]
    failures = sorted((check for check in result.checks if not check.ok), key=lambda check: -check.ratio)
    if failures and with_failures:
        blocks.append(_failures(failures, numbers))
    if result.lines:
        blocks += [_lines(result, numbers), Text(f"{line_name(result)}:")]
    designed = [span for span in result.spans if span.strands]
    if designed and result.command != "restraint":
        blocks += [_designs(designed, numbers), *_alternatives(result, numbers)]
    if len(designed) < len(result.spans):
        blocks += [_loads(result.spans, numbers), *_alternatives(result, numbers) * (not designed)]
    if restraint_tables.applies(result):
        if study := result.restraint_study:
            blocks += restraint_tables.details(result, numbers) + restraint_tables.asked_for(result, study, numbers)
        else:
            blocks.append(_deck_steel(result, numbers))
    elif any(pier.restraint for pier in result.piers):
        blocks.append(_piers(result, numbers))
        if result.command == "restraint":
            blocks.append(restraint_table(result.piers, numbers))
    elif result.piers and designed:
        blocks.append(_deck_steel(result, numbers))
    if governs := _governs(result, numbers):
        blocks.append(Bullets("What governs", governs))
    if result.warnings:
        blocks.append(Bullets("Warnings", [warning.text(system) for warning in result.warnings], "warning"))
    return blocks


def check_table(caption: str, checks: Sequence[tuple[Check, str]], numbers: Numbers) -> Table:
    """Each check comes with the anchor of its working."""
    titles = ("Check", "Place", "Demand", "Capacity", "Ratio", "Result")
    columns = [Column(name, numeric=name in titles[2:5]) for name in titles]
    rows = [
        Row(
            [
                check.name,
                str(check.place),
                numbers.with_unit(check.demand.value, check.demand.kind),
                numbers.with_unit(check.capacity.value, check.capacity.kind),
                measured(f"{check.ratio:.3f}", check.ratio),
                "passes" if check.ok else "FAILS",
            ],
            "plain" if check.ok else "fail",
            anchor,
        )
        for check, anchor in checks
    ]
    return Table(caption, columns, rows)


def _failures(failures: list[Check], numbers: Numbers) -> Table:
    shown = failures[:_MOST_FAILURES_LISTED]
    caption = "Failures" if shown == failures else f"The worst {len(shown)} failures; --full lists every check"
    table = check_table(caption, [(check, "") for check in shown], numbers)
    return Table(caption, table.columns[:-1], [Row(row.cells[:-1], row.tone) for row in table.rows])


def _designs(spans: Sequence[SpanResult], numbers: Numbers) -> Table:
    rows = [
        (span, span.strands, span.concrete, span.stirrups)
        for span in spans
        if span.strands and span.concrete and span.stirrups
    ]
    size = Kind.DIMENSION
    debonded = [strands.debonded for _, strands, *_ in rows]
    temporary = [sum(row.count for row in strands.temporary_rows) for _, strands, *_ in rows]
    needed = any(stirrups.spacing is None for *_, stirrups in rows)
    spacings = [_spacings(stirrups.spacing or stirrups.allowed.tolist(), numbers) for *_, stirrups in rows]
    return numbers.table(
        "",
        [
            ("Span", Kind.COUNT, [span.number for span, *_ in rows]),
            ("Length", Kind.DISTANCE, [span.length for span, *_ in rows]),
            (
                "Strands (draped)",
                Kind.COUNT,
                [_count(strands) for _, strands, *_ in rows],
            ),
            ("Debonded", Kind.COUNT, debonded if any(debonded) else None),
            ("Temp.", Kind.COUNT, temporary if any(temporary) else None),
            ("e left", size, [strands.eccentricity.left_end for _, strands, *_ in rows]),
            ("e mid", size, [strands.eccentricity.midspan for _, strands, *_ in rows]),
            ("e right", size, [strands.eccentricity.right_end for _, strands, *_ in rows]),
            ("f'ci", Kind.STRESS, [concrete.fci for _, _, concrete, _ in rows]),
            ("f'c", Kind.STRESS, [concrete.fc for _, _, concrete, _ in rows]),
            (f"{rows[0][3].bar} stirrups{' needed' * needed}", size, spacings),
        ],
    )


def _count(strands: Strands) -> str:
    parts = {"Strands": str(strands.count), "Draped": str(strands.harped)}
    return several(f"{strands.count} ({strands.harped})", parts)


def _spacings(values: Sequence[float], numbers: Numbers) -> str:
    if len(values) > 3:
        return f"{_spacing(min(values), numbers)} to {_spacing(max(values), numbers)}"
    return "/".join(_spacing(value, numbers) for value in values)


def _spacing(value: float, numbers: Numbers) -> str:
    """Rounded down, so that the figure shown is one that passes."""
    shown = Kind.DIMENSION.convert(value, numbers.system) + 1e-6
    return f"{int(shown * 10) / 10:g}" if numbers.system == "us" else str(int(shown))


def _alternatives(result: Result, numbers: Numbers) -> list[Block]:
    items = [
        f"Span {span.number}, {other.name}: {other.strands.count} strands ({other.strands.harped} draped), "
        f"f'ci {numbers.full(other.concrete.fci, Kind.STRESS)}, f'c {numbers.full(other.concrete.fc, Kind.STRESS)}"
        + ("" if other.ok else "; does not pass")
        for span in result.spans
        for other in span.alternatives
    ]
    return [Bullets("Other designs", items)] if items else []


def _loads(spans: Sequence[SpanResult], numbers: Numbers) -> Table:
    tables = [span.stations for span in spans]
    return numbers.table(
        "Extremes on this girder, unfactored; live load includes distribution and impact",
        [
            ("Span", Kind.COUNT, [span.number for span in spans]),
            ("Length", Kind.DISTANCE, [span.length for span in spans]),
            ("Dead M", Kind.MOMENT, [table.moment.dead.max() for table in tables]),
            ("Live M max", Kind.MOMENT, [table.moment.live_max.max() for table in tables]),
            ("Live M min", Kind.MOMENT, [table.moment.live_min.min() for table in tables]),
            ("Dead V", Kind.FORCE, [abs(table.shear.dead).max() for table in tables]),
            (
                "Live V",
                Kind.FORCE,
                [max(table.shear.live_max.max(), -table.shear.live_min.min()) for table in tables],
            ),
            ("Soffit stress", Kind.STRESS, [table.stress.loads.bottom.max() for table in tables]),
        ],
    )


def _strand_counts(line: Result) -> str:
    return "/".join(str(span.strands.count) if span.strands else "-" for span in line.spans)


def _lines(result: Result, numbers: Numbers) -> Table:
    lines, designed = result.lines, result.command == "design"
    return numbers.table(
        "Girder lines; lanes per girder are the greatest of any span",
        [
            ("Line", None, [line_name(line) for line in lines]),
            ("Lanes, moment", Kind.NUMBER, [max(span.distribution.moment for span in line.spans) for line in lines]),
            ("Lanes, shear", Kind.NUMBER, [max(span.distribution.shear for span in line.spans) for line in lines]),
            ("Strands", None, [_strand_counts(line) for line in lines] if designed else None),
            ("Cost", Kind.COUNT, [line.cost for line in lines] if result.cost is not None else None),
            ("Result", None, [verdict(line).text for line in lines]),
        ],
    )


def _deck_steel(result: Result, numbers: Numbers) -> Table:
    """At each pier, the worse of its two faces."""
    steels = [span.deck_steel for span in result.spans if span.deck_steel]
    faces = [
        max((left, -1), (right, 0), key=lambda face: face[0].required[face[1]]) for left, right in pairwise(steels)
    ]
    bars, restrained = [_bars(pier) for pier in result.piers], restraint_tables.applies(result)
    return numbers.table(
        restraint_tables.basis_of(result) if restrained else "",
        [
            ("Pier", Kind.COUNT, [pier.number for pier in result.piers]),
            ("Mu at face", Kind.MOMENT, [steel.factored_moment[end] for steel, end in faces]),
            ("Deck steel needed", Kind.AREA, [steel.required[end] for steel, end in faces]),
            ("Basis", None, [steel.governs[end] for steel, end in faces]),
            ("Provided", Kind.AREA, [None if steel.provided is None else steel.provided[end] for steel, end in faces]),
            ("Bars", None, bars if any(bars) else None),
            ("Connection", None, restraint_tables.steel_of(result) if restrained else None),
        ],
    )


def _bars(pier: PierResult) -> str:
    counts: Counter[str] = Counter()
    for bars in pier.deck_bars:
        counts[bars.bar] += bars.count
    return ", ".join(f"{count} {bar}" for bar, count in counts.items())


def _piers(result: Result, numbers: Numbers) -> Table:
    rows = []
    for pier, span in zip(result.piers, result.spans, strict=False):
        if pier.restraint and pier.connection and (steel := span.deck_steel):
            joint = pier.connection
            deck = (steel.required if steel.provided is None else steel.provided)[-1]
            rows.append(
                (
                    pier.number,
                    pier.restraint.total,
                    deck,
                    f"{steel.added_bars[-1]} {steel.bar}",
                    "needed" if steel.provided is None else steel.governs[-1],
                    joint.required if joint.provided is None else joint.provided,
                    f"{joint.bars} {joint.bar}" if joint.bars else "-",
                    "needed" if joint.provided is None and joint.required else joint.governs,
                )
            )
    kinds = {"Pier": Kind.COUNT, "Restraint": Kind.MOMENT, "Deck steel": Kind.AREA, "Bars added": Kind.COUNT}
    heads = [
        *kinds.items(),
        ("Basis", None),
        ("Connection", Kind.AREA),
        ("Bars", Kind.COUNT),
        ("Basis", None),
    ]
    return numbers.table("", [(*head, values) for head, values in zip(heads, zip(*rows, strict=True), strict=True)])


def restraint_table(piers: Sequence[PierResult], numbers: Numbers) -> Table:
    found = [(pier.number, pier.restraint) for pier in piers if pier.restraint]
    names = ("girder_weight", "deck_weight", "prestress", "shrinkage", "total")
    return numbers.table(
        "Restraint moments from creep and shrinkage; sagging is positive",
        [
            ("Pier", Kind.COUNT, [number for number, _ in found]),
            *(
                (
                    name.replace("_", " ").capitalize(),
                    Kind.MOMENT,
                    [getattr(moments, name) for _, moments in found],
                )
                for name in names
            ),
        ],
    )


def _governs(result: Result, numbers: Numbers) -> list[str]:
    """The designer's reasons; or, for a given design, each span's closest check."""
    items = []
    for span in result.spans if result.command != "restraint" else ():
        own = [check for check in result.checks if check.place.span == span.number]
        if span.reasons:
            items.append(f"Span {span.number}. " + " ".join(reason.text(numbers.system) for reason in span.reasons))
        elif own and span.strands:
            stressed = [check for check in own if not (check.ok and is_detail(check))]
            worst = max(stressed or own, key=lambda check: check.ratio)
            items.append(f"{worst.name} ({worst.place}): ratio {worst.ratio:.3f}.")
    return items


def is_detail(check: Check) -> bool:
    """A detail that is simply at its limit says nothing about the girder."""
    return check.stage in _DETAILS or check.name.startswith(_SIZED)
