"""The script that changes the limits, tried on a small rule of its own."""

import os
import subprocess
import sys

import pytest

from tests.limits.literals import PACKAGE, literals, source_files

RULE = """
FACTOR = 1.6
UNTESTED = 0.85


def resistance(stresses):
    return FACTOR * min(stresses[1], 60.0) + 1e-9, "1.6 * min(f, 60)"


def spacing(depth):
    return 0.8 * depth, "0.8 * d"
"""

TESTS = """
from rule import resistance, spacing


def test_by_hand():
    assert round(resistance([0, 75])[0]) == 96


def test_only_against_the_printed_formula():
    value, formula = spacing(10)
    assert value == eval(formula, {"d": 10})
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="The script forks.")
def test_it_lists_the_survivors_and_edits_nothing(tmp_path):
    rule, tests = tmp_path / "rule.py", tmp_path / "test_rule.py"
    rule.write_text(RULE)
    tests.write_text(TESTS)
    command = [sys.executable, "-m", "tests.limits.mutate", str(rule), "--tests", str(tests)]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(tmp_path), str(PACKAGE.parents[1])])}
    done = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, env=environment)
    assert [line for line in done.stdout.splitlines() if line[:1].strip()] == [
        "rule.py:3 UNTESTED: 0.85 to 0.935 SURVIVED",
        "rule.py:3 UNTESTED: 0.85 to 0.765 SURVIVED",
        "rule.py:11 spacing: 0.8 to 0.88 SURVIVED",
        "rule.py:11 spacing: 0.8 to 0.72 SURVIVED",
        "4 numbers, 8 changes, 4 survived",
    ]
    assert done.returncode == 1
    assert rule.read_text() == RULE


def test_it_finds_constants_defaults_and_numbers_inside_formulas():
    """Interface cohesion, the size effect, the compression limit under permanent load, and the exponent in creep."""
    assert {0.28, 51, 0.45, 0.118} <= {literal.value for file in source_files() for literal in literals(file)}
