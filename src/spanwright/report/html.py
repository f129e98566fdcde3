"""A document as one self-contained, printable HTML file."""

import itertools
import re
from collections.abc import Sequence
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from spanwright.report.cells import typeset
from spanwright.report.document import Block, Document, Figure


def render(document: Document, template: str = "report.html", id_prefix: str = "f") -> str:
    numbers = itertools.count(1)

    def drawing(figure: Figure) -> Markup:
        # Matplotlib repeats its ids in every drawing. Of the user's text only names are drawn, which hold no quotes.
        svg = re.sub(r'(\bid="|url\(#|href="#)', rf"\g<1>{id_prefix}{next(numbers)}-", figure.svg())
        # It also styles everything on the page, where it means only its own lines.
        return Markup(re.sub(r'(?s)<svg (.*?)<style type="text/css">\*\{(.*?)\}</style>', r'<svg style="\2" \1', svg))

    return _environment().get_template(template).render(document=document, drawing=drawing)


def blocks(parts: Sequence[Block]) -> str:
    """Text, tables and workings, for a page that has its own styles and figures."""
    return _environment().get_template("blocks.html").render(blocks=parts)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("spanwright.report"),
        autoescape=True,
        auto_reload=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(kind=lambda block: type(block).__name__, typeset=typeset)
    return environment
