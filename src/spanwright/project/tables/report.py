"""The `[report]` table, which every kind of project takes."""

import datetime
from typing import Annotated

from pydantic import BeforeValidator

from spanwright.project.fields import Table, Text, word


def _date(value: object) -> object:
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    if not isinstance(value, str):
        raise ValueError('is not a date. Write it as in 2026-03-14, or as text in quotes: "14 March 2026".')
    return value


class Report(Table):
    by: Text | None = None
    """Who made the calculations. Default: a blank line to sign."""
    checked: Text | None = None
    """Who checked them. Default: a blank line to sign."""
    date: Annotated[Text, BeforeValidator(_date)] | None = None
    """Text, or a date without quotes such as 2026-03-14. Default: the day that the report is written."""
    job: Text | None = None
    """The job or structure number."""
    company: Text | None = None
    """The firm or agency."""
    paper: Annotated[str, word("letter", "a4")] | None = None
    """Of the PDF and the spreadsheet; a drawing is twice the size. Default: letter with US units, a4 with SI."""
