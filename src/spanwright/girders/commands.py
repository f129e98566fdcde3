"""A command on a girder project: by its specification, for one girder line or for them all."""

from collections.abc import Sequence
from dataclasses import replace

from spanwright.errors import InputError
from spanwright.girders.findings import Command, Wanted, distinct
from spanwright.girders.line import GirderLine
from spanwright.girders.resolve import girder_count
from spanwright.girders.results import Result
from spanwright.project.inputs import Inputs
from spanwright.project.schema import Project
from spanwright.units import note


def run(command: Command, project: Project, wanted: Wanted | None = None) -> Result:
    if project.bridge.line != "all":
        return one_line(command, project, None, wanted=wanted)
    count = girder_count(Inputs(project))
    lines: list[Result] = []
    for position in range(1, (count + 1) // 2 + 1):
        found = one_line(command, project, position, wanted=wanted)
        numbers = {position, count + 1 - position}
        if len(lines) > 1 and own_loads(found.line) == own_loads(lines[-1].line):
            numbers |= set(lines.pop().girder_numbers)
        lines.append(replace(found, girder_numbers=tuple(sorted(numbers))))
    return combined(lines)


def combined(lines: Sequence[Result]) -> Result:
    """The results of a bridge's distinct girder lines, as one."""
    return replace(
        max(lines, key=_severity),
        lines=tuple(lines),
        checks=tuple(
            replace(check, place=replace(check.place, girder=line.girder_numbers[0]))
            for line in lines
            for check in line.checks
        ),
        no_design=tuple(
            note("Girder {girder}. {why}", girder=line.girder_numbers[0], why=why)
            for line in lines
            for why in line.no_design
        ),
        warnings=distinct([warning for line in lines for warning in line.warnings]),
        departures=tuple({item.key: item for line in lines for item in line.departures}.values()),
    )


def one_line(
    command: Command, project: Project, position: int | None, quick: bool = False, wanted: Wanted | None = None
) -> Result:
    """With `quick`, a design may leave out what is slow to find and only explains it."""
    wanted = wanted or Wanted()
    # Each family is loaded only when a project asks for it.
    if project.spec.startswith("lrfd"):
        from spanwright.girders.lrfd.commands import run as by_lrfd

        return by_lrfd(command, project, position, quick, wanted)
    if wanted.compare or wanted.ages or wanted.systems:
        raise InputError(
            "has one method and one age. Methods, ages and systems are compared under lrfd-9 and lrfd-10.", ("spec",)
        )
    from spanwright.girders.texas.commands import run as by_texas

    return by_texas(command, project, position, quick, wanted.runners_up)


def own_loads(line: GirderLine) -> object:
    """All that can differ between two interior girders."""
    return line.dead_loads, line.live_load.uniform


def _severity(result: Result) -> tuple[bool, int, float]:
    """Failures first; then the greatest stress from loads."""
    stress = max(float(span.stations.stress.loads.bottom.max()) for span in result.spans)
    return bool(result.no_design), sum(not check.ok for check in result.checks), stress
