"""Set up Spanwright in its own environment, then run it or its tests. Needs only Python and pip.

python run.py test                 run the tests
python run.py design bridge.toml   anything else goes to the spanwright command
"""

# An older Python must get as far as the message that it is too old.
from __future__ import annotations

import hashlib
import os
import subprocess
import sys
import sysconfig
import venv
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("SPANWRIGHT_VENV", ROOT / ".venv"))
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
EXIT_INTERRUPTED = 130


def set_up() -> None:
    """Install once, and again whenever the dependencies change or the folder moves."""
    stamp = ENVIRONMENT / "spanwright.stamp"
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT} ...", file=sys.stderr)
    # A set-up that was stopped can leave an environment with no pip.
    if not PYTHON.exists() or subprocess.run([str(PYTHON), "-m", "pip", "--version"], capture_output=True).returncode:
        venv.create(ENVIRONMENT, with_pip=True)
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-e", ".[test]"]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        message = "The installation failed; pip's message is above."
        if sysconfig.get_platform() in ("win32", "win-arm64"):
            message += f" Install the 64-bit (x64) Python, delete {ENVIRONMENT}, and run this again with that Python."
        sys.exit(message)
    stamp.write_text(wanted)


def run(command: list[str], folder: Path | None = None) -> int:
    """Ctrl+C reaches the command too, which is left to end in its own way."""
    with subprocess.Popen(command, cwd=folder) as process:
        while process.returncode is None:
            with suppress(KeyboardInterrupt):
                process.wait()
    # A command that a signal ended has the status that a shell would give it.
    return 128 - process.returncode if process.returncode < 0 else process.returncode


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this script is the one thing an older Python may run
        sys.exit("Spanwright needs Python 3.11 or later.")
    try:
        set_up()
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    if arguments[:1] == ["test"]:
        return run([str(PYTHON), "-m", "pytest", "-q", "-n", "auto", *arguments[1:]], ROOT)
    return run([str(PYTHON), "-m", "spanwright", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
