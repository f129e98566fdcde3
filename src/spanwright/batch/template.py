"""The table that `spanwright new batch` writes."""

from pathlib import Path

from spanwright.batch.records import Field

NAME = "batch"
DESCRIPTION = "A table of girder lines for `spanwright batch`, as .csv or .xlsx."

_HEADINGS = (
    "Mark",
    "Spans (ft)",
    "Spacing (ft)",
    "Shape",
    "Girders",
    "Line",
    "Overhang (ft)",
    "Skew (deg)",
    "End projection (in)",
    "Deck thickness (in)",
    "Strand size (in)",
    "Rail (klf)",
    "Wearing surface (psf)",
    "Notes",
)
_ROWS = (
    ("G1", 80, 8, "Tx40", 5, "interior", 3, 0, 9, 8.5, 0.6, 0.38, 25, "One girder line in each row"),
    ("G2", 80, 8, "Tx40", 5, "exterior", 3, 0, 9, 8.5, 0.6, 0.38, 25, "Rail is the weight at each edge of the deck"),
    ("G3", "96'-5\"", 7.5, "Tx46", 6, "interior", 3, 15, 9, 8.5, 0.6, 0.38, 25, "A cell may have its own unit"),
    ("G4", 120, 8, "BT-72", 5, None, 3, None, 9, 8, 0.6, 0.38, None, "An empty cell takes the base or the default"),
    ("G5", "70 + 70", 8, "Tx40", 5, "interior", 3, 0, None, 8.5, 0.6, 0.38, 25, "Two spans made continuous"),
)


def write(path: Path) -> None:
    from spanwright.batch import output

    output.check_name(path)
    fields = [Field(heading, heading, carried=heading == "Notes") for heading in _HEADINGS]
    output.write_table(path, fields, (dict(zip(_HEADINGS, row, strict=True)) for row in _ROWS), "Girders")


def text() -> str:
    import csv
    import io

    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([_HEADINGS, *_ROWS])
    return stream.getvalue()
