"""The files of this project that a script imports.

Snakemake watches a script but not its imports. With these as inputs, a change to one model
reruns the jobs that use it and no others.
"""

import re
from functools import cache
from pathlib import Path

from fishkalman.installation import PACKAGE, SCRIPTS

# Every start of the workflow waits for this search, and parsing the files takes ten times as long.
IMPORT = re.compile(r"^ *from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


def imported_sources(script: Path) -> list[str]:
    found: set[Path] = set()
    pending = [script]
    while pending:
        fresh = _direct_imports(pending.pop()) - found
        found |= fresh
        pending += fresh
    return sorted(map(str, found))


@cache
def _direct_imports(source: Path) -> set[Path]:
    return {
        file
        for module, names in IMPORT.findall(source.read_text("utf-8"))
        for name in re.findall(r"\w+", names)
        for file in _files_of(f"{module}.{name}")
    }


@cache
def _files_of(name: str) -> frozenset[Path]:
    """The module of this dotted name, if it is one, and those round it."""
    first, *rest = name.split(".")
    stem = (PACKAGE if first == "fishkalman" else SCRIPTS / first).joinpath(*rest)
    own = filter(Path.is_file, [stem / "__init__.py", stem.with_suffix(".py")])
    return frozenset(own) | (_files_of(name.rpartition(".")[0]) if "." in name else frozenset())
