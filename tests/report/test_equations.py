"""A typeset equation, read as a person would read it, comes to the answer of its formula."""

import math
import re

import pytest

from spanwright.report import equations
from spanwright.report.document import Node
from spanwright.report.pdf.equations import fitted
from tests.report.results import every_strand, solved

_FUNCTIONS = {"sqrt": math.sqrt, "exp": math.exp, "cot": lambda angle: 1 / math.tan(math.radians(angle))}
_FORMS = {
    "fraction": "(({})/({}))",
    "power": "{}**({})",
    "raised": "**({})",
    "radical": "sqrt({})",
    "bars": "abs({})",
    "brackets": "({})",
    "comma": ",",
}


def spoken(node):
    """Nothing groups but what is drawn: brackets, bars, radicals and fraction lines."""
    kind, text, *parts = node
    inner = [spoken(part) for part in parts]
    if kind in _FORMS:
        return _FORMS[kind].format(*inner)
    if kind == "function":
        return f"{text}({inner[0]})"
    return "".join(inner) or text.replace("−", "-").replace("×", "*").replace("π", repr(math.pi))


def value(formula, known, room):
    def leaf(name, root):
        number = known[name]
        if root:
            number = math.sqrt(number) if root == "rootksi" else math.sqrt(1000 * number) / 1000
        node = Node("number", repr(float(number)))
        return equations.bracketed(node) if number < 0 else node

    return eval(spoken(fitted(equations.parse(formula, leaf), room)), dict(_FUNCTIONS))


@pytest.mark.parametrize("room", [1000, 10], ids=["stacked", "written out"])
@pytest.mark.parametrize("formula", ["a/b/c", "a/b*c", "a-b*c/a/2*b", "-a^2", "a*-b", "a^-b", "a/(b/c)", "(a/b)^c"])
def test_precedence_is_pythons(formula, room):
    known = {"a": 1.7, "b": 2.3, "c": 0.61}
    assert value(formula, known, room) == pytest.approx(eval(formula.replace("^", "**"), dict(known)))


@pytest.mark.parametrize("room", [1000, 10], ids=["stacked", "written out"])
@pytest.mark.parametrize("name", [None, "three-span", "box-falsework", "box-cost-two-span"])
def test_every_formula_of_a_result(name, room):
    result = solved(name, "si") if name else every_strand()
    for record in (*result.checks, *result.calculations):
        known = {item.symbol: item.value for item in record.terms}
        for item in record.terms:
            if item.formula:
                assert value(item.formula, known, room) == pytest.approx(item.value, rel=1e-5, abs=1e-7), item.formula


def test_a_quotient_is_a_fraction_without_its_brackets():
    node = equations.parse("a * b / (c + d)", lambda name, _: Node("symbol", name))
    top, bottom = ("".join(part.text for part in side.parts) for side in node.parts)
    assert (node.kind, top, bottom) == ("fraction", "a×b", "c+d")
    assert re.fullmatch(r"\(a\*b\)/\(c\+d\)", spoken(fitted(node, 1)))
