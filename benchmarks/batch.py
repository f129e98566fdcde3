"""A batch of varied LRFD simple spans through the real command: its time, and its memory at two sizes.

Run `python benchmarks/batch.py`; it takes a quarter of an hour. `--rows 100 --many 200` is a quick look.
It needs psutil, which comes with the `dask` extra.
"""

import argparse
import csv
import random
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import openpyxl
import psutil
from timing import verdict

MOST_SECONDS_FOR_1000 = 90.0
MOST_GROWTH = 1.2
# Depths in inches. Spans run from 16 to 26 depths, the usual range, so the longest at wide spacings have no design.
SHAPES = {"Tx34": 34, "Tx40": 40, "Tx46": 46, "Tx54": 54, "Tx62": 62, "AASHTO-III": 45, "AASHTO-IV": 54}
SHAPES |= {"BT-63": 63, "BT-72": 72, "WF50G": 50, "FIB-45": 45, "NU1350": 53}
HEADINGS = "Mark", "Span (ft)", "Spacing (ft)", "Shape", "Girders", "Line", "Skew (deg)", "Deck thickness (in)"
BASE = """
[bridge]
overhang = "3 ft"
[girder]
end_projection = "9 in"
[strand]
size = "0.6 in"
[[dead_loads]]
rail = "0.38 klf"
[[dead_loads]]
pressure = "25 psf"
"""


def write_table(path: Path, count: int) -> None:
    draw = random.Random(1)
    rows: list[tuple[object, ...]] = [HEADINGS]
    for number in range(1, count + 1):
        shape = draw.choice(list(SHAPES))
        span = round(SHAPES[shape] / 12 * draw.uniform(16, 26), 2)
        line = draw.choice(("interior", "interior", "exterior"))
        across = draw.randrange(24, 41) / 4, shape, draw.randint(4, 8), line
        rows.append((f"G{number}", span, *across, draw.choice((0, 0, 15, 30)), draw.choice((8, 8.5, 9))))
    if path.suffix == ".csv":
        with path.open("w", newline="") as stream:
            csv.writer(stream).writerows(rows)
    else:
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(path)


def statuses(path: Path) -> Counter[str]:
    if path.suffix == ".csv":
        with path.open(encoding="utf-8-sig", newline="") as stream:
            return Counter(row["Status"] for row in csv.DictReader(stream))
    with path.open("rb") as stream:
        head, *rows = openpyxl.load_workbook(stream, read_only=True).active.values
    return Counter(row[head.index("Status")] for row in rows)


def run(count: int, jobs: int, ending: str) -> tuple[float, float, bool]:
    """Seconds on the clock, the peak in MB of the resident memory of all its processes, and whether all rows ran."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        table, base, schedule = folder / f"girders.{ending}", folder / "base.toml", folder / f"schedule.{ending}"
        write_table(table, count)
        base.write_text(BASE)
        arguments = "batch", table, "--base", base, "-o", schedule, "--jobs", str(jobs)
        start, peak, tree, looks = time.perf_counter(), 0, [], 0
        process = psutil.Popen([sys.executable, "-m", "spanwright", *arguments], stdout=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                # Finding the children is the slow part of a look.
                tree = tree if looks % 8 else [process, *process.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in tree))
            looks += 1
            time.sleep(0.25)
        seconds, found = time.perf_counter() - start, statuses(schedule)
    tally = ", ".join(f"{number:,} {status}" for status, number in found.most_common())
    print(f"{count:,} rows on {jobs} cores: {seconds:.1f} s, {peak / 1e6:.0f} MB at the peak; {tally}")
    return seconds, peak / 1e6, found.total() == count and not (found["ERROR"] or found["STOPPED"])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1000, help="the batch that is timed; the limit is in proportion")
    parser.add_argument("--many", type=int, default=10_000, help="the batch whose memory is compared; 0 for none")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--format", choices=("csv", "xlsx"), default="csv", help="of the table and the schedule")
    options = parser.parse_args()
    seconds, peak, whole = run(options.rows, options.jobs, options.format)
    limit = MOST_SECONDS_FOR_1000 * options.rows / 1000
    holds = [verdict(f"{options.rows:,} rows take under {limit:g} s", seconds < limit)]
    if options.many:
        _, greater, also_whole = run(options.many, options.jobs, options.format)
        claim = f"{options.many:,} rows use {greater / peak:.2f} times the memory, and {MOST_GROWTH} is allowed"
        holds.append(verdict(claim, greater <= MOST_GROWTH * peak))
        whole &= also_whole
    holds.append(verdict("every row was run", whole))
    return 0 if all(holds) else 1


if __name__ == "__main__":
    sys.exit(main())
