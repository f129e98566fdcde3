"""The user's dead loads and the live load, from a project."""

from dataclasses import replace
from itertools import pairwise

from spanwright.analysis.envelopes import Loading
from spanwright.analysis.trains import Train
from spanwright.errors import InputError, Key
from spanwright.girders.line import Dead, DeadLoad, LiveCase, LiveLoad, Role
from spanwright.project.inputs import Inputs
from spanwright.specs.spec import CrossSection, Lanes, LiveModel, Spec
from spanwright.units import FOOT, Kind, Note, note

_OUTER_GIRDERS = 3
_PEDESTRIAN_PRESSURE = 0.075 / FOOT**2
_NARROWEST_SIDEWALK = 2 * FOOT
_DEAD_LOAD_KINDS = {
    "name": None,
    "uniform": Kind.LINE_LOAD,
    "point": Kind.FORCE,
    "at": Kind.DISTANCE,
    "rail": Kind.LINE_LOAD,
    "pressure": Kind.PRESSURE,
    "spans": None,
}


def resolve_dead_loads(inputs: Inputs, lengths: tuple[float, ...], across: CrossSection) -> tuple[DeadLoad, ...]:
    loads = []
    for index, given in enumerate(inputs.project.dead_loads):
        key: Key = ("dead_loads", index)
        forms = sum(value is not None for value in (given.uniform, given.point, given.rail, given.pressure))
        if forms != 1 or (given.point is None) != (given.at is None):
            raise InputError(
                'Give one of: uniform = "0.2 klf"; point = "3 kip" with at = "20 ft"; '
                'rail = "0.4 klf" (at each edge); pressure = "25 psf" (on the roadway).',
                key,
            )
        spans = given.spans or range(1, len(lengths) + 1)
        if max(spans) > len(lengths):
            raise InputError(f"The bridge has no span {max(spans)}. Spans count from 1.", (*key, "spans"))
        for number in spans:
            if (given.at or 0.0) > lengths[number - 1] + 1e-6:
                problem = f"is beyond the end of span {number}. Measure from the span's left support"
                raise InputError(problem + ", and list the spans that carry it, as in spans = [1].", (*key, "at"))
        for name, kind in _DEAD_LOAD_KINDS.items():
            if getattr(given, name) is not None:
                inputs.record((*key, name), getattr(given, name), kind)
        on_girder = inputs.take((*key, "on"), "composite") == "girder"
        wearing = inputs.take((*key, "wearing_surface"), given.pressure is not None and not on_girder)
        if wearing and on_girder:
            raise InputError('A wearing surface is laid on the deck. Write on = "composite".', (*key, "on"))
        future = given.future is not None and inputs.take((*key, "future"), False)
        if future and on_girder:
            raise InputError('A future load comes after the deck. Write on = "composite".', (*key, "on"))
        uniform = given.uniform or 0.0
        if given.rail is not None or given.pressure is not None:
            uniform = _girders_share(inputs, key, across, given.rail, given.pressure)
            inputs.record((*key, "uniform"), uniform, Kind.LINE_LOAD, default=True)
        group = Dead.ON_GIRDER if on_girder else Dead.WEARING_SURFACE if wearing else Dead.COMPOSITE
        loads.append(DeadLoad(group, uniform, given.point or 0.0, given.at or 0.0, frozenset(spans), future))
    return tuple(loads)


def _girders_share(inputs: Inputs, key: Key, across: CrossSection, rail: float | None, pressure: float | None) -> float:
    sharing = inputs.take((*key, "sharing"), "equal" if rail is None else "outer")
    if sharing == "equal":
        return ((pressure or 0.0) * across.roadway + 2 * (rail or 0.0)) / across.girders
    if (sharing == "outer") != (rail is not None):
        raise InputError(
            'does not suit this load. A rail takes "outer" or "equal"; a pressure, "equal" or "tributary".',
            (*key, "sharing"),
        )
    if rail is not None:
        return rail * _edge_share(across, inputs.take((*key, "outer_girders"), _OUTER_GIRDERS))
    # The strip of roadway that is nearer to this girder than to any other.
    centre = (across.position - 1) * across.spacing
    start = -across.curb if across.exterior else max(centre - across.spacing / 2, -across.curb)
    return (pressure or 0.0) * max(min(centre + across.spacing / 2, across.roadway - across.curb) - start, 0.0)


def _edge_share(across: CrossSection, outer: int) -> float:
    """This girder's share of a load at each edge. Where the two groups of girders overlap, all share alike."""
    return 2 / across.girders if 2 * outer > across.girders else (across.position <= outer) / outer


def resolve_model(inputs: Inputs, spec: Spec, lengths: tuple[float, ...], continuous: bool) -> LiveModel:
    longest_pair = max((left + right for left, right in pairwise(lengths)), default=None)
    tandem_pair = continuous and spec.scope.modern_practice and inputs.take("live_load.tandem_pair", False)
    name = inputs.take("live_load.model", spec.defaults.live_load)
    try:
        return spec.live_model(name, longest_pair, tandem_pair, continuous)
    except ValueError as error:
        raise InputError(str(error), ("live_load", "model")) from None


