"""Small tables, and what is read from them."""

import csv
from pathlib import Path

import openpyxl

import spanwright
from spanwright.batch.base import read_base
from spanwright.batch.table import GirderTable

HEAD = "Mark,Span (ft),Spacing (ft),Shape,Deck thickness (in)"
BASE = """format = 1
kind = "girder"
spec = "lrfd-10"
[bridge]
spans = ["80 ft"]
spacing = "8 ft"
[girder]
shape = "Tx46"
[deck]
thickness = "8 in"
"""


def table(folder, content, base=None, **options):
    """`content` is text, bytes or a workbook."""
    path = folder / "girders.csv"
    if isinstance(content, openpyxl.Workbook):
        content.save(path := folder / "girders.xlsx")
    else:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    if base:
        (folder / "base.toml").write_text(base, encoding="utf-8")
    return GirderTable(path, read_base(folder / "base.toml" if base else None, whole=False), **options)


def projects(folder, content, base=None, **options):
    cases = list(table(folder, content, base, **options).cases())
    assert [case.problem for case in cases if case.problem] == []
    return [spanwright.parse_project(case.job["project"]) for case in cases]


def workbook(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def written(name):
    with Path(name).open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def here():
    return sorted(path.name for path in Path().iterdir())
