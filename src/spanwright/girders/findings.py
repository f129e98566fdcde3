"""What a command gathers on its way to a result."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from spanwright._version import __version__
from spanwright.girders import results, summaries
from spanwright.girders.cross_checks import improbable_together
from spanwright.girders.demands import Demands
from spanwright.girders.line import GirderLine
from spanwright.girders.resolve_section import grid_source
from spanwright.numerics import Array, Mask
from spanwright.project.inputs import Inputs
from spanwright.project.plausible import improbable
from spanwright.specs.records import Calculation, Check
from spanwright.units import Note, note

Command = Literal["design", "check", "envelopes", "restraint"]

# These describe the bridge, and it is no surprise when a calculation has no need of them.
_DESCRIPTIVE = ("bridge.girders", "bridge.overhang", "bridge.roadway_width", "bridge.humidity")
_FOR_OPTIMIZE = (
    "optimize",
    *(f"prices.{name}" for name in ("girder_concrete", "per_girder", "deck_concrete", "structure_depth")),
)


@dataclass(frozen=True)
class Wanted:
    """What a command is to add. For `restraint`: every method, a sweep of the age, and the continuity systems."""

    compare: bool = False
    ages: tuple[float, ...] = ()
    systems: bool = False
    runners_up: bool = True


@dataclass
class Findings:
    spans: list[results.SpanResult] = field(default_factory=list)
    piers: list[results.PierResult] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    calculations: list[Calculation] = field(default_factory=list)
    warnings: list[Note] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    no_design: list[Note] = field(default_factory=list)
    restraint_reactions: Array | None = None

    def result(
        self,
        command: Command,
        inputs: Inputs,
        line: GirderLine,
        demands: Demands,
        not_for_this_command: tuple[str, ...],
    ) -> results.Result:
        """Keys that begin with one of `not_for_this_command` may go unused without a warning."""
        project = inputs.project
        if project.criteria.file:
            inputs.record("criteria.file", project.criteria.file)
        if command == "envelopes":
            self.not_checked.append("Everything: `envelopes` gives loads only")
        elif project.bridge.line != "all" and line.across.girders > 2:
            other = "interior girders" if line.across.exterior else "exterior girders"
            self.not_checked.append(f'The {other}, which may need more: bridge.line = "all" checks every girder')
        piers = self.piers or [summaries.pier(line, number + 1) for number in range(len(line.live_load.pier_lanes))]
        doubts = [*improbable(project), *improbable_together(project, line, self.spans)]
        return results.Result(
            version=__version__,
            command=command,
            title=project.title,
            spec=line.spec.name,
            continuity=line.continuity,
            girder_numbers=(line.across.position,),
            no_design=tuple(self.no_design),
            warnings=distinct(doubts + self.warnings + _input_warnings(inputs, not_for_this_command)),
            not_checked=tuple(dict.fromkeys(self.not_checked)),
            girder=summaries.girder_section(line, grid_source(inputs, line.shape, line.grids[0])),
            spans=tuple(self.spans),
            piers=tuple(piers),
            reactions=summaries.forces(line, demands.dead_reactions, demands.live_reactions, self.restraint_reactions),
            checks=tuple(self.checks),
            calculations=(*summaries.line_calculations(line), *self.calculations),
            inputs=inputs.listed(),
            departures=inputs.departures(),
            project=project,
            line=line,
        )


def distinct(notes: list[Note]) -> tuple[Note, ...]:
    return tuple({item.text("us"): item for item in notes}.values())


def worst_station(demand: Array, capacity: Array, stations: Mask | bool = True) -> int:
    """Where demand over capacity is greatest; the leftmost of equals."""
    ratio = np.where(stations, demand / np.maximum(capacity, 1e-9), -np.inf)
    return int((ratio >= ratio.max() - 1e-9 * abs(ratio.max())).argmax())


def _input_warnings(inputs: Inputs, not_for_this_command: tuple[str, ...]) -> list[Note]:
    project, warnings = inputs.project, []
    shared = {f"criteria.{name}" for name in project._shared_criteria}
    expected = (*_DESCRIPTIVE, *_FOR_OPTIMIZE, *not_for_this_command, *["bridge.skew"] * (not project.bridge.skew))
    if unused := [key for key in inputs.unused() if not key.startswith(expected) and key not in shared]:
        text = "These inputs have no effect on this bridge under {spec}: {keys}."
        warnings.append(note(text, spec=project.spec, keys=", ".join(unused)))
    if project._guessed_encoding and not project.model_dump_json().isascii():
        warnings.append(note("The file is not UTF-8, and was read as Windows-1252. Check the letters in its names."))
    return warnings