def given_lanes(inputs: Inputs, by_spec: Lanes) -> Lanes:
    """The specification's lanes per girder, with those that the file gives in their place."""
    lanes = by_spec
    for name in ("moment", "shear", "fatigue"):
        if name == "fatigue" and by_spec.fatigue_moment is None:
            continue
        given = inputs.given(f"live_load.distribution.{name}")
        inputs.take(f"live_load.distribution.{name}", "by the specification", Kind.NUMBER)
        if given is not None:
            changes = (
                {"fatigue_moment": given, "fatigue_shear": given}
                if name == "fatigue"
                else {name: given, f"{name}_rule": "given"}
            )
            lanes = replace(lanes, **changes)
    if all(inputs.given(f"live_load.distribution.{name}") for name in ("moment", "shear", "fatigue")):
        lanes = replace(lanes, cross_section=None)
    if lanes.moment_rule == lanes.shear_rule == "given" and lanes.fatigue_moment is None:
        return replace(lanes, calculations=(), warnings=())
    return lanes


def resolve_live_load(
    inputs: Inputs,
    spec: Spec,
    model: LiveModel,
    across: CrossSection,
    pier_lanes: tuple[Lanes, ...],
    warnings: list[Note],
) -> LiveLoad:
    impact = inputs.project.live_load.impact
    by_spec = "by the loaded length" if spec.scope.impact_on_lanes else spec.impact(0.0, model)["I"]
    inputs.take("live_load.impact", by_spec, Kind.PERCENT)
    cases = model_cases(spec, model, impact)
    if model.fatigue:
        cases.append(LiveCase(model.fatigue, 0.0, role=Role.FATIGUE))
    cases += [_vehicle(inputs, index, spec, model, warnings) for index in range(len(inputs.project.live_load.vehicles))]
    uniform = inputs.take("live_load.uniform", 0.0, Kind.LINE_LOAD)
    if spec.scope.modern_practice and inputs.project.live_load.sidewalk_width:
        width = inputs.take("live_load.sidewalk_width", 0.0, Kind.DISTANCE)
        overhang = inputs.take("bridge.overhang", across.spacing / 2, Kind.DISTANCE)
        if width > (across.girders - 1) * across.spacing / 2 + overhang + 1e-6:
            problem = "is more than half of the deck's width. Give the width of the sidewalk at one edge."
            raise InputError(problem, ("live_load", "sidewalk_width"))
        pressure = inputs.take(
            "live_load.pedestrians", _PEDESTRIAN_PRESSURE * (width > _NARROWEST_SIDEWALK), Kind.PRESSURE
        )
        uniform += width * pressure * _edge_share(across, inputs.take("live_load.sidewalk_girders", _OUTER_GIRDERS))
    if not cases and not uniform:
        warnings.append(note("No live load acts on this bridge."))
    elif not uniform and all(case.role is not Role.DESIGN for case in cases):
        text = (
            "live_load.model: no live load acts in service or under Strength I. A permit acts under Strength II alone."
        )
        warnings.append(note(text))
    return LiveLoad(model, tuple(cases), uniform, impact, pier_lanes)


def model_cases(spec: Spec, model: LiveModel, impact: float | None) -> list[LiveCase]:
    """The model's own design loadings."""
    cases = [_case(spec, model, loading, impact) for loading in model.loadings]
    return cases + [replace(_case(spec, model, loading, impact), over_piers=True) for loading in model.over_piers]


def _case(spec: Spec, model: LiveModel, loading: Loading, impact: float | None) -> LiveCase:
    """Where impact acts on the axles alone, it goes into them."""
    if spec.scope.impact_on_lanes:
        return LiveCase(loading, impact)
    if not loading.train:
        return LiveCase(loading, 0.0)
    dynamic = 1 + (spec.impact(0.0, model)["I"] if impact is None else impact)
    train = replace(loading.train, axles=tuple(dynamic * axle for axle in loading.train.axles))
    return LiveCase(replace(loading, train=train), 0.0)


def _vehicle(inputs: Inputs, index: int, spec: Spec, model: LiveModel, warnings: list[Note]) -> LiveCase:
    given = inputs.project.live_load.vehicles[index]
    key: Key = ("live_load", "vehicles", index)
    if not (given.axles or given.lane_load):
        raise InputError('Give the vehicle its axles, a lane_load such as "0.64 klf", or both.', key)
    if given.spacings and not given.axles:
        raise InputError("The vehicle has no axles. Give them, or take the spacings out.", (*key, "spacings"))
    if given.axles and len(given.spacings) != len(given.axles) - 1:
        raise InputError(
            f"{len(given.axles)} axles need {len(given.axles) - 1} spacings, not {len(given.spacings)}.",
            (*key, "spacings"),
        )
    name = inputs.take((*key, "name"), f"vehicle {index + 1}")
    if given.axles:
        inputs.record((*key, "axles"), given.axles, Kind.FORCE)
        inputs.record((*key, "spacings"), given.spacings, Kind.DISTANCE)
    lane_load = inputs.take((*key, "lane_load"), 0.0, Kind.LINE_LOAD)
    impact = inputs.project.live_load.impact if given.impact is None else given.impact
    if impact is None and not spec.scope.impact_on_vehicles:
        impact = 0.0
        text = '{spec} adds no impact to a given vehicle, so "{name}" has none. Give its impact to add some.'
        warnings.append(note(text, spec=spec.name, name=name))
    inputs.take((*key, "impact"), "that of the model" if impact is None else impact, Kind.PERCENT)
    for action in ("moment", "shear"):
        inputs.take((*key, "distribution", action), "that of the model", Kind.NUMBER)
    permit = spec.scope.modern_practice and inputs.take((*key, "permit"), False)
    # A lone axle of no weight was once the only way to give a lane load alone.
    train = Train(given.axles, given.spacings) if any(given.axles) else None
    return replace(
        _case(spec, model, Loading(name, train, lane_load), impact),
        lanes=(inputs.given((*key, "distribution", "moment")), inputs.given((*key, "distribution", "shear"))),
        role=Role.PERMIT if permit else Role.DESIGN,
    )
