"""One key of a girder project as a field of the form: what the schema says of it, and how typed text is read."""

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import Any

from spanwright.errors import InputError, Key, key_text
from spanwright.project.schema import layout
from spanwright.units import Kind, Quantity, System, is_bare_number, parse_quantity, unit_size

Data = dict[str, Any]

# Any other key is labelled with its own words.
_LABELS = {
    "straight": "Straight strands",
    "harped": "Harped strands",
    "temporary": "Temporary strands",
    "y": "Height",
    "debond": "Debonded length",
    "deck_steel": "Deck reinforcement",
    "splitting_steel": "Splitting reinforcement",
    "confinement": "Confinement reinforcement",
    "tie_steel": "Tie reinforcement",
    "bottom_steel": "Bottom bars",
    "bottom_steel_length": "Bottom bar length",
    "bottom_steel_anchorage": "Bottom bar anchorage",
    "top_steel": "Top bars",
    "bottom_steel_bar": "Bottom bar size",
    "top_steel_bar": "Top bar size",
    "top_steel_anchorage": "Top bar anchorage",
    "lift_point": "Lifting loop",
    "truck_support": "Bunk point",
    "connection_steel": "Connection bars",
    "rod_steel": "Threaded rods",
}
_WORDS = {"fci": "f′ci", "fc": "f′c", "fy": "fy", "service3": "Service III"}


@dataclass(frozen=True)
class Field:
    """`type` is the JSON Schema's. `kind` is set for a quantity, `keys` for a table, and the entries for a list."""

    type: str
    help: str
    choices: tuple[str, ...]
    kind: Kind | None
    keys: tuple[str, ...]
    required: tuple[str, ...]
    least_entries: int
    most_entries: float

    def unit(self, system: System) -> str:
        return self.kind.unit(system).replace("1/", "per ") if self.kind else ""

    def read(self, typed: str, system: System) -> Any:
        """The value for the file. What cannot be read stays text, for the schema to explain."""
        typed = typed.strip()
        if not typed:
            return None
        if self.kind:
            return f"{typed} {self.unit(system)}" if is_bare_number(typed) else typed
        if self.type == "boolean":
            return {"true": True, "false": False}.get(typed, typed)
        if self.type in ("integer", "number"):
            if re.fullmatch(r"[-+]?[0-9]{1,15}", typed):
                return int(typed)
            if re.fullmatch(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", typed) and math.isfinite(
                float(typed)
            ):
                return float(typed)
        return typed

    def shown(self, value: Any, system: System) -> tuple[str, str]:
        """The text in the box, and what stands after it: the unit, or the value in that unit."""
        text = "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)
        unit = self.unit(system)
        if self.kind is None or not text:
            return text, unit
        if is_bare_number(number := text.removesuffix(unit).strip()) and number != text:
            return number, unit
        try:
            size = parse_quantity(text, self.kind) / unit_size(self.kind.unit(system), self.kind)
        except ValueError:
            return text, ""
        return text, f"= {Quantity(size, Kind.NUMBER).text(system)} {unit}"


@cache
def _schema() -> dict[str, Any]:
    return layout()


def _resolved(node: dict[str, Any]) -> dict[str, Any]:
    node = {**next((each for each in node.get("anyOf", ()) if each.get("type") != "null"), {}), **node}
    return {**_schema()["$defs"][node["$ref"].rpartition("/")[2]], **node} if "$ref" in node else node


def _node(key: Key) -> dict[str, Any]:
    node = _schema()
    for step in key:
        inner = node.get("items") if isinstance(step, int) else node.get("properties", {}).get(step)
        if inner is None:
            raise InputError("The form has no such field.", key)
        node = {"description": node.get("description", "") * isinstance(step, int), **_resolved(inner)}
    return node


def field_at(key: Key) -> Field:
    # The entries of a list are all alike.
    return _field(tuple(0 if isinstance(step, int) else step for step in key))


@cache
def _field(key: Key) -> Field:
    node = _node(key)
    kind = Kind[node["x-kind"].upper()] if "x-kind" in node else None
    return Field(
        type=node.get("type", "string"),
        help=node["description"],
        choices=tuple(node.get("enum", ())),
        kind=kind,
        keys=tuple(node.get("properties", ())),
        required=tuple(node.get("required", ())),
        least_entries=node.get("minItems", 0),
        most_entries=node.get("maxItems", math.inf),
    )


def described(key: Key, label: str) -> Data:
    """A field, as the page builds it."""
    field = field_at(key)
    choices = ["true", "false"] if field.type == "boolean" else list(field.choices)
    return {"key": key, "name": key_text(key), "label": label, "help": field.help, "choices": choices}


def label_of(name: str) -> str:
    """Of a key of the given design."""
    return _LABELS.get(name) or in_words((name,))


def in_words(key: Key) -> str:
    label = " ".join(_WORDS.get(word, word) for step in key for word in str(step).split("_"))
    return label if label.startswith("f′") else label[0].upper() + label[1:]


def plain_keys(table: Key) -> list[Key]:
    """The keys of a table that hold one value."""
    keys = [(*table, name) for name in _node(table)["properties"]]
    return [key for key in keys if field_at(key).type not in ("array", "object")]
