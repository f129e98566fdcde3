"""The given design on the page: controls for every key of `[[span]]` and `[[pier]]`, and a list of what is counted.

Both follow the schema, so that no key can be checked without being shown.
"""

from typing import TYPE_CHECKING, Any

from spanwright.errors import InputError, Key, key_text
from spanwright.project.editor import Edit, listed, value_at
from spanwright.project.fields import Table
from spanwright.project.given_steel import CONCRETE, MEMBERS, STRAND_ROWS, steel_keys
from spanwright.units import Kind, Quantity, System
from spanwright.web.fields import Data, described, field_at, label_of

if TYPE_CHECKING:
    from spanwright.girders.results import Result

_MOST_ENTRIES = 101


def members(data: Data) -> list[Data]:
    """A part of the form for each table. Where the file has none, an empty one stands ready."""
    spans = len(listed(value_at(data, ("bridge", "spans"))))
    found = []
    for member, count in (("span", max(spans, 1)), ("pier", spans - 1)):
        tables = listed(data.get(member))[:_MOST_ENTRIES]
        for index in range(len(tables) or min(count, 1)):
            shared = len(tables) < 2 and count > 1
            title = f"Every {member}" if shared else f"{member.capitalize()} {index + 1}"
            key = (member, index)
            # The strand rows are long, and are drawn beside the form, so they come last.
            names = sorted(field_at(key).keys, key=lambda name: name in STRAND_ROWS)
            parts = [_part(data, (*key, name), label_of(name)) for name in names]
            found.append({"title": title, "name": key_text(key), "parts": parts})
    return found


def _part(data: Data, key: Key, label: str) -> Data:
    """A field; or a group of parts, for a list or a table. A group that is given can be removed."""
    field, value = field_at(key), value_at(data, key)
    if isinstance(value, str):
        # A callout, such as #4 @ 6", may stand for a table or a list. It is shown as it is written.
        return described(key, label)
    if field.type == "object":
        parts = [] if value is None else [_part(data, (*key, name), label_of(name)) for name in field.keys]
        can_add = value is None
    elif field.type == "array":
        count = min(len(listed(value)), _MOST_ENTRIES)
        parts = [_part(data, (*key, index), _entry_label(key, index)) for index in range(count)]
        can_add = count < field.most_entries
    else:
        return described(key, label)
    group = {"key": key, "name": key_text(key), "label": label, "help": field.help, "parts": parts}
    return group | {"can_add": can_add, "can_remove": value is not None, "folded": key[-1] in STRAND_ROWS}


def _entry_label(key: Key, index: int) -> str:
    if key[-1] == "deck_steel":
        return f"At {index / 10:.1f} L"
    quarters = ("Left quarter", "Middle half", "Right quarter")
    if key[-1] == "stirrup_spacing" and index < len(quarters):
        return quarters[index]
    return str(index + 1)


def fields_in(parts: list[Data]) -> list[Data]:
    return [field for part in parts for field in (fields_in(part["parts"]) if "parts" in part else [part])]


def added(data: Data, key: Key) -> list[Edit]:
    """A table, or a list's next entries, with blanks to fill in: the page makes up no steel."""
    field = field_at(_within_member(key))
    if field.type != "array":
        return [(key, _blank(key))]
    count = len(listed(value_at(data, key)))
    indices = range(count, max(count + 1, field.least_entries))
    return [((*key, index), _blank((*key, index))) for index in indices]


def removed(key: Key) -> list[Edit]:
    return [(_within_member(key), None)]


def steel_removed(data: Data) -> list[Edit]:
    return [(key, None) for key in steel_keys(data)]


def keeps_place(key: Key) -> bool:
    """Whether an emptied field stays in the file as a blank. Else the entries after it would move up."""
    if key[0] not in MEMBERS or len(key) < 4:
        return False
    return isinstance(key[-1], int) or key[-1] in field_at(key[:-1]).required


def _within_member(key: Key) -> Key:
    if len(key) < 3 or key[0] not in MEMBERS:
        raise InputError("The form has no such field.", key)
    return key


def _blank(key: Key) -> Any:
    field = field_at(key)
    return dict.fromkeys(field.required, "") if field.type == "object" else ""


def steel_named(data: Data) -> list[str]:
    """The kinds of reinforcement that the file gives, to go in a sentence."""
    labels = dict.fromkeys(label_of(str(key[-1])) for key in steel_keys(data))
    return [label[0].lower() + label[1:] for label in labels]


def counted(line: "Result") -> list[list[Data]]:
    """For each span, with the piers beside it, what its checks count: a `label`, a `value`, and its `source`."""
    count = len(line.spans)
    if not line.checks:
        return [[] for _ in line.spans]
    found = []
    for index, span in enumerate(line.spans):
        rows = _member_rows(line, "span", index, "")
        if span.stirrups and span.stirrups.spacing:
            value = f"{span.stirrups.bar}, legs {span.stirrups.legs}"
            chosen = line.completed and line.completed.stirrups.bar
            source = "given" if line.project.stirrups.bar else "designed" if chosen else "default"
            rows.insert(0, {"label": "Stirrups", "value": value, "source": source})
        for pier in (index - 1, index):
            if 0 <= pier < count - 1 and line.continuity != "none":
                rows += _member_rows(line, "pier", pier, f"Pier {pier + 1}: ")
        for item in line.inputs:
            if item.key == "bars.standard_deck_steel" and item.value:
                value = Quantity(item.value, Kind.AREA).text(line.system)
                source = "default" if item.default else "given"
                rows.append({"label": "Standard deck reinforcement", "value": value, "source": source})
        found.append(rows)
    return found


def _member_rows(line: "Result", member: str, index: int, prefix: str) -> list[Data]:
    given = _table_for(getattr(line.project, member), index)
    used = _table_for(getattr(line.completed or line.project, member), index)
    return [
        {
            "label": prefix + label_of(name),
            "value": _text(value, (member, 0, name), line.system),
            "source": "given" if name in given else "designed",
        }
        for name, value in used.items()
        if name not in (*CONCRETE, *STRAND_ROWS)
    ]


def _table_for(tables: tuple[Table, ...], index: int) -> dict[str, Any]:
    """The keys that have values. One table stands for every member."""
    if not tables:
        return {}
    return {name: value for name, value in tables[min(index, len(tables) - 1)] if value not in (None, ())}


def _text(value: Any, key: Key, system: System) -> str:
    if isinstance(value, Table):
        parts = _table_for((value,), 0).items()
        return ", ".join(f"{label_of(name).lower()} {_text(item, (*key, name), system)}" for name, item in parts)
    if isinstance(value, tuple):
        return "; ".join(_text(item, (*key, 0), system) for item in value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    kind = field_at(key).kind
    return Quantity(value, kind).text(system, 4) if kind else str(value)
