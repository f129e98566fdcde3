"""Warnings for input that is possible, but improbable: each value against its range, and against its kin."""

from collections.abc import Callable, Iterator
from typing import Any

from spanwright.project.plausible import related
from spanwright.project.plausible.values import out_of_range
from spanwright.units import Note


def improbable(project: Any) -> list[Note]:
    """What is doubtful in a project of any kind. Each warning starts with the key that it is about.

    Checks that need a girder line's defaults and geometry are in `girders.cross_checks`.
    """
    by_kind: dict[str, Callable[[Any], Iterator[Note]]] = {
        "girder": related.in_girder,
        "frame": related.in_frame,
        "plates": related.in_plates,
        "segmental": related.in_segmental,
        "box-cost": related.in_box,
    }
    return [*out_of_range(project), *by_kind[project.kind](project)]
