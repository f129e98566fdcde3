"""The result of analysing a frame project."""

import math
from dataclasses import dataclass
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from spanwright.analysis.frame import History, MemberState, State
from spanwright.analysis.frame.results import StageResult
from spanwright.frames.probes import Probe
from spanwright.numerics import Array, floats
from spanwright.project.display import Displayed
from spanwright.project.frame.schema import FrameProject
from spanwright.project.inputs import Input
from spanwright.project.serialise import analysis_heading
from spanwright.units import Kind, Note, Quantity, System, note

NOT_CHECKED = (
    "Stress limits, strength and crack widths: this is an analysis, and makes no code check",
    "Buckling and second-order effects",
    "Shear deformation, shear lag and slip between parts",
)

_ALONG = {
    "x": Kind.DISTANCE,
    "axial": Kind.FORCE,
    "shear": Kind.FORCE,
    "moment": Kind.MOMENT,
    "deflection": Kind.DEFLECTION,
    "strain": Kind.NUMBER,
    "curvature": Kind.CURVATURE,
    "zeta": Kind.NUMBER,
    "compression_depth": Kind.DIMENSION,
    "crack_width": Kind.CRACK_WIDTH,
}
DISPLACEMENTS = {"x": Kind.DEFLECTION, "y": Kind.DEFLECTION, "rotation": Kind.ROTATION}
REACTIONS = {"x": Kind.FORCE, "y": Kind.FORCE, "moment": Kind.MOMENT}


@dataclass(frozen=True)
class Stop:
    """Where the analysis failed to converge."""

    stage: str
    day: float
    member: str
    x: float
    cause: str

    @property
    def message(self) -> Note:
        return note(
            'No convergence at stage "{stage}" (day {day}), in member "{member}" at {x}: {cause}.',
            stage=self.stage,
            day=f"{self.day:g}",
            member=self.member,
            x=Quantity(self.x, Kind.DISTANCE),
            cause=self.cause,
        )


@dataclass(frozen=True, repr=False)
class FrameResult(Displayed):
    project: FrameProject
    history: History
    probes: tuple[Probe, ...]
    inputs: tuple[Input, ...]
    warnings: tuple[Note, ...]
    stop: Stop | None

    @property
    def ok(self) -> bool:
        """Whether every stage was solved."""
        return self.stop is None

    @property
    def system(self) -> System:
        return cast(System, self.project.units or "us")

    def readings(self, probe: Probe) -> tuple[Array, Array]:
        """The days that a probe lists, or else those of the stages, and its values."""
        if probe.days:
            return floats(probe.days), floats([self.history.probe_on(probe.name, day) for day in probe.days])
        states = [stage.after for stage in self.history.stages]
        return floats([state.day for state in states]), floats([probe.read(state) for state in states])

    def __repr__(self) -> str:
        return f"<Result of analyze: {len(self.history.stages)} stages, ok={self.ok}>"

    def to_dict(self) -> dict[str, Any]:
        stop, system = self.stop, self.system
        return {
            **analysis_heading(self.project.title, self.ok, self.warnings, NOT_CHECKED, system),
            "stopped": stop
            and {**vars(stop), "x": self._plain(stop.x, Kind.DISTANCE), "message": stop.message.text(system)},
            "inputs": [self._input(item) for item in self.inputs],
            "probes": {probe.name: self._probe(probe) for probe in self.probes},
            "tendons": {route.tendon.name: self._tendon(n) for n, route in enumerate(self.history.layout.routes)},
            "stages": [self._stage(stage) for stage in self.history.stages],
        }

    def _plain(self, values: ArrayLike, kind: Kind) -> Any:
        """In the result's units, to ten figures; null for what is not there."""
        numbers = floats(values) * kind.convert(1.0, self.system)
        dust = 1e-14 if kind in (Kind.NUMBER, Kind.CURVATURE) else 1e-9
        tidy = [
            None if math.isnan(x) else float(f"{x:.10g}") if abs(x) > dust else 0.0 for x in numbers.ravel().tolist()
        ]
        return tidy if numbers.ndim else tidy[0]

    def _input(self, item: Input) -> dict[str, Any]:
        value = self._plain(item.value, item.kind) if item.kind else item.value
        unit = item.kind.unit(self.system) if item.kind else ""
        return {
            "key": item.key,
            "value": list(value) if isinstance(value, tuple) else value,
            "unit": unit,
            "default": item.default,
        }

    def _probe(self, probe: Probe) -> dict[str, Any]:
        def series(days: Array, values: Array) -> dict[str, Any]:
            return {"days": self._plain(days, Kind.TIME), "values": self._plain(values, probe.kind)}

        return {
            "quantity": probe.quantity,
            "place": probe.place.text(self.system),
            "unit": probe.kind.unit(self.system),
            **series(*self.readings(probe)),
            "history": series(self.history.days, self.history.probes[probe.name]),
        }

    def _tendon(self, index: int) -> dict[str, Any]:
        route = self.history.layout.routes[index]
        pulls = [
            {
                "end": pull.end,
                "elongation": self._plain(pull.elongation, Kind.DIMENSION),
                "set_length": self._plain(pull.set_length, Kind.DISTANCE),
                "seated_force": self._plain(pull.seated_force, Kind.FORCE),
            }
            for pull in route.pulls
        ]
        return {
            "force": self._plain(route.tendon.force, Kind.FORCE),
            "at": self._plain(route.at, Kind.DISTANCE),
            "pulls": pulls,
        }

    def _stage(self, stage: StageResult) -> dict[str, Any]:
        curve = stage.curve and {
            "shares": self._plain(stage.curve.shares, Kind.NUMBER),
            "cracks_at": self._plain(np.nan if stage.curve.cracks_at is None else stage.curve.cracks_at, Kind.NUMBER),
            "probes": {each.name: self._plain(stage.curve.probes[each.name], each.kind) for each in self.probes},
        }
        before = stage.before and self._state(stage.before)
        return {
            "name": stage.name,
            "day": stage.after.day,
            **self._state(stage.after),
            "before": before,
            "curve": curve,
        }

    def _state(self, state: State) -> dict[str, Any]:
        def named(values: Array, kinds: dict[str, Kind]) -> dict[str, Any]:
            return {name: self._plain(value, kind) for (name, kind), value in zip(kinds.items(), values, strict=True)}

        plan, nodes = state.layout.plan, state.layout.geometry.nodes
        return {
            "displacements": {
                name: named(state.displacements[n], DISPLACEMENTS) for name, n in nodes.items() if state.standing[n]
            },
            "reactions": {
                name: named(state.reactions[n], REACTIONS) for name, n in nodes.items() if state.supported[n].any()
            },
            "members": {member.member.name: self._member(member) for member in state.built_members()},
            "tendon_forces": {
                name: self._plain(state.tendon_force(name)[1], Kind.FORCE)
                for name, index in plan.tendons.items()
                if plan.stressed[index] <= state.stage
            },
        }

    def _member(self, member: MemberState) -> dict[str, Any]:
        def faces(part: str) -> dict[str, Any]:
            top, bottom = member.part_stress(part)
            return {"top": self._plain(top, Kind.STRESS), "bottom": self._plain(bottom, Kind.STRESS)}

        return {
            **{name: self._plain(getattr(member, name), kind) for name, kind in _ALONG.items()},
            "parts": {part: faces(part) for part in member.parts},
            "layers": {layer: self._plain(member.layer_stress(layer), Kind.STRESS) for layer in member.layers},
        }
