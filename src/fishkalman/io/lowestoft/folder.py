"""A stock's folder of Lowestoft files."""

from math import inf
from pathlib import Path
from typing import Any

from fishkalman.errors import require
from fishkalman.io.lowestoft.surveys import read_surveys
from fishkalman.io.lowestoft.table import Needed, read_catch, read_table
from fishkalman.io.numbers import checked_mark
from fishkalman.models.sam.stock import Stock

NEEDED = {"cn": "catch", "nm": "natural_mortality", "mo": "maturity", "sw": "stock_weight"}
OPTIONAL = {
    "survey": "surveys",
    "cw": "catch_weight",
    "pf": "fishing_before_spawning",
    "pm": "natural_before_spawning",
}
SHARES = "maturity", "fishing_before_spawning", "natural_before_spawning"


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
    files, mark = stock_files(folder), checked_mark(decimal)
    catch = read_catch(files.pop("catch"), mark)
    surveys = read_surveys(files.pop("surveys"), mark) if "surveys" in files else {}
    tables = [catch, *(survey.index for survey in surveys.values())]
    years = range(min(t.index[0] for t in tables), max(t.index[-1] for t in tables) + 1)
    ages = range(catch.columns[0], catch.columns[-1] + 1)
    biology: dict[str, Any] = {}
    for field, path in files.items():
        needed = Needed(years, ages, 1 if field in SHARES else inf)
        biology[field] = read_table(path, mark, None if field == "catch_weight" else needed)
    return Stock(catch, surveys=surveys, **biology)
