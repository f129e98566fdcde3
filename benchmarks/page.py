"""How soon the web page shows an edit to a simple span: from the keystroke to the frame after the new result.

Run from the repository's root, with the `test` extra and Chromium.
"""

import statistics
import sys
import tomllib
from pathlib import Path

from timing import cpu_time, verdict

import spanwright

sys.path.insert(0, str(Path(__file__).parents[1]))
from tests.web import driver

TARGET = 0.3
SPANS = range(60, 112, 2)

# Timed in the page, so that the driver's own delays do not count.
WATCH = """() => {
  window.shown = new Promise((resolve) => {
    let start;
    for (const name of ["input", "click"]) addEventListener(name, (event) => (start ??= event.timeStamp), true);
    const observer = new MutationObserver(() => {
      if (results.ariaBusy !== "false") return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - start) / 1000)));
    });
    observer.observe(results, { attributeFilter: ["aria-busy"] });
  });
}"""


def timed(page, act) -> float:
    page.evaluate(WATCH)
    act()
    seconds = page.evaluate("window.shown")
    assert "checks" in page.inner_text("#verdict")
    return seconds


def main() -> int:
    with driver.serving() as (_, address), driver.chromium() as browser:
        page = browser.new_context(viewport=driver.LAPTOP).new_page()
        page.goto(address)
        driver.settle(page)
        page.wait_for_timeout(2000)
        span = driver.field(page, "bridge.spans[1]")
        designs, alone = [], []
        for feet in SPANS:
            designs.append(timed(page, lambda feet=feet: span.fill(str(feet))))
            project = spanwright.parse_project(tomllib.loads(page.input_value("#text")))
            alone.append(cpu_time(lambda project=project: spanwright.design(project)))
        clicks = [timed(page, lambda: page.click("#place-y-0-12")) for _ in range(16)]
        checks = [timed(page, lambda feet=feet: span.fill(str(feet))) for feet in range(100, 110)]
    met = []
    for name, times in (("A span typed, designed", designs), ("A strand clicked", clicks), ("A span, checked", checks)):
        median = statistics.median(times)
        met.append(verdict(f"{name}: median {median:.3f} s, slowest {max(times):.3f} s", max(times) <= TARGET))
    print(f"The page takes {statistics.median(designs) / statistics.median(alone):.2f} times the design alone.")
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
