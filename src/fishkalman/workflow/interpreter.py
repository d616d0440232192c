"""Make jobs run this Python, and import this copy of the library whichever is installed."""

import os
import shlex
import sys
from pathlib import Path

from fishkalman.installation import PACKAGE, SCRIPTS


def share_with_jobs() -> None:
    _prepend("PYTHONPATH", SCRIPTS)
    _prepend("PYTHONPATH", PACKAGE.parent)
    python = Path(sys.executable)
    # Snakemake 9.27 gives this path to the shell unquoted, which fails if it has a space.
    if shlex.quote(python.as_posix()) != python.as_posix():
        _prepend("PATH", python.parent)
        sys.executable = python.name


def _prepend(variable: str, folder: Path) -> None:
    os.environ[variable] = os.pathsep.join(filter(None, [str(folder), os.getenv(variable)]))
