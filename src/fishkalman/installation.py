"""Where this copy of the project lies, and what is installed with it."""

from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# The workflow, config and data: inside a wheel, and otherwise round the source folder.
PROJECT = PACKAGE / "project" if (PACKAGE / "project").is_dir() else PACKAGE.parents[1]
# A paper's scripts import the modules beside them as, for example, `warren1993.oddities`.
SCRIPTS = PROJECT / "workflow" / "scripts"


def installed_version(package: str) -> str:
    try:
        return version(package)
    except PackageNotFoundError:
        return "not installed"
