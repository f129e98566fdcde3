"""The records that carry a calculation from a clause to the report."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, SupportsFloat

from spanwright.units import Kind, Note

# A saved design is written to nine figures; this lets it pass exactly as it did before it was saved.
ROUND_OFF = 1e-6
RATIO_CEILING = 999.0
# Ends the meaning of a term whose formula holds only in these units. A report substitutes them, whatever its own.
IN_KSI_AND_INCHES = ", in ksi and inches"


class Term(NamedTuple):
    """A number in a calculation. A `formula` gives it from the terms before it.

    Formulas use + - * / ^, min, max, abs, sqrt, exp, cot of degrees, and for the codes' √f'c either `root`, in psi,
    or `rootksi`.
    """

    symbol: str
    value: float
    kind: Kind
    meaning: str
    formula: str


def term(symbol: str, value: SupportsFloat, kind: Kind, meaning: str, formula: str = "") -> Term:
    return Term._make((symbol, float(value) + 0.0, kind, meaning, formula))


class Deferred(Sequence[Term]):
    """Long working that is gathered only if it is read."""

    def __init__(self, gather: Callable[[], Iterable[Term]]) -> None:
        self._gather = gather

    @cached_property
    def _terms(self) -> tuple[Term, ...]:
        return tuple(self._gather())

    def __len__(self) -> int:
        return len(self._terms)

    def __getitem__(self, index: Any) -> Any:
        return self._terms[index]

    def __iter__(self) -> Iterator[Term]:
        return iter(self._terms)

    def __reduce__(self) -> tuple[Any, ...]:
        # The function that gathers the terms is local to its caller, and cannot be pickled. The terms can.
        return tuple, (self._terms,)


@dataclass(frozen=True)
class Place:
    """Spans and piers count from one. `x` is from the span's left support."""

    span: int | None = None
    pier: int | None = None
    x: float | None = None
    label: str = ""
    girder: int | None = None

    def __str__(self) -> str:
        member = f"span {self.span}" if self.span else f"pier {self.pier}" if self.pier else ""
        return ", ".join(part for part in (self.girder and f"girder {self.girder}", member, self.label) if part)


@dataclass(frozen=True)
class Calculation:
    """Working that is shown but has no limit to meet."""

    name: str
    clause: str
    place: Place
    terms: Sequence[Term]
    remark: Note | None = None

    def __getitem__(self, symbol: str) -> float:
        return next(item.value for item in self.terms if item.symbol == symbol)


@dataclass(frozen=True)
class Check:
    """A demand against a capacity, at the place where their ratio is greatest."""

    name: str
    clause: str
    place: Place
    stage: str
    terms: Sequence[Term]
    demand: Term
    capacity: Term
    remark: Note | None = None

    @property
    def ratio(self) -> float:
        if self.capacity.value > 0:
            return min(self.demand.value / self.capacity.value, RATIO_CEILING)
        return RATIO_CEILING if self.demand.value > ROUND_OFF else 0.0

    @property
    def ok(self) -> bool:
        return self.ratio <= 1 + ROUND_OFF


def compare(
    name: str,
    clause: str,
    place: Place,
    stage: str,
    terms: Iterable[Term],
    demand: str,
    capacity: str,
    remark: Note | None = None,
) -> Check:
    """A check of two of its own terms, named by their symbols."""
    by_symbol = {item.symbol: item for item in terms}
    return Check(name, clause, place, stage, tuple(by_symbol.values()), by_symbol[demand], by_symbol[capacity], remark)


def without_net_tension(from_strands: float, from_loads: float) -> list[Term]:
    """A demand f_t and a capacity f_a that give a finite ratio where no tension at all is allowed."""
    tension = max(from_strands, 0) + max(from_loads, 0)
    compression = max(-from_strands, 0) + max(-from_loads, 0)
    return [
        term("f_t", tension, Kind.STRESS, "all that is tensile", "max(f_P, 0) + max(f_M, 0)"),
        term("f_a", compression, Kind.STRESS, "all that is compressive; no net tension", "max(-f_P, 0) + max(-f_M, 0)"),
    ]
