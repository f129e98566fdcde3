"""A least-cost design in the report: its bars, its cost, what was searched, and the runners-up."""

from collections.abc import Sequence

from spanwright.girders.results import Reinforcement, Result, Search, SpanResult
from spanwright.report import placing
from spanwright.report.document import Block, Bullets, Table, Text
from spanwright.report.numbers import Numbers, Series
from spanwright.units import Kind

_MONEY = Kind.COUNT
_PARTS = {
    "Strand": "strand",
    "Hold-downs": "hold_downs",
    "Debond": "debonding",
    "f'ci": "release_premium",
    "f'c": "final_premium",
    "Top bars": "top_bars",
    "Searched": "searched",
    "Other bars": "other_bars",
    "Total": "total",
}


def _standing(search: Search) -> str:
    aim = "fewest strands" if search.objective == "strands" else "least cost"
    if search.optimal:
        return f"{aim} of {search.designs:.2g} designs".replace("e+0", "e").replace("e+", "e")
    if search.objective == "strands":
        return "not proved to be the fewest strands"
    return f"within {100 * search.gap:.1f} % of the least cost"


def headline(result: Result) -> list[Block]:
    lines = result.lines or (result,)
    searches = [span.search for line in lines for span in line.spans if span.search]
    if any(line.cost is None for line in lines) or not searches:
        return []
    standing = _standing(max(searches, key=lambda search: (not search.optimal, search.gap)))
    if len(searches) > 1 and all(search.optimal for search in searches):
        standing = f"each span has the {standing.partition(' of ')[0]} in its search"
    if not result.lines:
        return [Text(f"Cost {result.cost:,.0f} for this girder line; {standing}.")]
    whole = sum((line.cost or 0.0) * len(line.girder_numbers) for line in lines)
    return [Text(f"Cost {whole:,.0f} for all the girders, with a design for each line; {standing}.")]


def reinforcement(result: Result, numbers: Numbers) -> list[Block]:
    spans = [(span.number, span.reinforcement) for span in result.spans if span.reinforcement]
    if not spans:
        return []

    def column(title: str, name: str, kind: Kind) -> Series:
        values = [getattr(bars, name) or None for _, bars in spans]
        return title, kind, values if any(values) else None

    def kinds(title: str, name: str) -> Series:
        pairs = [(getattr(bars, f"{name}_bar"), getattr(bars, f"{name}_anchorage")) for _, bars in spans]
        values = [f"{size} {anchorage}" if size else None for size, anchorage in pairs]
        return title, None, values if any(values) else None

    hoops = [_hoops(bars, numbers) for _, bars in spans]
    numbered: Series = ("Span", Kind.COUNT, [number for number, _ in spans])
    at_ends = [
        numbered,
        column("Splitting", "splitting_steel", Kind.AREA),
        column("Tie", "tie_steel", Kind.AREA),
        ("Hoops", None, hoops if any(hoops) else None),
        column("Lift at", "lift_point", Kind.DISTANCE),
        column("Haul at", "truck_support", Kind.DISTANCE),
    ]
    blocks: list[Block] = [numbers.table("Bars at the girder's ends, and its supports from each end", at_ends)]
    if any(bars.top_steel or bars.bottom_steel for _, bars in spans):
        along = [
            numbered,
            column("Top", "top_steel", Kind.AREA),
            kinds("Top bars", "top_steel"),
            column("Bottom", "bottom_steel", Kind.AREA),
            kinds("Bottom bars", "bottom_steel"),
            column("Bottom, from each end", "bottom_steel_length", Kind.DISTANCE),
        ]
        blocks += [numbers.table("Top and bottom bars", along), Text(placing.LONG_BARS_NOTE, "muted")]
    if zones := [(number, zone) for number, bars in spans for zone in bars.stirrup_zones]:
        stirrups = next(span.stirrups for span in result.spans if span.stirrups)
        series: list[Series] = [
            ("Span", Kind.COUNT, [number for number, _ in zones]),
            ("From", Kind.DISTANCE, [zone.start for _, zone in zones]),
            ("To", Kind.DISTANCE, [zone.end for _, zone in zones]),
            ("Spacing", Kind.DIMENSION, [zone.spacing for _, zone in zones]),
        ]
        blocks.append(
            numbers.table(f"Stirrups, {stirrups.legs} legs of {stirrups.bar}, from the girder's left end", series)
        )
    if groups := [(pier.number, bars) for pier in result.piers for bars in pier.deck_bars]:
        series = [
            ("Pier", Kind.COUNT, [number for number, _ in groups]),
            ("Bars", Kind.COUNT, [f"{bars.count} {bars.bar}" for _, bars in groups]),
            ("Left", Kind.DISTANCE, [bars.left for _, bars in groups]),
            ("Right", Kind.DISTANCE, [bars.right for _, bars in groups]),
        ]
        blocks.append(numbers.table("Deck bars over this girder, with cut-offs from the pier's centreline", series))
    return blocks


