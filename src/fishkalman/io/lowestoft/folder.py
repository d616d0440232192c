"""A stock's folder of Lowestoft files."""

from pathlib import Path

from fishkalman.errors import require
from fishkalman.io.lowestoft.surveys import read_surveys
from fishkalman.io.lowestoft.table import read_catch, read_table
from fishkalman.io.numbers import checked_mark
from fishkalman.models.sam.stock import Stock

NEEDED = {"cn": "catch", "nm": "natural_mortality", "mo": "maturity", "sw": "stock_weight"}
OPTIONAL = {
    "survey": "surveys",
    "cw": "catch_weight",
    "pf": "fishing_before_spawning",
    "pm": "natural_before_spawning",
}


def stock_files(folder: str | Path) -> dict[str, Path]:
    """By the field of `Stock` that each fills. Names may be in any letter case."""
    require(Path(folder).is_dir(), f"{folder} is not a folder; it should hold cn.dat and the rest")
    files, present = {}, sorted(Path(folder).iterdir())
    for stem, field in (NEEDED | OPTIONAL).items():
        found = [path for path in present if path.name.lower() == f"{stem}.dat"]
        require(
            found or stem in OPTIONAL, f"{folder} has no {stem}.dat ({field.replace('_', ' ')})"
        )
        require(len(found) < 2, f"{folder} has {stem}.dat in two letter cases; remove one")
        if found:
            files[field] = found[0]
    return files


def read_stock(folder: str | Path, *, decimal: str | None = None) -> Stock:
    """`decimal` is the decimal mark, for files that leave it in doubt."""
    readers, mark = {"catch": read_catch, "surveys": read_surveys}, checked_mark(decimal)
    files = stock_files(folder).items()
    return Stock(**{field: readers.get(field, read_table)(path, mark) for field, path in files})
