"""`run.py`, and the lowest versions that CI installs."""

import os
import re
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
# The script, in this environment and not one of its own.
SCRIPT = f"""
import runpy, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
main = runpy.run_path({str(ROOT / "run.py")!r})["main"]
main.__globals__.update(set_up=lambda: None, PYTHON=sys.executable)
sys.exit(main(sys.argv[1:]))
"""


@pytest.mark.skipif(os.name == "nt", reason="Ctrl+C is sent as a POSIX terminal sends it")
def test_ctrl_c_ends_the_page_quietly():
    command = [sys.executable, "-c", SCRIPT, "serve", "--no-browser", "--port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, start_new_session=True, **pipes) as process:
        assert "Ctrl+C" in process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)
        _, errors = process.communicate()
    assert "Traceback" not in errors and process.returncode == 0


def test_every_dependency_declares_a_lowest_version():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for requirements in (project["dependencies"], *project["optional-dependencies"].values()):
        for requirement in requirements:
            assert re.fullmatch(r"spanwright\[\w+\]|[\w-]+>=[\d.]+(,.*)?", requirement)
