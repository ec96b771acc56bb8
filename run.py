"""Run the project from a clone, on a machine that has only Python.

    python run.py review fleet.xlsx     any `portfolio` command
    python run.py test                  the tests; further arguments go to pytest
    python run.py benchmark             the benchmark

The first run makes a virtual environment in .venv and installs what is needed.
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def set_up(extra: str) -> None:
    """Install, unless this pyproject.toml has been installed here with this extra."""
    stamp = ENVIRONMENT / f"installed-{extra or 'base'}"
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == wanted:
        return
    print("Setting up in .venv. This takes a minute or two, once.", file=sys.stderr)
    if subprocess.call([sys.executable, "-m", "venv", ENVIRONMENT], stdout=sys.stderr):
        sys.exit("Could not make a virtual environment. On Debian or Ubuntu, install python3-venv.")
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", f".[{extra}]" if extra else "."]
    if subprocess.call(install, cwd=ROOT, stdout=sys.stderr):
        sys.exit("Could not install the dependencies. Check the connection to the package index.")
    stamp.write_text(wanted)


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("This needs Python {}.{} or newer.".format(*OLDEST_PYTHON))
    tools = {"test": ["pytest", "-n", "auto"], "benchmark": ["tests.benchmark"]}
    if arguments and arguments[0] in tools:
        set_up("dev")
        return subprocess.call([str(PYTHON), "-m", *tools[arguments[0]], *arguments[1:]], cwd=ROOT)
    set_up("postgres" if "postgres" in " ".join([*arguments, os.environ.get("PORTFOLIO_DB", "")]) else "")
    return subprocess.call([str(PYTHON), "-m", "portfolio", *arguments])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
