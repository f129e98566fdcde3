"""The documents made from a girder result: the calculation report, and the terminal's summary."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from spanwright.girders.results import Result, SpanResult
from spanwright.report import design_tables, restraint_tables, summary, tables
from spanwright.report.document import Block, Bullets, Document, Figure, Section, Text
from spanwright.report.numbers import Numbers
from spanwright.report.placing import stirrup_zones
from spanwright.report.span_tables import SpanTables
from spanwright.report.title_block import title_block
from spanwright.report.workings import working
from spanwright.specs.records import Check
from spanwright.units import Kind

_SPANS_PER_FIGURE = 4
_CONVENTIONS = (
    "Tension, sagging moment and upward movement are positive. Heights are from the soffit; eccentricity e is "
    "below the bare girder's centroid. Spans and piers count from the left; pier 1 follows span 1."
)


def screen(result: Result, full: bool) -> Document:
    """One screen; `full` adds every check and the tenth-point tables."""
    numbers = Numbers(result.system)
    blocks = summary.brief(result, numbers, with_failures=True)
    if result.command == "envelopes":
        blocks.append(tables.reactions(result, numbers))
    if full:
        blocks.append(Bullets("Not checked", result.not_checked, "muted"))
        blocks += [tables.departures(result.departures, numbers)] if result.departures else []
        blocks += [summary.check_table("Checks", _anchored(result), numbers)] if result.checks else []
        for line in result.lines or (result,):
            blocks += [Bullets(summary.line_name(line), [])] if result.lines else []
            blocks += _full_tables(line, numbers, with_reactions=bool(result.lines) or result.command != "envelopes")
    else:
        if open_items := [text.partition(",")[0].lower() for text in result.not_checked if "gives no" in text]:
            blocks.append(Text(f"Not checked, as the file gives none: {', '.join(open_items)}.", "warning"))
        added = "the bars, costs and tenth points" if result.cost is not None else "the tenth-point tables"
        added = "the history, creep, the order of casting" if result.restraint_study else added
        blocks.append(Text(f"--full adds {added}, and what is not checked.", "muted"))
    return Document(summary.title(result), summary.subtitle(result), "", [Section("", blocks)])


def _full_tables(result: Result, numbers: Numbers, with_reactions: bool) -> list[Block]:
    blocks: list[Block] = [tables.section_properties(result, numbers), tables.distribution(result, numbers)]
    blocks += design_tables.reinforcement(result, numbers) + design_tables.search(result, numbers)
    blocks += tables.midspan_values(result.spans, numbers) + _piers(result, numbers)
    blocks += [tables.reactions(result, numbers)] if with_reactions else []
    for span in result.spans:
        along = SpanTables(span, numbers)
        blocks += [*tables.strand_rows(span, numbers), *tables.other_designs(span, numbers)]
        blocks += [*along.loads(), *along.positions(), *along.stresses(), *along.strength()]
    return blocks


def document(result: Result) -> Document:
    numbers = Numbers(result.system)
    sections = [Section("Summary", _summary(result, numbers))]
    for line in result.lines or (result,):
        parts: dict[str, Sequence[Block]] = {
            "Input": [Text("Grey rows are defaults."), tables.inputs(line.inputs, numbers)],
            "Restraint": _restraint(line, numbers),
            "Girders": _girders(line, numbers),
            "Cost and search": design_tables.search(line, numbers),
            "Loads": _loads(line, numbers),
            "Stresses": _stresses(line, numbers),
            "Strength and reinforcement": _strength(line, numbers),
            "Calculations": [working(record, numbers) for record in line.calculations],
        }
        if line.girder_numbers != result.girder_numbers:
            # A summary describes the line that governs, so its figures must be that line's.
            parts = {name: [_not_key(block) for block in blocks] for name, blocks in parts.items()}
        prefix = f"{summary.line_name(line)}: " * bool(result.lines)
        sections += [Section(prefix + name, blocks) for name, blocks in parts.items()]
    sections.append(Section("Checks", _checks(result, numbers)))
    notice = (
        f"Spanwright {result.version}, command {result.command}; {result.line.spec.title}. "
        "A licensed engineer must review these calculations before they are used."
    )
    block = title_block(result.project.report, result.system)
    return Document(
        summary.title(result), summary.subtitle(result), notice, [each for each in sections if each.blocks], block
    )


def _not_key(block: Block) -> Block:
    return replace(block, key=False) if isinstance(block, Figure) else block


def _anchored(result: Result) -> list[tuple[Check, str]]:
    """Failures first, the worst at the top; then the rest in order."""
    anchored = [(check, f"check-{number}") for number, check in enumerate(result.checks, start=1)]
    return sorted(anchored, key=lambda pair: 0.0 if pair[0].ok else -pair[0].ratio)


def _summary(result: Result, numbers: Numbers) -> list[Block]:
    blocks = summary.brief(result, numbers, with_failures=False)
    checks = _anchored(result)
    if failures := [pair for pair in checks if not pair[0].ok]:
        blocks.insert(1 + len(result.no_design), summary.check_table("Failures", failures, numbers))
    blocks += [tables.departures(result.departures, numbers)] if result.departures else []
    blocks += [Bullets("Not checked", result.not_checked, "muted")] * bool(result.not_checked)
    blocks.append(Text(_CONVENTIONS, "muted"))
    if len(checks) > len(failures):
        blocks.append(summary.check_table("Every check, at the place where it is closest", checks, numbers))
    return blocks


def _figure(result: Result, caption: str, name: str, subject: Any) -> Figure:
    def draw() -> str:
        from spanwright.report.figures import Figures

        return str(getattr(Figures(result), name)(subject))

    designed = any(span.strands for span in result.spans)
    return Figure(caption, draw, key=name in (("elevation", "stresses") if designed else ("envelopes",)))


def _groups(spans: Sequence[SpanResult]) -> list[Sequence[SpanResult]]:
    count = -(-len(spans) // _SPANS_PER_FIGURE)
    return [spans[index * len(spans) // count : (index + 1) * len(spans) // count] for index in range(count)]


def _along(result: Result, caption: str, name: str, spans: Sequence[SpanResult]) -> list[Block]:
    """One figure for every few spans."""
    return [_figure(result, caption, name, group) for group in _groups(spans)]


def _bar_figures(result: Result) -> list[Block]:
    def draw(spans: Sequence[SpanResult]) -> str:
        from spanwright.report.bar_figures import bars

        return bars(result, spans)

    spans = [span for span in result.spans if span.strands]
    stirrups = next((span.stirrups for span in spans if stirrup_zones(result.line, span)), None)
    size, along = (kind.unit(result.system) for kind in (Kind.DIMENSION, Kind.DISTANCE))
    parts = []
    if stirrups:
        parts.append(
            f"Stirrup zones, {stirrups.legs} legs of {stirrups.bar}: @ spacing ({size}), "
            f"and their ends ({along}) from the girder's left end"
        )
    if any(pier.deck_bars for pier in result.piers):
        parts.append("Deck bars over the piers are orange")
    elif any(span.deck_steel and not span.reinforcement and any(span.deck_steel.added_bars) for span in spans):
        parts.append("Above the deck, the bars added at each tenth point")
    return [Figure(". ".join(parts), partial(draw, group)) for group in _groups(spans) if parts]


def _girders(result: Result, numbers: Numbers) -> list[Block]:
    girder = result.girder
    weights = (numbers.with_unit(weight, Kind.LINE_LOAD) for weight in (girder.weight, girder.deck_weight))
    blocks: list[Block] = [
        Text(
            "{}. The girder weighs {}, and its deck {}".format(girder.name, *weights)
            + (f" with a mean haunch of {numbers.full(girder.haunch, Kind.DIMENSION)}. " if girder.haunch else ". ")
            + f"The strand grid: {girder.grid_source}."
        ),
        tables.section_properties(result, numbers),
    ]
    designed = [span for span in result.spans if span.strands]
    blocks += _along(result, "Elevation and strand profile; heights are exaggerated", "elevation", designed)
    first_with: dict[object, int] = {}
    for span in designed or result.spans[:1]:
        first = first_with.setdefault(span.strands, span.number)
        if first == span.number:
            key = _strand_key(span)
            blocks.append(_figure(result, f"Span {span.number}: cross sections{key}", "cross_sections", span))
        else:
            blocks.append(Text(f"Span {span.number} has the cross sections of span {first}."))
        blocks += tables.strand_rows(span, numbers)
    blocks += [block for span in result.spans for block in tables.other_designs(span, numbers)]
    blocks += _bar_figures(result)
    return blocks + design_tables.reinforcement(result, numbers) + tables.midspan_values(result.spans, numbers)


def _strand_key(span: SpanResult) -> str:
    if not span.strands:
        return ""
    names = {
        "blue strands are straight": True,
        "orange draped": span.strands.harped,
        "hollow debonded": span.strands.debonded,
        "green temporary": span.strands.temporary_rows,
    }
    return "; " + ", ".join(name for name, present in names.items() if present)


def _loads(result: Result, numbers: Numbers) -> list[Block]:
    blocks: list[Block] = [
        Text(
            "All values are for this girder, unfactored. Live load includes its distribution and impact: the "
            "factor beside each position is the lanes per girder"
            + (" times one plus the impact." if result.line.spec.scope.impact_on_lanes else "; impact is in the axles.")
        ),
        tables.distribution(result, numbers),
        *_along(result, "Moment and shear envelopes, through the tabulated stations", "envelopes", result.spans),
        tables.reactions(result, numbers),
    ]
    for span in result.spans:
        along = SpanTables(span, numbers)
        blocks += along.loads() + along.positions()
    return blocks


def _stresses(result: Result, numbers: Numbers) -> list[Block]:
    designed = [span for span in result.spans if span.strands]
    blocks: list[Block] = []
    if not any(check.name == "Top tension in service" for check in result.checks) and designed:
        blocks.append(Text("In service, the limit on tension is for the bottom fibre only."))
    if result.spec.startswith("lrfd"):
        blocks.append(
            Text(
                "Under the greatest moment the top fibre is Service I and the bottom Service III; under the least, "
                "both are Service I. Totals include any deck shrinkage."
            )
        )
    blocks += _along(result, "Girder stresses against their limits; tension is positive", "stresses", designed)
    return blocks + [block for span in result.spans for block in SpanTables(span, numbers).stresses()]


def _piers(result: Result, numbers: Numbers) -> list[Block]:
    if restraint_tables.applies(result):
        study = result.restraint_study
        return (
            restraint_tables.variations(result, study, numbers) if study else restraint_tables.details(result, numbers)
        )
    if not any(pier.restraint for pier in result.piers):
        return []
    return [summary.restraint_table(result.piers, numbers), tables.connections(result, numbers)]


def _restraint(result: Result, numbers: Numbers) -> list[Block]:
    study = result.restraint_study
    return restraint_tables.figures(result, study) + _piers(result, numbers) if study else []


def _strength(result: Result, numbers: Numbers) -> list[Block]:
    with_steel = [span for span in result.spans if span.deck_steel]
    with_shear = [span for span in result.spans if span.stations.shear_strength]
    blocks = _along(result, "Factored loads against factored resistances", "strength", with_shear)
    blocks += [] if result.restraint_study else _piers(result, numbers)
    blocks += _along(result, "Longitudinal deck steel per girder", "deck_steel", with_steel)
    return blocks + [block for span in result.spans for block in SpanTables(span, numbers).strength()]


def _checks(result: Result, numbers: Numbers) -> list[Block]:
    if not result.checks:
        return []
    note = Text(
        "A root of a strength has the unit shown after it: √5000 psi is 70.7 psi, "
        "and √5 ksi is 2.236 ksi. Values are shown to five figures.",
        "muted",
    )
    return [note, *(working(check, numbers, anchor) for check, anchor in _anchored(result))]
