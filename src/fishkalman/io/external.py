"""Third-party tables, in the layout that docs/real-data.md gives."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.io.text import read_rows

MISSING = ("", "NA")
PLACES = ("year", "quarter", "age", "length_lo_cm", "length_hi_cm")


def read_table(
    path: str | Path, numbers: Sequence[str], labels: Sequence[str] = (), *, unique: bool = True
) -> pd.DataFrame:
    """Just these columns, named in lower case.

    Labels and the columns of `PLACES` cannot be blank. If `unique`, they tell the rows apart.
    """
    records, seen = [], set()
    keys = [*labels, *(name for name in numbers if name in PLACES)]
    for place, cells in read_rows(path, [*numbers, *labels]):
        for name in keys:
            require(cells[name] not in MISSING, f"{place}: {name} is missing")
        key = tuple(cells[name] for name in keys)
        require(not (unique and key in seen), f"{place}: repeats an earlier {', '.join(keys)}")
        seen.add(key)
        record: dict[str, str | float] = {name: cells[name] for name in labels}
        for name in numbers:
            try:
                record[name] = float("nan" if cells[name] in MISSING else cells[name])
            except ValueError:
                raise InputError(
                    f"{place}, column {name}: {cells[name]!r} is not a number"
                ) from None
        records.append(record)
    require(records, f"{path} has no rows")
    return pd.DataFrame(records)


def in_years(table: pd.DataFrame, years: Sequence[int], path: str | Path) -> pd.DataFrame:
    """The rows of these years, each of which must have some."""
    absent = sorted(set(years) - set(table["year"]))
    require(not absent, f"{path} has no rows for {absent}")
    return table[table["year"].isin(years)].astype({"year": int})
