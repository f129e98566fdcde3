"""The text that a project stands for, even if it was built or changed in Python and no file says so."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeVar, cast

import tomlkit

from spanwright.errors import Key
from spanwright.project.editor import Edit, edited
from spanwright.project.fields import Table
from spanwright.project.reader import parse_project
from spanwright.project.schema import Project

if TYPE_CHECKING:
    from spanwright.project.reader import AnyProject

P = TypeVar("P", bound="AnyProject")

# A design is written to eight figures or more.
_AS_WRITTEN = 2e-7


def with_true_text(project: P) -> P:
    """The project, with a text that reads as its values. `model_copy` keeps the old text, and `Project` has none."""
    data = dumped(project)
    if project._text:
        read = reread(project._text, project)
        edits = list(_edits(dumped(read), data, ()))
        if isinstance(project, Project) and any(key[0] == "criteria" for key, _ in edits):
            # The shared file no longer gives what was used, so all the criteria go into the project.
            edits = [edit for edit in edits if edit[0][0] != "criteria"]
            edits.append((("criteria",), _without_shared_file(data).get("criteria")))
        if not edits:
            return project
        text = edited(project._text, edits)
    else:
        text = tomlkit.dumps(_without_shared_file(data))
    copy = project.model_copy()
    copy._text = text
    return cast(P, copy)


def reread(text: str, original: "AnyProject") -> "AnyProject":
    """A text, read with the shared criteria that the original was read with."""
    return parse_project(text, criteria=original._shared_text if isinstance(original, Project) else None)


def dumped(table: Table) -> dict[str, Any]:
    """The keys that are given, as a file has them."""
    data = _with_tuples(table).model_dump(mode="json", exclude_unset=True, exclude_none=True, warnings=False)
    return {name: value for name, value in data.items() if value != []}


def first_difference(one: Any, other: Any, key: Key = ()) -> Key | None:
    """Where two projects, or parts of them, differ by more than the rounding in a file."""
    if isinstance(one, Table) and isinstance(other, Table):
        pairs = [(name, value, getattr(other, name, None)) for name, value in one]
        found = (first_difference(mine, theirs, (*key, name)) for name, mine, theirs in pairs)
    elif isinstance(one, tuple | list) and isinstance(other, tuple | list) and len(one) == len(other):
        found = (first_difference(item, other[index], (*key, index)) for index, item in enumerate(one))
    elif isinstance(one, float) and isinstance(other, int | float):
        return None if math.isclose(one, other, rel_tol=_AS_WRITTEN, abs_tol=1e-10) else key
    else:
        return None if one == other else key
    return next((each for each in found if each is not None), None)


def _with_tuples(value: Any) -> Any:
    """`model_copy` validates nothing, so it lets a list stand for a tuple. The numbers in one would get no units."""
    if isinstance(value, Table):
        return value.model_copy(update={name: _with_tuples(getattr(value, name)) for name in value.model_fields_set})
    return tuple(map(_with_tuples, value)) if isinstance(value, list | tuple) else value


def _without_shared_file(data: dict[str, Any]) -> dict[str, Any]:
    if "file" not in data.get("criteria", {}):
        return data
    return data | {"criteria": {name: value for name, value in data["criteria"].items() if name != "file"}}


def _edits(was: Any, now: Any, key: Key) -> Iterator[Edit]:
    """As few as will do, so that the rest of the text stays as it was written."""
    if isinstance(was, dict) and isinstance(now, dict):
        # Additions come first, since a table that is emptied goes.
        for name in now | was:
            yield from _edits(was.get(name), now.get(name), (*key, name))
    elif isinstance(was, list) and isinstance(now, list) and len(was) == len(now):
        for index, item in enumerate(now):
            yield from _edits(was[index], item, (*key, index))
    elif was != now:
        yield key, now
