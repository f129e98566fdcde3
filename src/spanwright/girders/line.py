"""A girder line with every default filled in: what the calculations read."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

import numpy as np

from spanwright.analysis.beam import Beam
from spanwright.analysis.envelopes import Loading
from spanwright.materials.steel import Strand
from spanwright.numerics import Array, Indices, Mask, floats
from spanwright.sections.grid import StrandGrid
from spanwright.sections.outline import Outline
from spanwright.sections.properties import Properties, combine
from spanwright.sections.shapes import Shape
from spanwright.specs.records import Place
from spanwright.specs.spec import CrossSection, Lanes, LiveModel, Spec

_SAME_STATION = 1e-4


@dataclass(frozen=True)
class Deck:
    """The slab over one girder. `bottom` and `thickness` are those of the part that is structural.

    `width` is effective, and `share` is the real width over this girder.
    `plain_weight` is the unit weight of the concrete without its steel.
    """

    bottom: float
    thickness: float
    width: float
    haunch: Outline | None
    weight: float
    fc: float
    modulus: float
    share: float
    gross_thickness: float
    haunch_depth: float
    plain_weight: float

    @property
    def top(self) -> float:
        return self.bottom + self.thickness

    @property
    def middle(self) -> float:
        return self.bottom + self.thickness / 2

    @property
    def gross_middle(self) -> float:
        return self.bottom + self.gross_thickness / 2

    def outlines(self, width: float) -> list[Outline]:
        slab = Outline.rectangle(width, self.bottom, self.top)
        return [slab, self.haunch] if self.haunch else [slab]

    def transformed(self, girder_modulus: float) -> Properties:
        parts = combine(Properties.of(outline) for outline in self.outlines(self.width))
        return parts.transformed(self.modulus / girder_modulus)


@dataclass(frozen=True)
class Span:
    """One girder. `length` is between its bearings, and every x is from the left one.

    Pairs are for the left end, then the right. `offsets` are from the pier's centreline to the bearing.
    `extra` holds further stations with their names, which may lie outside the bearings.
    """

    number: int
    length: float
    projections: tuple[float, float]
    hold_downs: tuple[float, float]
    modulus: float
    composite: Properties
    diaphragms: int
    point_loads_at: tuple[float, ...]
    pours: tuple[float, float]
    joined: tuple[bool, bool]
    offsets: tuple[float, float]
    lanes: Lanes
    extra: tuple[tuple[float, str], ...] = ()

    @property
    def beam_length(self) -> float:
        return self.length + sum(self.offsets)

    @property
    def girder_length(self) -> float:
        return self.length + sum(self.projections)

    @cached_property
    def x(self) -> Array:
        """The stations: tenth and quarter points, hold-downs, point loads and the extra ones."""
        tenths = np.linspace(0, self.length, 11).tolist()
        others = (self.length / 4, 3 * self.length / 4, *self.hold_downs, *self.point_loads_at)
        listed = floats([*tenths, *others, *(x for x, _ in self.extra)])
        order = np.argsort(listed, kind="stable")
        # Of stations that coincide, the first listed stands.
        starts = np.flatnonzero(np.diff(listed[order], prepend=-np.inf) > _SAME_STATION)
        return floats(listed[np.minimum.reduceat(order, starts)])

    @cached_property
    def within_bearings(self) -> Array:
        """Where each station reads the loads on the simple span."""
        return np.clip(self.x, 0.0, self.length)

    @cached_property
    def on_beam(self) -> Array:
        """Each station from the centreline of the left support."""
        return np.clip(self.x + self.offsets[0], 0.0, self.beam_length)

    @cached_property
    def on_girder(self) -> Array:
        """Each station from the girder's left end."""
        return np.clip(self.x + self.projections[0], 0.0, self.girder_length)

    @cached_property
    def from_nearer_end(self) -> Array:
        return np.minimum(self.on_girder, self.girder_length - self.on_girder)

    def nearest(self, *places: float) -> Indices:
        wanted = floats(places)
        after = np.clip(np.searchsorted(self.x, wanted), 1, len(self.x) - 1)
        return np.asarray(after - (wanted - self.x[after - 1] <= self.x[after] - wanted), dtype=np.intp)

    def at(self, *places: float) -> Mask:
        mask = np.zeros(len(self.x), dtype=bool)
        mask[self.nearest(*places)] = True
        return mask

    def between(self, start: float, end: float) -> Mask:
        return (self.x >= start - _SAME_STATION) & (self.x <= end + _SAME_STATION)

    @cached_property
    def tenths(self) -> Indices:
        return self.nearest(*np.linspace(0, self.length, 11))

    @property
    def middle(self) -> int:
        return int(self.tenths[5])

    @cached_property
    def ends(self) -> Mask:
        return self.at(0, self.length)

    @property
    def profile(self) -> Array:
        """The corners of a harped strand: girder end, hold-down, hold-down, girder end."""
        return floats([-self.projections[0], *self.hold_downs, self.length + self.projections[1]])

    @cached_property
    def drape_shares(self) -> tuple[Array, Array]:
        """Report 22-1F's τ: how much of the rise at each girder end is present at each station."""
        return np.interp(self.x, self.profile, [1, 0, 0, 0]), np.interp(self.x, self.profile, [0, 0, 0, 1])

    @cached_property
    def _names(self) -> dict[int, str]:
        named = [*(item for item in self.extra if item[1]), *((x, "hold-down") for x in self.hold_downs)]
        names = dict(zip(self.nearest(*(x for x, _ in named)).tolist(), (name for _, name in named), strict=True))
        tenths = set(self.tenths.tolist())
        return {station: name for station, name in names.items() if station not in tenths}

    def place(self, station: int) -> Place:
        x = float(self.x[station])
        share = f"{x / self.length:.3f}".rstrip("0").rstrip(".")
        label = {"0": "left end", "0.5": "midspan", "1": "right end"}.get(share, f"{share}L")
        overhanging = not -_SAME_STATION <= x <= self.length + _SAME_STATION
        if name := self._names.get(station, "beyond the bearing" if overhanging else ""):
            label = f"{name}, {'left' if x < self.length / 2 else 'right'}"
        return Place(span=self.number, x=x, label=label)


