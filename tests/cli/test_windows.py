"""What Windows does differently, imitated: its names, its locks, its pipes and its code pages."""

import errno
import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
import typer.core

import spanwright
from spanwright import examples, files
from spanwright.cli import main

PASSING = examples.text("simple-span")
FAILING = PASSING.replace("96.42 ft", "160 ft")


def here():
    return sorted(path.name for path in Path().iterdir())


class WindowsOs:
    """The module `os`, as Typer alone sees it."""

    name = "nt"

    def __getattr__(self, name):
        return getattr(os, name)


def test_brackets_in_a_name_are_no_pattern(cli, monkeypatch):
    monkeypatch.setattr(typer.core, "os", WindowsOs())
    for name, text in (("span[1].toml", FAILING), ("span1.toml", PASSING), ("calc1.html", "sealed")):
        Path(name).write_text(text, encoding="utf-8")
    assert cli("design", "span[1].toml", "--report", "calc[1].html")[0] == 1
    assert Path("calc1.html").read_text() == "sealed" and Path("calc[1].html").is_file()


@pytest.mark.parametrize("name", ["con.toml", "NUL", "Com1.design.toml", "what?.toml", "a.toml:b"])
def test_a_name_that_windows_cannot_give_a_file_is_refused(cli, monkeypatch, name):
    monkeypatch.setattr(files, "_ON_WINDOWS", True)
    status, _, errors = cli("new", "three-span", "-o", name)
    assert status == 2 and "Windows" in errors and here() == []
    assert cli("new", "three-span", "-o", "concrete.toml")[0] == 0


def lock(monkeypatch, name):
    """Windows neither moves nor replaces a file that another program has open."""

    def guarded(move):
        def attempt(source, target):
            if name in (source.name, target.name):
                raise PermissionError(errno.EACCES, "Permission denied")
            return move(source, target)

        return attempt

    for method in ("rename", "replace"):
        monkeypatch.setattr(Path, method, guarded(getattr(Path, method)))


@pytest.fixture
def with_old_report(cli, monkeypatch):
    monkeypatch.setattr(files, "_ON_WINDOWS", True)
    Path("b.toml").write_text(PASSING, encoding="utf-8")
    Path("calc.html").write_text("old")


def test_a_locked_report_is_found_before_the_calculation(cli, monkeypatch, with_old_report):
    lock(monkeypatch, "calc.html")
    monkeypatch.setattr("spanwright.api.design", lambda *_: pytest.fail("It was calculated"))
    status, _, errors = cli("design", "b.toml", "--report", "calc.html")
    assert status == 2 and "open in another program" in errors and here() == ["b.toml", "calc.html"]


@pytest.mark.parametrize(("locked", "written"), [("calc.html", "d.toml"), ("d.toml", "calc.html")])
def test_a_file_locked_in_the_calculation_costs_nothing_else(cli, monkeypatch, with_old_report, locked, written):
    design = spanwright.design

    def design_and_lock(project):
        lock(monkeypatch, locked)
        return design(project)

    monkeypatch.setattr("spanwright.api.design", design_and_lock)
    status, output, errors = cli("design", "b.toml", "--json", "--report", "calc.html", "--save", "d.toml")
    assert status == 2 and json.loads(output)["ok"] and f"{locked}: cannot be written" in errors
    assert Path(written).stat().st_size > 100 and not any(name.endswith(".tmp") for name in here())


class Failing(io.RawIOBase):
    def __init__(self, number):
        self.number = number

    def writable(self):
        return True

    def write(self, data):
        if not self.number:
            return len(data)
        raise OSError(self.number, os.strerror(self.number))


@pytest.mark.parametrize("options", [[], ["--json"]])
@pytest.mark.parametrize(
    ("number", "text", "status"),
    [(errno.EINVAL, PASSING, 0), (errno.EPIPE, PASSING, 0), (errno.EINVAL, FAILING, 1), (errno.ENOSPC, PASSING, 2)],
    ids=["windows", "posix", "failing", "full disk"],
)
def test_a_closed_pipe_leaves_the_verdict_and_a_full_disk_does_not(cli, monkeypatch, options, number, text, status):
    Path("b.toml").write_text(text, encoding="utf-8")
    pipe = Failing(number)
    monkeypatch.setattr(sys, "argv", ["spanwright", "design", "b.toml", *options])
    with monkeypatch.context() as patch, pytest.raises(SystemExit) as stopped:
        patch.setattr(sys, "stdout", io.TextIOWrapper(io.BufferedWriter(pipe)))
        main()
    pipe.number = 0
    assert stopped.value.code == status


def test_a_real_pipe_closed_early_ends_quietly():
    command = [sys.executable, "-m", "spanwright", "new", "three-span"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_redirected_output_is_utf8(cli, monkeypatch):
    Path("b.toml").write_text(PASSING.replace('title = "', 'title = "Łódź Δ '), encoding="utf-8")
    redirected = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", redirected)
        assert cli("design", "b.toml")[0] == 0
    assert "Łódź Δ" in redirected.buffer.getvalue().decode("utf-8")
