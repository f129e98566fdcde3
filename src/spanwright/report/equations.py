"""A term's formula as a tree of fractions, radicals and powers."""

import re
from collections import deque
from collections.abc import Callable

from spanwright.report.document import Node

_TOKEN = re.compile(r"[A-Za-z]\w*|[\d.]+(?:e-?\d+)?|\S")
_SIGNS = {"+": "+", "-": "−"}
_TIMES = Node("operator", "×")

# Gives the node for a term's symbol; or, with "root" or "rootksi" beside it, for the root of that strength.
Leaf = Callable[[str, str], Node]


def parse(formula: str, leaf: Leaf) -> Node:
    return _Parser(formula, leaf).sum()


def row(*parts: Node) -> Node:
    return parts[0] if len(parts) == 1 else Node("row", parts=parts)


def bracketed(node: Node) -> Node:
    return node if node.kind == "brackets" else Node("brackets", parts=(node,))


def _bare(node: Node) -> Node:
    """A fraction's bar or a radical does the work of brackets."""
    return node.parts[0] if node.kind == "brackets" else node


class _Parser:
    def __init__(self, formula: str, leaf: Leaf) -> None:
        self._tokens, self._leaf = deque(_TOKEN.findall(formula)), leaf

    def _take(self, *wanted: str) -> str:
        return self._tokens.popleft() if self._tokens and self._tokens[0] in wanted else ""

    def sum(self) -> Node:
        parts = [Node("sign", "−")] if self._take("-") else []
        parts.append(self._product())
        while sign := self._take(*_SIGNS):
            parts += [Node("operator", _SIGNS[sign]), self._product()]
        return row(*parts)

    def _product(self) -> Node:
        """Each run of factors stands over the divisors that follow it."""
        parts: list[Node] = []
        while True:
            top = self._factors(self._power(), "*")
            if self._take("/"):
                top = Node("fraction", parts=(_bare(top), _bare(self._factors(self._power(), "/"))))
            parts.append(top)
            if not self._take("*"):
                return row(*parts)
            parts.append(_TIMES)

    def _factors(self, first: Node, joined_by: str) -> Node:
        parts = [first]
        while self._take(joined_by):
            parts += [_TIMES, self._power()]
        return row(*parts)

    def _power(self) -> Node:
        if self._take("-"):
            return bracketed(row(Node("sign", "−"), self._power()))
        base = self._atom()
        if not self._take("^"):
            return base
        has_unit = base.kind == "number" and not base.text.replace(".", "").isdigit()
        plain = base.kind in ("number", "symbol") and not has_unit
        return Node("power", parts=(base if plain else bracketed(base), _bare(self._power())))

    def _atom(self) -> Node:
        token = self._tokens.popleft()
        if token == "(":
            return Node("brackets", parts=(self._arguments(),))
        if not token[0].isalpha():
            return Node("symbol", "π") if token.startswith("3.14159") else Node("number", token)
        if not self._take("("):
            return self._leaf(token, "")
        if token in ("root", "rootksi"):
            name, _ = self._tokens.popleft(), self._take(")")
            return self._leaf(name, token)
        inside = self._arguments()
        if token in ("sqrt", "abs"):
            return Node("radical" if token == "sqrt" else "bars", parts=(_bare(inside),))
        return Node("function", token, (_bare(inside),))

    def _arguments(self) -> Node:
        parts = [self.sum()]
        while self._take(","):
            parts += [Node("comma"), self.sum()]
        self._take(")")
        return row(*parts)
