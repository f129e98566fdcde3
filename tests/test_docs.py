"""Each page of the manual, run from top to bottom in an empty folder.

A `toml` block whose first line is `# NAME.toml` is saved under that name. `text` blocks are not run.
"""

import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
import time
import tomllib
import urllib.request
from pathlib import Path

import pytest

import spanwright
from spanwright.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r"(?ms)^```(\w*)\n(.*?)^```$", page.read_text(encoding="utf-8"))


def serve(arguments):
    """The browser here is a script that notes the address it is given."""
    Path("browser.py").write_text("import pathlib, sys; pathlib.Path('opened').write_text(sys.argv[1])")
    environment = {**os.environ, "BROWSER": f"{shlex.quote(sys.executable)} browser.py %s"}
    command = [sys.executable, "-m", "spanwright", *arguments, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            address = re.search(r"http://\S+", process.stdout.readline())[0]
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(address, timeout=60) as page:
                assert b"<title>Spanwright" in page.read()
            deadline = time.monotonic() + 30
            while not (Path("opened").is_file() and Path("opened").read_text() == address):
                assert time.monotonic() < deadline, "The browser was not opened"
                time.sleep(0.05)
        finally:
            process.terminate()


def run(words, monkeypatch):
    match words:
        case []:
            pass
        case ["python", "run.py", "test"]:
            # In this environment and on one file, where the whole suite would run this test again.
            script = runpy.run_path(str(ROOT / "run.py"))["main"]
            script.__globals__.update(set_up=lambda: None, PYTHON=sys.executable)
            assert script(["test", "-n0", "-p", "no:cacheprovider", "tests/materials/test_concrete.py"]) == 0
        case ["pip", "install", *_, target]:
            extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["optional-dependencies"]
            assert target in (".", *(f".[{extra}]" for extra in extras))
        case ["python", script, *_] if script.startswith("benchmarks/"):
            compile((ROOT / script).read_text(encoding="utf-8"), script, "exec")
        case ["spanwright", "serve", *rest] | ["python", "run.py", "serve", *rest]:
            serve(["serve", *rest])
        case ["spanwright", *arguments] | ["python", "run.py", *arguments]:
            monkeypatch.setattr(sys, "argv", ["spanwright", *arguments])
            with pytest.raises(SystemExit) as stopped:
                main()
            assert stopped.value.code == 0, words
        case _:
            pytest.fail(f"No way to run: {words}")


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.stem)
def test_commands_and_snippets_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "src/spanwright/examples", tmp_path / "src/spanwright/examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, code in blocks(page):
        assert language in ("sh", "python", "toml", "text", "csv"), f"A block has no language: {code}"
        if language == "sh":
            for line in code.replace("\\\n", " ").splitlines():
                run(shlex.split(line, comments=True), monkeypatch)
        elif language == "python":
            exec(compile(code, page.name, "exec"), names)
        elif language == "toml":
            if "format" in tomllib.loads(code):
                spanwright.parse_project(code)
            if named := re.match(r"# ([\w-]+\.toml)\n", code):
                Path(named[1]).write_text(code, encoding="utf-8")


@pytest.mark.parametrize("page", [*PAGES, ROOT / "CONTRIBUTING.md"], ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    text = re.sub(r"(?ms)^```.*?^```$|`[^`\n]*`", "", page.read_text(encoding="utf-8"))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)", text):
        target = page.parent / (file or page.name)
        assert target.is_file(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]
