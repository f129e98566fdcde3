"""Equations for the template. A fraction or radical cannot break, so one too wide for a line is written out."""

from typing import Any

from spanwright.report.cells import typeset
from spanwright.report.document import Node
from spanwright.report.equations import bracketed, row

# In ems, for New Computer Modern Math.
_LETTER = 0.5
_AROUND = {"operator": 0.7, "comma": 0.5, "brackets": 1.3, "bars": 0.7, "function": 1.5, "radical": 1.0}


def fitted(node: Node, room: float) -> list[Any]:
    """As [kind, text, *parts], with no unbreakable piece wider than `room` ems."""
    if node.kind in ("fraction", "radical", "power") and width(node) > room:
        node = _written_out(node)
    return [node.kind, typeset(node.text), *(fitted(part, room) for part in node.parts)]


def _written_out(node: Node) -> Node:
    if node.kind == "fraction":
        top, bottom = (part if part.kind in ("number", "symbol") else bracketed(part) for part in node.parts)
        return row(top, Node("operator", "/"), bottom)
    base, exponent = node.parts if node.kind == "power" else (node.parts[0], Node("number", "0.5"))
    return row(bracketed(base), Node("raised", parts=(exponent,)))


def width(node: Node) -> float:
    """Roughly, in ems."""
    parts = [width(part) for part in node.parts]
    inner = max(parts) if node.kind == "fraction" else sum(parts)
    return inner + _LETTER * len(node.text) + _AROUND.get(node.kind, 0.0)
