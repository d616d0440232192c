"""Copy the small replication that a user's own begins as."""

from pathlib import Path

from fishkalman.errors import require
from fishkalman.installation import STARTER
from fishkalman.io.atomic import write_text, writing_to

# A file that was really named .gitignore would hide its neighbours from the package's build.
RENAMED = {"gitignore": ".gitignore"}
FILES = (
    "README.md",
    "Snakefile",
    "data/measurements.csv",
    "gitignore",
    "printed/audit.yaml",
    "printed/table1.md",
    "scripts/analysis.py",
    "tests/test_agreement.py",
)


def write_starter(folder: Path) -> list[Path]:
    targets = {name: folder / RENAMED.get(name, name) for name in FILES}
    with writing_to(folder):
        for target in targets.values():
            require(not target.exists(), f"{target} exists, and is kept; choose another folder")
        for name, target in targets.items():
            write_text(target, (STARTER / name).read_text("utf-8"))
    return list(targets.values())
