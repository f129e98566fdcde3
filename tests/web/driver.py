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


@contextlib.contextmanager
def serving(*arguments, cwd=None, port=0):
    """The process and its address."""
    command = [sys.executable, "-m", "spanwright", "serve", "--no-browser", "--port", str(port), *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=cwd) as process:
        try:
            yield process, re.search(r"http://\S+", process.stdout.readline())[0]
        finally:
            process.terminate()


def browser_path():
    return os.environ.get("SPANWRIGHT_BROWSER") or next(filter(None, map(shutil.which, _BROWSERS)), None)


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=browser_path(), args=_QUIET)
        yield browser
        browser.close()


def settle(page):
    """Wait until the page shows the outcome of the last change."""
    page.wait_for_selector('#results[aria-busy="false"]', timeout=90_000)


def field(page, name):
    return page.locator(f'[data-name="{name}"]')
