"""A paper's tables as printed, and the corrections that are kept apart from them."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.text import Row, read_rows

NUMBER = re.compile(r"-?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d+)?|\.\d+)(e\d{1,2})?", re.ASCII)
CORRECTION_COLUMNS = ["exhibit", "row", "column", "printed", "corrected", "reason"]


@dataclass(frozen=True)
class Printed:
    """A number as it stands in our copy, and what we read it as if that is something else."""

    text: str
    corrected: str = ""
    reason: str = ""
    plain: str = ""  # the same digits as 4.4e9, if the text has another notation
    relation: str = ""  # such as "<", if it is only a bound

    @property
    def exact(self) -> Decimal:
        return Decimal((self.corrected or self.plain or self.text).replace(",", ""))

    @property
    def value(self) -> float:
        return float(self.exact)

    @property
    def decimals(self) -> int:
        """Negative if the last digit stands for tens or more, as in 4.40e9."""
        return -int(self.exact.as_tuple().exponent)

    @property
    def rounding(self) -> float:
        """Half a unit of the last digit."""
        return 0.5 * 10.0**-self.decimals


def read_printed(
    path: str | Path, corrections: str | Path, keys: Sequence[str], *, blanks: bool = False
) -> pd.DataFrame:
    """A table of `Printed`, indexed by its `keys` columns. With `blanks`, an empty cell is None.

    In `corrections`, the exhibit is the file's stem and the row is the keys joined by spaces.
    A correction in a key's column mends the repeat of a row label.
    """
    pending = _corrections_for(corrections, Path(path).stem)
    records = {}
    for place, cells in read_rows(path, keys):
        labels = [cells.pop(key) for key in keys]
        row = " ".join(labels)
        require(all(labels), f"{place}: {' or '.join(keys)} is empty")
        if tuple(map(_label, labels)) in records:
            labels = [
                _mended(place, label, pending.pop((row, key), None))
                for key, label in zip(keys, labels, strict=True)
            ]
            row = " ".join(labels)
        index = tuple(map(_label, labels))
        require(index not in records, f"{place}: {row} appears twice")
        records[index] = {
            _label(column): _cell(
                f"{place}, column {column}", text, pending.pop((row, column), None), blanks
            )
            for column, text in cells.items()
        }
    require(records, f"{path} has no rows")
    for unused in pending.values():
        raise InputError(f"{unused.place}: {path} has no such row and column")
    index = pd.MultiIndex.from_tuples(list(records), names=keys)
    table = pd.DataFrame(list(records.values()), index=index, dtype=object)
    return table if len(keys) > 1 else table.set_axis(index.get_level_values(0))


def read_series(path: str | Path, corrections: str | Path, columns: Sequence[str]) -> pd.DataFrame:
    """The corrected values of a table that has `year` and just these `columns`."""
    table = read_printed(path, corrections, ["year"])
    require_labels(path, table.columns.tolist(), columns)
    return numbers(table).reset_index()


def require_labels(path: str | Path, found: Collection, wanted: Collection) -> None:
    """A mistyped or missing row or column must not pass for a result that differs."""
    for label in found:
        require(label in wanted, f"{path}: {label!r} is not a row or column of this table")
    for label in wanted:
        require(label in found, f"{path}: the row or column {label!r} is missing")


def numbers(table: pd.DataFrame) -> pd.DataFrame:
    """The corrected values, NaN where a cell is blank."""
    return table.map(lambda cell: cell.value if cell else float("nan"))


def _label(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


def _mended(place: str, text: str, correction: Row | None) -> str:
    if not correction:
        return text
    expected = correction.cells["printed"]
    require(
        text == expected, f"{correction.place}: corrects {expected!r}, but {place} has {text!r}"
    )
    return correction.cells["corrected"]


def _cell(place: str, text: str, correction: Row | None, blanks: bool) -> Printed | None:
    if correction:
        return Printed(text, _mended(place, text, correction), correction.cells["reason"])
    if blanks and not text:
        return None
    require(
        NUMBER.fullmatch(text),
        f"{place}: {text!r} is not a number; if the paper has it so, add it to corrections.csv",
    )
    return Printed(text)


def _corrections_for(path: str | Path, exhibit: str) -> dict[tuple[str, str], Row]:
    found = {}
    for row in read_rows(path, CORRECTION_COLUMNS):
        place, cells = row
        require(
            re.fullmatch(r"table\d+", cells["exhibit"]),
            f"{place}: exhibit must be a file's name, such as table2, not {cells['exhibit']!r}",
        )
        require(NUMBER.fullmatch(cells["corrected"]), f"{place}: the correction is not a number")
        require(cells["reason"], f"{place}: a correction needs its reason")
        if cells["exhibit"] == exhibit:
            key = cells["row"], cells["column"]
            require(key not in found, f"{place}: this cell is corrected twice")
            found[key] = row
    return found
