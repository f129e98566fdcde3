"""Who made a report, for whom and when."""

import datetime

from spanwright.project.tables.report import Report
from spanwright.report.document import TitleBlock
from spanwright.units import System


def title_block(given: Report, system: System) -> TitleBlock:
    return TitleBlock(
        company=given.company or "",
        job=given.job or "",
        by=given.by or "",
        checked=given.checked or "",
        date=datetime.date.today().isoformat() if given.date is None else given.date,
        paper=given.paper or ("a4" if system == "si" else "letter"),
    )
