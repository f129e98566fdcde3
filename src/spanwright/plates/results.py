"""The result of analysing a folded-plate project."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike

from spanwright.analysis.plates import Cut, Settings, Solution
from spanwright.analysis.plates.cuts import Flange, Girder
from spanwright.analysis.plates.section import Point
from spanwright.numerics import floats
from spanwright.project.display import Displayed
from spanwright.project.inputs import Input
from spanwright.project.plates.schema import PlatesProject
from spanwright.project.serialise import analysis_heading
from spanwright.units import Kind, Note, System

NOT_CHECKED = (
    "Stress limits and strength: this is an analysis, and makes no code check",
    "Cracking, creep and tendon losses: the plates are elastic, and tendon forces are as given",
    "Stresses in diaphragms, at bearings, in anchor zones and within the thickness of a joint",
    "The worst position of a live load: each load stands where the file puts it",
)
KINDS = {
    "deflection": Kind.DEFLECTION,
    "sway": Kind.DEFLECTION,
    **{f"{name}_stress": Kind.STRESS for name in ("longitudinal", "upper_face", "lower_face", "transverse", "shear")},
    **{f"{name}_moment": Kind.SLAB_MOMENT for name in ("transverse", "longitudinal", "twisting")},
}


@dataclass(frozen=True)
class Probe:
    """`values` and `singular` run over the points at the first x, then at the next."""

    name: str
    quantity: str
    case: str
    x: tuple[float, ...]
    points: tuple[Point, ...]
    plate: str | None
    plates: tuple[str, ...] = ()
    values: tuple[float, ...] = ()
    singular: tuple[bool, ...] = ()

    @property
    def kind(self) -> Kind:
        return KINDS[self.quantity]

    def read(self, solution: Solution, sections: Sequence[float]) -> "Probe":
        mesh = solution.mesh
        places = [mesh.locate(point, self.plate) for point in self.points]
        singular = (
            self.kind is not Kind.DEFLECTION
            and abs(place) > 1 - 1e-6
            and bool(solution.cuts[self.case][sections.index(x)].singular[strip, -(place > 0)])
            for x in self.x
            for strip, place in places
        )
        return replace(
            self,
            plates=tuple(mesh.section.plates[mesh.plate[strip]].name for strip, _ in places),
            values=tuple(solution.at(self.case, self.x, places)[self.quantity].ravel().tolist()),
            singular=tuple(singular),
        )


@dataclass(frozen=True, repr=False)
class PlatesResult(Displayed):
    """The first `section_count` of the solution's cuts are reported; the others serve probes."""

    project: PlatesProject
    solution: Solution
    section_count: int
    probes: tuple[Probe, ...]
    inputs: tuple[Input, ...]
    warnings: tuple[Note, ...]
    settings: Settings

    @property
    def ok(self) -> bool:
        """Whether the series met its tolerance."""
        return self.solution.converged

    @property
    def system(self) -> System:
        return cast(System, self.project.units or "us")

    def cuts(self, case: str) -> tuple[Cut, ...]:
        return self.solution.cuts[case][: self.section_count]

    def __repr__(self) -> str:
        return f"<Result of analyze: {len(self.solution.cases)} cases, ok={self.ok}>"

    def to_dict(self) -> dict[str, Any]:
        system, solution, mesh = self.system, self.solution, self.solution.mesh
        return {
            **analysis_heading(self.project.title, self.ok, self.warnings, NOT_CHECKED, system),
            "inputs": [self._input(item) for item in self.inputs],
            "harmonics": solution.harmonics,
            "last_change": self._plain(solution.change, Kind.PERCENT),
            "section": {
                "area": self._plain(mesh.area.sum(), Kind.AREA),
                "centroid": self._plain(mesh.centroid, Kind.DIMENSION),
                "inertia": self._plain(mesh.second_moments[1, 1], Kind.INERTIA),
            },
            "probes": {probe.name: self._probe(probe) for probe in self.probes},
            "cases": {
                name: {
                    "reactions": self._plain(solution.reactions[name], Kind.FORCE),
                    "beam_reactions": self._plain(solution.beams[name].reactions(), Kind.FORCE),
                    "sections": [self._cut(cut) for cut in self.cuts(name)],
                }
                for name in solution.cuts
            },
        }

    def _plain(self, values: ArrayLike | None, kind: Kind = Kind.NUMBER) -> Any:
        """In the result's units, to nine decimals."""
        return None if values is None else (np.round(floats(values) * kind.convert(1.0, self.system), 9) + 0.0).tolist()

    def _input(self, item: Input) -> dict[str, Any]:
        value = self._plain(item.value, item.kind) if item.kind else np.asarray(item.value).tolist()
        unit = item.kind.unit(self.system) if item.kind else ""
        return {"key": item.key, "value": value, "unit": unit, "default": item.default}

    def _probe(self, probe: Probe) -> dict[str, Any]:
        return {
            "quantity": probe.quantity.replace("_", "-"),
            "case": probe.case,
            "unit": probe.kind.unit(self.system),
            "x": self._plain(probe.x, Kind.DISTANCE),
            "points": self._plain(probe.points, Kind.DIMENSION),
            "plates": list(probe.plates),
            "values": self._plain(probe.values, probe.kind),
            "singular": list(probe.singular),
        }

    def _cut(self, cut: Cut) -> dict[str, Any]:
        def forces(axial: float, shear: float, moment: float) -> dict[str, Any]:
            return {
                "axial": self._plain(axial, Kind.FORCE),
                "shear": self._plain(shear, Kind.FORCE),
                "moment": self._plain(moment, Kind.MOMENT),
            }

        beam = forces(cut.beam.axial(cut.x), cut.beam.shear(cut.x), cut.beam.moments(cut.x)[1])
        return {
            "x": self._plain(cut.x, Kind.DISTANCE),
            **forces(cut.axial, cut.shear, cut.moment),
            "beam": beam | {"deflection": self._plain(cut.beam.deflection(cut.x), Kind.DEFLECTION)},
            "singularities": [each.cause for each in cut.singularities],
            "webs": [self._web(girder) for girder in cut.girders],
            "plates": {name: self._plate(cut, index) for name, index in cut.mesh.section.numbers.items()},
        }

    def _web(self, girder: Girder) -> dict[str, Any]:
        return {
            "name": girder.name,
            "deflection": self._plain(girder.deflection, Kind.DEFLECTION),
            "shear": self._plain(girder.shear, Kind.FORCE),
            "shear_share": self._plain(girder.shear_share),
            "moment": self._plain(girder.moment, Kind.MOMENT),
            "moment_share": self._plain(girder.moment_share),
            "top": girder.top and self._flange(girder.top),
            "bottom": girder.bottom and self._flange(girder.bottom),
        }

    def _flange(self, flange: Flange) -> dict[str, Any]:
        return {
            **{name: self._plain(getattr(flange, name), Kind.DIMENSION) for name in ("width", "effective_width")},
            **{
                f"{at}_stress": self._plain(getattr(flange, f"{at}_stress"), Kind.STRESS)
                for at in ("web", "mean", "beam")
            },
            "ratio": self._plain(flange.ratio),
            "singular": flange.singular,
        }

    def _plate(self, cut: Cut, plate: int) -> dict[str, Any]:
        at = cut.along(plate)
        return {
            "y": self._plain(cut.points[at][:, 0], Kind.DIMENSION),
            "z": self._plain(cut.points[at][:, 1], Kind.DIMENSION),
            **{name: self._plain(values[at], KINDS[name]) for name, values in cut.values.items()},
            "beam_stress": self._plain(cut.beam_stress[at], Kind.STRESS),
            "singular": cut.singular[at].tolist(),
        }
