"""A real server and a real browser, for the tests of the page and for its benchmark."""

import contextlib
import os
import re
import shutil
import subprocess
import sys

_BROWSERS = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
LAPTOP = {"width": 1366, "height": 650}
# For a loaded machine. No passing test waits this long.
PATIENCE_MS = 90_000
_SETTLED = """(patience) => new Promise((resolve, reject) => {
  const results = document.getElementById("results");
  const look = () => results.ariaBusy === "false" && resolve();
  new MutationObserver(look).observe(results, { attributeFilter: ["aria-busy"] });
  setTimeout(reject, patience, new Error("The page is still busy."));
  look();
})"""


@contextlib.contextmanager
def serving(*arguments):
    """The process and its address."""
    command = [sys.executable, "-m", "spanwright", "serve", "--no-browser", "--port", "0", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process, re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()


def browser_path():
    return os.environ.get("SPANWRIGHT_BROWSER") or next(filter(None, map(shutil.which, _BROWSERS)), None)


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_path(), args=_QUIET)
        yield browser
        browser.close()


def settle(page):
    """Wait until the page shows the outcome of the last change."""
    # Waiting for a selector would look only every half second.
    page.evaluate(_SETTLED, PATIENCE_MS)


def field(page, name):
    return page.locator(f'[data-name="{name}"]')