def _hoops(bars: Reinforcement, numbers: Numbers) -> str | None:
    if not (hoops := bars.confinement):
        return None
    return (
        f"{hoops.bar} at {numbers.full(hoops.spacing, Kind.DIMENSION)} for {numbers.full(hoops.length, Kind.DISTANCE)}"
    )


def search(result: Result, numbers: Numbers) -> list[Block]:
    spans = [span for span in result.spans if span.search and span.cost]
    if not spans:
        return []
    parts = {title: [getattr(span.cost, name) for span in spans] for title, name in _PARTS.items()}
    series: list[Series] = [(title, _MONEY, values) for title, values in parts.items() if any(values)]
    blocks: list[Block] = [
        numbers.table(
            "Cost of each girder. The strengths carry only their premiums; Searched is the sum that is made least",
            [("Span", Kind.COUNT, [span.number for span in spans]), *series],
        )
    ]
    if at_piers := sum(pier.cost or 0.0 for pier in result.piers):
        blocks.append(Text(f"Bars over the piers cost {at_piers:,.0f}."))
    found = [(span.number, span.search) for span in spans if span.search]
    spaces = [f"Span {number}, {_standing(each)}: {each.space.text(numbers.system)}" for number, each in found]
    conditions = dict.fromkeys(condition.text(numbers.system) for _, each in found for condition in each.conditions)
    return [*blocks, Bullets("What was searched", [*spaces, *conditions]), *_next_best(spans, numbers)]


def _next_best(spans: Sequence[SpanResult], numbers: Numbers) -> list[Table]:
    rows = [(span, span.cost, other) for span in spans if span.search and span.cost for other in span.search.next_best]
    others = [other for *_, other in rows]

    def unless_none(title: str, kind: Kind, values: list[float]) -> Series:
        return title, kind, values if any(values) else None

    series: list[Series] = [
        ("Span", Kind.COUNT, [span.number for span, *_ in rows]),
        ("Strands", Kind.COUNT, [other.strands.count for other in others]),
        ("Draped", Kind.COUNT, [other.strands.harped for other in others]),
        unless_none("Debonded", Kind.COUNT, [other.strands.debonded for other in others]),
        unless_none("Temp.", Kind.COUNT, [sum(row.count for row in other.strands.temporary_rows) for other in others]),
        ("f'ci", Kind.STRESS, [other.concrete.fci for other in others]),
        ("f'c", Kind.STRESS, [other.concrete.fc for other in others]),
        unless_none("Top bars", Kind.AREA, [other.top_steel for other in others]),
        ("Searched", _MONEY, [other.cost for other in others]),
        ("More by", _MONEY, [other.cost - cost.searched for _, cost, other in rows]),
    ]
    caption = "The next best designs. They meet the search's limits, but have no other bars and have not been checked"
    return [numbers.table(caption, series)] if rows else []
