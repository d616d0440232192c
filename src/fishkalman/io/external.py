"""Third-party tables, in the layout that docs/real-data.md gives."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from fishkalman.errors import require
from fishkalman.io.tables import reader
from fishkalman.io.tables.header import Layout

PLACES = ("year", "quarter", "age", "length_lo_cm", "length_hi_cm")


def read_table(
    path: str | Path, numbers: Sequence[str], labels: Sequence[str] = (), *, unique: bool = True
) -> pd.DataFrame:
    """Just these columns.

    Labels and the columns of `PLACES` cannot be blank. If `unique`, they tell the rows apart.
    """
    table = reader.read_table(path, [Layout({name: [name] for name in [*numbers, *labels]})])
    columns = {name: table.labels(name) for name in labels}
    frame = pd.DataFrame(columns | {name: table.numbers(name) for name in numbers})
    keys = frame[[name for name in frame if name in (*labels, *PLACES)]]
    for name, column in keys.items():
        table.require(column.notna() & (column != ""), name, "the value is missing; fill it in")
    if unique:
        table.require_unique(keys, keys.columns[0])
    return frame.reset_index(drop=True)


def in_years(table: pd.DataFrame, years: Sequence[int], path: str | Path) -> pd.DataFrame:
    """The rows of these years, each of which must have some."""
    absent = sorted(set(years) - set(table["year"]))
    require(not absent, f"{path} has no rows for {absent}")
    return table[table["year"].isin(years)].astype({"year": int})
