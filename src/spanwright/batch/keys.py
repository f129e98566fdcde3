"""The keys of a project file: what each takes, as the schema says, and how to set one."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from spanwright.errors import InputError, Key, closest, key_text
from spanwright.project.reader import schema_of
from spanwright.project.schema import layout
from spanwright.units import Kind, parse_quantity

Form = Literal["quantity", "integer", "number", "boolean", "word", "text", "table"]
Data = dict[str, Any]

_STEP = re.compile(r"\.?\s*([^.\[\]]+?)\s*(?=[.\[]|$)|\[\s*([^\[\]]+?)\s*\]\s*")
# A dead load that a plain heading finds by its nature, wherever the base lists it.
BY_NATURE = -1


@dataclass(frozen=True)
class Slot:
    """A key, and the value that it takes: with `many`, a list of them."""

    key: Key
    form: Form
    many: bool = False
    kind: Kind | None = None
    limits: tuple[str, ...] = ()

    def __str__(self) -> str:
        return key_text(self.key)


def steps(text: str) -> list[tuple[str, bool]]:
    """The names in `span[2].fci`, each with whether it stood in brackets."""
    found = list(_STEP.finditer(text.strip()[:300]))
    if not found or "".join(step[0] for step in found) != text.strip():
        raise InputError("is not a key. Write it as in deck.thickness or bridge.spans[2].")
    return [(step[1] or step[2], step[1] is None) for step in found]


def find(text: str, kind: str, base: Data) -> Slot:
    """A list's entry is given by its number, from 1, or by its `name` in the base. With neither, all are meant."""
    key: Key = ()
    node, given = _resolved(_schema(kind), kind), base
    for name, bracketed in steps(text):
        if node.get("type") == "array" and (bracketed or name.isdecimal()):
            index = _index(name, listed(given), key)
            inner = node.get("items") or node["prefixItems"][min(index, len(node["prefixItems"]) - 1)]
            key, node, given = (*key, index), _resolved(inner, kind), dict(enumerate(listed(given))).get(index, {})
            continue
        if node.get("type") == "array":
            node, given = _resolved(node.get("items", {}), kind), {}
        known = node.get("properties", {})
        word = re.sub(r"[\s-]+", "_", name.lower())
        if word not in known:
            raise InputError(_unknown(word, key, kind, list(known)))
        key, node = (*key, word), _resolved(known[word], kind)
        given = given.get(word, {}) if isinstance(given, dict) else {}
    many = node.get("type") == "array"
    if many:
        node = _resolved(node.get("items") or node["prefixItems"][0], kind)
    if limits := tuple(node.get("x-range", ())):
        return Slot(key, "quantity", many, kind_of(limits[1]), limits)
    forms: dict[str, Form] = {"integer": "integer", "number": "number", "boolean": "boolean", "string": "text"}
    return Slot(key, "word" if "enum" in node else forms.get(node.get("type", ""), "table"), many)


@cache
def all_keys(kind: str) -> tuple[str, ...]:
    def under(node: Data, path: str) -> list[str]:
        node = _resolved(node, kind)
        inner = _resolved(node.get("items", node), kind).get("properties", {})
        found = [key for name, each in inner.items() for key in under(each, f"{path}.{name}".lstrip("."))]
        return [path] * bool(path) + found

    return tuple(under(_schema(kind), ""))


def kind_of(quantity: str) -> Kind | None:
    """A kind that has this quantity's unit; by choice, one that is shown in it."""
    for kind in sorted(Kind, key=lambda each: not quantity.endswith(f" {each.unit('us')}")):
        try:
            if kind.inside and parse_quantity(quantity, kind) is not None:
                return kind
        except ValueError:
            continue
    return None


def put(data: Data, key: Key, value: Any, kind: str) -> None:
    """Set a key, making the tables on the way to it."""
    _put(data, key, value, _resolved(_schema(kind), kind), kind, ())


def _put(holder: Any, key: Key, value: Any, node: Data, kind: str, path: Key) -> None:
    step, rest = key[0], key[1:]
    if isinstance(step, int):
        if step > len(holder):
            raise ValueError(f"is for entry {step + 1}, but {key_text((*path, len(holder)))} is not given.")
        holder.extend([{}] * (step == len(holder)))
        inner = _resolved(node.get("items", {}), kind)
    elif isinstance(holder, list):
        holder.extend([{}] * (not holder))
        for entry in holder:
            _put(entry, key, value, _resolved(node["items"], kind), kind, path)
        return
    else:
        inner = _resolved(node["properties"][step], kind)
    if not rest:
        holder[step] = value
        return
    given = holder[step] if isinstance(step, int) else holder.get(step, {})
    if inner.get("type") == "array" or isinstance(rest[0], int):
        given = listed(given)
    elif not isinstance(given, dict):
        # A lone distribution factor stands for both.
        given = dict.fromkeys(("moment", "shear"), given) if step == "distribution" else {}
    holder[step] = given
    _put(given, rest, value, inner, kind, (*path, step))


def get(data: Any, key: Key) -> Any:
    """The value at a key, or None."""
    for step in key:
        entries = dict(enumerate(listed(data))) if isinstance(step, int) else data
        data = entries.get(step) if isinstance(entries, dict) else None
    return data


def listed(value: Any) -> list[Any]:
    """A lone table or value stands for a list of one."""
    return value if isinstance(value, list) else [] if value in ({}, None) else [value]


def _index(name: str, entries: list[Any], key: Key) -> int:
    if name.isdecimal():
        if not 1 <= int(name) <= 10_000:
            raise InputError(f"has no entry {name}. Entries count from 1.")
        return int(name) - 1
    names = [str(entry.get("name", "")).casefold() if isinstance(entry, dict) else "" for entry in entries]
    if names.count(name.casefold()) != 1:
        raise InputError(f'needs one entry of {key_text(key)} named "{name}" in the project. Or give its number.')
    return names.index(name.casefold())


def _unknown(word: str, within: Key, kind: str, known: list[str]) -> str:
    homes = [key for key in all_keys(kind) if key.endswith(f".{word}")]
    guess = closest(word, known)
    if homes and not (within and guess):
        return f"is not a key. Did you mean {' or '.join(homes[:4])}?"
    if guess:
        return f"is not a key. Did you mean {key_text((*within, guess))}?"
    return f"is not a key. Those {f'under {key_text(within)}' if within else 'at the top'} are: " + (
        f"{', '.join(known) or 'none'}."
    )


@cache
def _schema(kind: str) -> Data:
    return layout(schema_of(kind))


def _resolved(node: Data, kind: str) -> Data:
    """Past references, and past the choice of leaving the key out."""
    while "$ref" in node or "anyOf" in node or "allOf" in node:
        if "$ref" in node:
            node = _schema(kind)["$defs"][node["$ref"].rpartition("/")[2]]
        else:
            node = next(each for each in node.get("anyOf") or node["allOf"] if each.get("type") != "null")
    return node
