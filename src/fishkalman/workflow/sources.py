"""The files of this project that a script imports.

Snakemake watches a script but not its imports. With a list of their checksums as an input, a change
to one model reruns the jobs that use it and no others. The files themselves would do as inputs, but
Snakemake looks at every input of every waiting job each time that it starts one.
"""

import re
from functools import cache
from hashlib import sha256
from pathlib import Path

from fishkalman.installation import PACKAGE, SCRIPTS

# Every start of the workflow waits for this search, and parsing the files takes ten times as long.
IMPORT = re.compile(r"^ *from ([\w.]+) import (\([^)]*\)|.*)", re.MULTILINE)


def source_list(script: Path, folder: Path) -> Path:
    """A file in `folder` that is rewritten whenever the code behind this script has changed."""
    listed, path = (
        "".join(map(_line, _imported_sources(script))),
        folder / script.parent.name / f"{script.stem}.txt",
    )
    if not path.exists() or path.read_bytes() != listed.encode():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(listed.encode())
    return path


@cache
def _line(source: Path) -> str:
    name = source.relative_to(SCRIPTS if source.is_relative_to(SCRIPTS) else PACKAGE.parent)
    return f"{sha256(source.read_bytes()).hexdigest()}  {name.as_posix()}\n"


def _imported_sources(script: Path) -> list[Path]:
    found: set[Path] = set()
    pending = [script]
    while pending:
        fresh = _direct_imports(pending.pop()) - found
        found |= fresh
        pending += fresh
    return sorted(found, key=str)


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
