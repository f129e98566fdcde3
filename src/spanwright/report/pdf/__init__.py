"""A document as a calculation package, set by Typst.

The template is the only markup. The document reaches it as JSON, so that no text can be read as code.
"""

import json
import shutil
import tempfile
from pathlib import Path

import matplotlib
import typst
from matplotlib.ft2font import FT2Font

from spanwright.report.document import Document
from spanwright.report.pdf.content import content

_TEMPLATE = Path(__file__).parents[1] / "templates" / "report.typ"
# Matplotlib lays the figures out in these. They also stand in for letters that Typst's own fonts lack.
_FIGURE_FONTS = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf", "DejaVuSans-Oblique.ttf")


def render(document: Document) -> bytes:
    data = json.dumps(content(document), ensure_ascii=False)
    fonts = [Path(matplotlib.get_data_path(), "fonts", "ttf", name) for name in _FIGURE_FONTS]
    covered = FT2Font(str(fonts[0])).get_charmap()
    # Typst takes whole folders, and Matplotlib's holds fonts that would be chosen in place of better ones.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for font in fonts:
            shutil.copyfile(font, Path(folder, font.name))
        return typst.compile(
            str(_TEMPLATE),
            font_paths=[folder],
            # Only a script that no bundled font has, such as Chinese, is looked for on the machine.
            ignore_system_fonts=all(ord(letter) in covered for letter in set(data)),
            sys_inputs={"document": data},
            pdf_tags=False,
        )
