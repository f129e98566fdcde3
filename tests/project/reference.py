"""`python -m tests.project.reference` prints the tables of keys in docs/project-file.md.

With the argument `frame` or `plates`, it prints those in docs/frame-file.md or docs/plates-file.md.
"""

import sys

from spanwright.project.reader import schema_of
from spanwright.project.schema import layout


def _takes(field):
    if "anyOf" in field:
        return _takes(field["anyOf"][0])
    if "x-range" in field:
        return " to ".join(field["x-range"])
    if "enum" in field:
        return ", ".join(field["enum"])
    if "minimum" in field:
        return f"{field['minimum']:g} to {field['maximum']:g}"
    if field.get("type") == "array":
        return f"list: {_takes(field['items'])}" if "items" in field else "[x, y]"
    return {"boolean": "true, false", "string": "text", "integer": "whole number"}.get(field.get("type"), "table")


def _table_of(field):
    inner = field.get("anyOf", [field])[0]
    return inner.get("items", inner).get("$ref", "").rpartition("/")[2], "items" in inner


def _sections(table, heading, path, definitions):
    rows, later = [f"### {heading}", "", "| Key | Takes | Meaning |", "|---|---|---|"], []
    for key, field in table["properties"].items():
        if "description" in field:
            required = " *" * (key in table.get("required", ()))
            rows.append(f"| `{key}`{required} | {_takes(field)} | {field['description']} |")
        name, many = _table_of(field)
        if name:
            title = f"`{'[' * (1 + many)}{path}{key}{']' * (1 + many)}`"
            later += _sections(definitions[name], title, f"{path}{key}.", definitions)
    return [*rows, "", *later]


def markdown(kind="girder"):
    schema = layout(schema_of(kind))
    text = "\n".join(_sections(schema, "Top of the file", "", schema["$defs"])).strip()
    return text.replace("[x, y] |", "[y, z] |") if kind == "plates" else text


if __name__ == "__main__":
    print(markdown(*sys.argv[1:]))
