"""What governs a least-cost design, and what its search proved."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from spanwright.girders import results, summaries
from spanwright.girders.layout import Design, Layout, Row
from spanwright.girders.search.patterns import EXTRA_WEB_ROWS
from spanwright.girders.texas.designer import girder_checks
from spanwright.girders.texas.least_cost.solve import Candidate, Solver
from spanwright.girders.texas.least_cost.space import SpanSpace
from spanwright.girders.texas.restraint import diagram, restraint_moments
from spanwright.numerics import Array
from spanwright.specs.records import Check
from spanwright.units import Kind, Note, Quantity, note

_MOST_NAMED = 3
# As a share of the cost.
_NEGLIGIBLE = 1e-3


def named(checks: Iterable[Check], span: int | None = None) -> str:
    """The worst of these checks, each with its place. Within `span` the span's number is left off."""
    worst = sorted(checks, key=lambda check: -check.ratio)[:_MOST_NAMED]
    places = [check.place.label if span and check.place.span == span else str(check.place) for check in worst]
    names = [check.name[0].lower() + check.name[1:] for check in worst]
    items = [f"{name} ({place})" if place else name for name, place in zip(names, places, strict=True)]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def failures_with(candidate: Candidate, i: int, design: Design) -> list[Check]:
    """The girders' failures with another design in span `i`: its own, or else its neighbours'."""
    models = [space.model for space in candidate.group.spaces]
    designs = [design if j == i else each for j, each in enumerate(candidate.designs)]
    if candidate.group.continuous:
        moments = restraint_moments(models, designs).total
        models = [model.restrained(diagram(model, moments)) for model in models]
    for j in sorted(range(len(models)), key=lambda j: abs(j - i)):
        if failed := [check for check in girder_checks(models[j], designs[j]) if not check.ok]:
            return failed
    return []


def with_fewer_strands(layout: Layout) -> Layout | None:
    """Without a pair from the fullest of the highest rows."""
    rows = list(layout.straight)
    paired = [at for at, row in enumerate(rows) if row.count >= 2]
    if not paired or layout.count < 4:
        return None
    rows[paired[-1]] = replace(rows[paired[-1]], count=rows[paired[-1]].count - 2)
    return Layout(tuple(row for row in rows if row.count), layout.harped)


def _with_fewer_harped(layout: Layout) -> Layout:
    lowest = layout.harped[0]
    return Layout((*layout.straight, Row(lowest.count, lowest.y, lowest.y, lowest.y)), layout.harped[1:])


def reasons(candidate: Candidate, i: int) -> tuple[Note, ...]:
    """For each choice, what fails with one step less of it and all else as it is."""
    space, design = candidate.group.spaces[i], candidate.designs[i]
    layout, number, found = design.layout, space.model.span.number, []

    def why(less: Design, fails: str, passes: Note) -> Note:
        designs = [less if j == i else each for j, each in enumerate(candidate.designs)]
        failed = failures_with(candidate, i, less) or Candidate(candidate.group, designs).failures
        if failed:
            return note("{fails} on {checks}", fails=fails, checks=named(failed, number))
        return note("{passes}, but the search did not cover that", passes=passes)

    if not space.given.layout:
        fewer = with_fewer_strands(layout)
        least = note("the fewest allowed, or that this make-up can have")
        if fewer and fewer.count >= space.choices.strands[0]:
            y = Quantity(next(row.y for row in reversed(layout.straight) if row.count >= 2), Kind.DIMENSION)
            passes = note("{count} pass too, with a straight pair fewer at {y}", count=fewer.count, y=y)
            least = why(replace(design, layout=fewer), f"{fewer.count} fail", passes)
        found.append(note("{count} strands: {why}.", count=layout.count, why=least))
        if layout.harped:
            harped = sum(row.count for row in layout.harped)
            lead = harped - layout.harped[0].count or "all straight, they"
            text = why(replace(design, layout=_with_fewer_harped(layout)), f"{lead} fail", note(f"{lead} pass too"))
            found.append(note("{count} harped: {why}.", count=harped, why=text))
    a_step_less = "a step less fails", note("a step less passes too")
    for name, value, steps, given in (
        ("f'ci", design.fci, space.fci, space.given.fci),
        ("f'c", design.fc, space.fc, space.given.fc),
    ):
        lower = steps[steps < value - 1e-9]
        if given or not len(lower):
            text = note("as given" if given else "the least allowed")
        elif name == "f'ci":
            text = why(replace(design, fci=float(lower[-1])), *a_step_less)
        elif lower[-1] < design.fci - 1e-9:
            text = note("no less than f'ci")
        else:
            text = why(replace(design, fc=float(lower[-1])), *a_step_less)
        found.append(note("{name} {value}: {why}.", name=name, value=Quantity(value, Kind.STRESS), why=text))
    return tuple(found)