class Dead(Enum):
    """Dead loads by the structure that carries them: simple spans, then (the last three) the finished line."""

    GIRDER = "girder"
    DECK = "deck"
    DIAPHRAGMS = "diaphragms"
    ON_GIRDER = "on_girder"
    LATE_DECK = "late_deck"
    COMPOSITE = "composite"
    WEARING_SURFACE = "wearing_surface"


@dataclass(frozen=True)
class DeadLoad:
    """`at` is from the centerline of the span's left support. A `future` load counts only where it adds."""

    group: Dead
    uniform: float
    point: float
    at: float
    spans: frozenset[int]
    future: bool = False


class Role(Enum):
    """The envelopes that are kept apart."""

    DESIGN = "design"
    PERMIT = "permit"
    FATIGUE = "fatigue"


@dataclass(frozen=True)
class LiveCase:
    """A loading on this girder. None stands for the span's own lanes, or the specification's impact."""

    loading: Loading
    impact: float | None
    lanes: tuple[float | None, float | None] = (None, None)
    role: Role = Role.DESIGN
    over_piers: bool = False


@dataclass(frozen=True)
class LiveLoad:
    """`pier_lanes` are for the mean of the two spans at each continuous pier."""

    model: LiveModel
    cases: tuple[LiveCase, ...]
    uniform: float
    impact: float | None
    pier_lanes: tuple[Lanes, ...]


@dataclass(frozen=True)
class GirderLine:
    """`grids` holds one grid for each drape pattern that is to be designed, the preferred one first.

    With `also_simple`, each load on the finished line is enveloped with its effect on simple spans.
    With `joined_under_wet_deck`, the bare girders are continuous for the deck's weight.
    """

    spec: Spec
    shape: Shape
    unit_weight: float
    plain_weight: float
    aggregate_factor: float
    strand: Strand
    grids: tuple[StrandGrid, ...]
    deck: Deck
    across: CrossSection
    spans: tuple[Span, ...]
    continuity: str
    late_deck_on_girder: bool
    also_simple: bool
    diaphragm_weight: float
    smear_diaphragms: bool
    dead_loads: tuple[DeadLoad, ...]
    live_load: LiveLoad
    joined_under_wet_deck: bool = False

    @property
    def continuous(self) -> bool:
        return self.continuity != "none"

    @property
    def girder_weight(self) -> float:
        return self.shape.properties.area * self.unit_weight

    @cached_property
    def beam(self) -> Beam:
        return Beam(
            tuple(span.beam_length for span in self.spans),
            tuple(span.modulus * span.composite.inertia for span in self.spans),
            self.continuous,
        )
