"""The library files that a script runs.

Snakemake watches a script but not its imports. With these as inputs, a change to one model
reruns the jobs that use it and no others.
"""

import ast
from collections.abc import Iterator
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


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
    names = []
    for node in _statements(ast.parse(source.read_bytes(), source)):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            names += [f"{node.module}.{alias.name}" for alias in node.names]

    files = set()
    for root, *parts in (name.split(".") for name in names):
        if root == PACKAGE.name:
            for depth in range(len(parts) + 1):
                stem = PACKAGE.joinpath(*parts[:depth])
                files |= {stem / "__init__.py", stem.with_suffix(".py")}
    return {file for file in files if file.is_file()}


def _statements(node: ast.AST) -> Iterator[ast.AST]:
    """Every start of the workflow waits for this, and `ast.walk` would visit each expression."""
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, ast.expr):
            yield child
            yield from _statements(child)