def proof(solver: Solver, chosen: Candidate, i: int, runners_up: bool) -> results.Search:
    """In a continuous line the gap is the line's, and each span's bound is its share of the line's."""
    group, space = chosen.group, chosen.group.spaces[i]
    costs = [each.tariff.cost(design).searched for each, design in zip(group.spaces, chosen.designs, strict=True)]
    short, unseen = chosen.score - solver.bound, 4 * group.same_score
    # A prohibitive price makes the search blind to differences that matter among the designs that avoid it.
    coarse = 0 < sum(costs) * _NEGLIGIBLE < unseen
    optimal = short <= unseen and not coarse
    short = max(short, 0.0) + unseen * coarse
    gap = 0.0 if optimal else min(short / sum(costs), 1.0) if sum(costs) else 0.0
    conditions = _conditions(chosen)
    if not optimal:
        conditions.append(note("The proof is not complete: a better design may lie within the gap."))
        if coarse:
            conditions.append(note("One price is so far above the rest that small savings are lost in rounding."))
        elif space.choices.fewest_strands:
            conditions.append(
                note("No design has fewer than {count} strands in all.", count=int(solver.bound / space.scale))
            )
    next_best = tuple(
        results.RunnerUp(
            summaries.strands(space.model.demands, design.layout),
            results.ConcreteStrengths(design.fci, design.fc),
            0.0,
            space.tariff.cost(design).searched,
        )
        for design in (solver.runners_up(chosen, i) if runners_up else [])
    )
    objective = "strands" if space.choices.fewest_strands else "cost"
    bound = costs[i] * (1 - gap)
    return results.Search(objective, _described(space), space.size, optimal, bound, gap, tuple(conditions), next_best)


def _conditions(chosen: Candidate) -> list[Note]:
    texts = ["Stirrups are sized afterwards, and their cost is not part of the search."]
    if chosen.group.continuous:
        texts = [
            "The spans are chosen together, each line with its own restraint moments. What is made least is the sum "
            "over the line, and the gap is the line's.",
            "Stirrups, deck steel and connections are sized afterwards, and their cost is not part of the search.",
            "The search counts only the standard or given deck steel in the positive moment strength, and has each "
            "girder end carry its pier moment with no more than its own balanced area of deck steel.",
            "The runners-up keep the other spans as they are.",
        ]
    if not chosen.trials:
        texts.append("This is the design of the specification's own procedure. The search found none as good.")
    return [note(text) for text in texts]


def _range(values: Array) -> Note:
    low, high = (Quantity(float(values[end]), Kind.STRESS) for end in (0, -1))
    return note("{low} to {high}", low=low, high=high) if len(values) > 1 else note("{low}", low=low)


def _described(space: SpanSpace) -> Note:
    families, text = space.families, "The strands given"
    if not space.given.layout:
        counts: Sequence[int] = families.count.tolist() or [0]
        text = f"{sum(map(len, space.patterns))} patterns of {min(counts)} to {max(counts)} strands, filled from the "
        text += f"bottom with the web up to {EXTRA_WEB_ROWS} rows higher"
        harped = families.harped.max(initial=0)
        text += f"; up to {harped} harped, raised by any number of rows at each end" if harped else "; none harped"
    text += "; f'ci {fci}; f'c {fc}" + "; in steps of {step}" * (len(space.fci) + len(space.fc) > 2)
    return note(text + ".", fci=_range(space.fci), fc=_range(space.fc), step=Quantity(space.choices.step, Kind.STRESS))
