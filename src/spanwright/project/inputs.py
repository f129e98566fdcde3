"""Taking values from a project while noting which were given, which are defaults and which went unused."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, TypeVar, cast

from spanwright.errors import Key, key_text
from spanwright.project.fields import Table
from spanwright.project.schema import Project
from spanwright.units import Kind

T = TypeVar("T")


@dataclass(frozen=True)
class Input:
    """A value that the calculation used. Numbers in it, however nested, are of `kind`.

    `instead_of` is the default that a given value replaced, if that differs from it.
    """

    key: str
    value: Any
    kind: Kind | None
    default: bool
    instead_of: Any = None


class Taken:
    """The values taken from a project of any kind."""

    def __init__(self, project: Table) -> None:
        self._root = project
        self._taken: dict[Key, Input] = {}

    def given(self, key: str | Key) -> Any:
        """The file's value, or None. Looking does not count as using."""
        value: Any = self._root
        for step in _steps(key):
            if value is not None:
                value = value[step] if isinstance(step, int) else getattr(value, step)
        return value

    def take(self, key: str | Key, default: T, kind: Kind | None = None) -> T:
        """The file's value, or else `default`."""
        given = self.given(key)
        value = default if given is None else cast(T, given)
        same = (
            math.isclose(given, default)
            if isinstance(given, float) and isinstance(default, float)
            else value == default
        )
        steps = _steps(key)
        self._taken[steps] = Input(key_text(steps), value, kind, given is None, None if same else default)
        return value

    def record(self, key: str | Key, value: object, kind: Kind | None = None, default: bool = False) -> None:
        steps = _steps(key)
        self._taken[steps] = Input(key_text(steps), value, kind, default)

    def gives(self, key: str) -> bool:
        """Whether the file has a value for a key written as in `Input`, or for a part of it."""
        return any(given == key or given.startswith((f"{key}.", f"{key}[")) for given in self._given)

    @cached_property
    def _given(self) -> list[str]:
        return [key_text(key) for key in _given_keys(self._root, ())]

    def listed(self) -> tuple[Input, ...]:
        """Everything taken, table by table."""
        return _in_order(self._taken.values(), type(self._root))

    def unused(self) -> list[str]:
        """Keys that the file gives and that nothing took. `[report]` is for the reports, not the calculation."""
        return [
            key_text(key)
            for key in _given_keys(self._root, ())
            if key[0] != "report" and not any(key[:size] in self._taken for size in range(1, len(key) + 1))
        ]


class Inputs(Taken):
    def __init__(self, project: Project) -> None:
        super().__init__(project)
        self.project = project

    @staticmethod
    def in_order(inputs: Iterable[Input]) -> tuple[Input, ...]:
        """Table by table."""
        return _in_order(inputs, Project)

    def departures(self) -> tuple[Input, ...]:
        """Where the file overrides the specification."""
        overriding = ("criteria.", "live_load.distribution", "live_load.impact", "lifting.", "hauling.")
        return tuple(item for item in self.listed() if item.instead_of is not None and item.key.startswith(overriding))


def _in_order(inputs: Iterable[Input], root: type[Table]) -> tuple[Input, ...]:
    order = {name: place for place, name in enumerate(root.model_fields)}
    return tuple(sorted(inputs, key=lambda item: order[item.key.partition(".")[0].partition("[")[0]]))


@cache
def _steps(key: str | Key) -> Key:
    return tuple(key.split(".")) if isinstance(key, str) else key


def _given_keys(value: object, key: Key) -> Iterator[Key]:
    if isinstance(value, Table):
        given = value.model_fields_set
        for name, item in vars(value).items():
            if name in given:
                yield from _given_keys(item, (*key, name))
    elif isinstance(value, tuple) and all(isinstance(item, Table) for item in value):
        for index, item in enumerate(value):
            yield from _given_keys(item, (*key, index))
    else:
        yield key
