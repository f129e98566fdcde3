"""The longitudinal steel in the deck over one span, which restrains the deck's shrinkage."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from spanwright.numerics import Array, floats


@dataclass(frozen=True)
class DeckSteel:
    """Areas at each `x` from the left support's centerline: linear between them, and level beyond them.

    An `x` is repeated where bars are cut off.
    """

    x: tuple[float, ...]
    areas: tuple[float, ...]

    @classmethod
    def uniform(cls, area: float) -> "DeckSteel":
        return cls((0.0,), (area,))

    @classmethod
    def of_bars(cls, standard: float, runs: Iterable[tuple[float, float, float]]) -> "DeckSteel":
        """`standard` runs the whole length, and each run is (area, start, end).

        A bar counts to its very end, since the small stress from shrinkage needs little length to develop.
        """
        runs = list(runs)
        x: list[float] = []
        areas: list[float] = []
        for cut in sorted({place for _, start, end in runs for place in (start, end)}):
            x += [cut, cut]
            areas.append(standard + sum(area for area, start, end in runs if start < cut <= end))
            areas.append(standard + sum(area for area, start, end in runs if start <= cut < end))
        return cls(tuple(x), tuple(areas)) if x else cls.uniform(standard)

    def area_at(self, x: Array) -> Array:
        return floats(np.interp(x, self.x, self.areas))

    def pieces(self, start: float, end: float) -> Iterator[tuple[float, float, float]]:
        """(mean area, from, to) for each length between `start` and `end` over which the area is linear."""
        edges = sorted({start, end, *(x for x in self.x if start < x < end)})
        for first, last in pairwise(edges):
            yield float(self.area_at(floats((first + last) / 2))), first, last
