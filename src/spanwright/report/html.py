"""A document as one self-contained, printable HTML file."""

import itertools
import re

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from spanwright.report.cells import typeset
from spanwright.report.document import Document, Figure


def render(document: Document, template: str = "report.html", id_prefix: str = "f") -> str:
    numbers = itertools.count(1)

    def drawing(figure: Figure) -> Markup:
        # Matplotlib repeats its ids in every drawing. Of the user's text only names are drawn, which hold no quotes.
        svg = re.sub(r'(\bid="|url\(#|href="#)', rf"\g<1>{id_prefix}{next(numbers)}-", figure.svg())
        # It also styles everything on the page, where it means only its own lines.
        return Markup(re.sub(r'(?s)<svg (.*?)<style type="text/css">\*\{(.*?)\}</style>', r'<svg style="\2" \1', svg))

    environment = Environment(
        loader=PackageLoader("spanwright.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(drawing=drawing, kind=lambda block: type(block).__name__, typeset=typeset)
    return environment.get_template(template).render(document=document)
