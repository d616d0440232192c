"""Checks of input that several models share."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require


def require_consecutive(labels: pd.Index, name: str) -> None:
    """Years or ages must be whole numbers that rise by one."""
    require(
        pd.api.types.is_numeric_dtype(labels) and (labels.to_numpy() % 1 == 0).all(),
        f"every {name} must be a whole number, but they are {labels.tolist()}",
    )
    repeated = labels[labels.duplicated()].tolist()
    require(not repeated, f"{name} {repeated} appears more than once")
    for i in np.flatnonzero(np.diff(labels) != 1):
        raise InputError(
            f"{name} {labels[i + 1]} follows {labels[i]}: each {name} must be there, in order"
        )


def require_cells(valid: pd.DataFrame | pd.Series, name: str, rule: str) -> None:
    """Name the first row, and column if there are several, where `valid` is false."""
    for position in np.argwhere(~valid.to_numpy(dtype=bool)):
        place = f"{valid.index.name or 'year'} {valid.index[position[0]]}"
        if valid.ndim == 2:
            place += f", {valid.columns.name or 'column'} {valid.columns[position[1]]}"
        raise InputError(f"{name} in {place} {rule}")


def as_numbers(table: pd.DataFrame | pd.Series, name: str) -> pd.DataFrame | pd.Series:
    """As floats, with NaN where a value is missing."""
    if table.to_numpy().dtype.kind in "fiu" and not np.isinf(table.to_numpy()).any():
        return table.astype(float)
    numbers = table.apply(pd.to_numeric, errors="coerce").astype(float)
    require_cells(np.isfinite(numbers) | table.isna(), name, "is not a finite number")
    return numbers


def numeric_columns(table: pd.DataFrame, columns: Sequence[str], name: str) -> pd.DataFrame:
    """These columns as floats, with NaN where a value is missing, and rows numbered from one."""
    for column in columns:
        found = list(table.columns).count(column)
        require(found, f"{name} has no column {column!r}, only {table.columns.tolist()}")
        require(found == 1, f"{name} has {found} columns named {column!r}")
    rows = pd.RangeIndex(1, len(table) + 1, name="row")
    return as_numbers(table[list(dict.fromkeys(columns))].set_axis(rows), name)


def require_positive(value: float | np.ndarray, name: str, *, or_zero: bool = False) -> None:
    large_enough = np.greater_equal(value, 0) if or_zero else np.greater(value, 0)
    require(
        np.all(large_enough & np.isfinite(value)),
        f"{name} must be {'zero or more' if or_zero else 'positive'}, not {value}",
    )


def checked_by_year_and_age(table: pd.DataFrame, name: str) -> pd.DataFrame:
    if _is_tidy(table):
        is_named = (table.index.name, table.columns.name) == ("year", "age")
        return table.copy() if is_named else table.rename_axis(index="year", columns="age")
    ages = pd.to_numeric(table.columns, errors="coerce")
    require(
        not ages.isna().any(),
        f"the {name} must have years as its index and ages as its columns, "
        f"but has the columns {table.columns[ages.isna()].tolist()}",
    )
    require(
        table.index.is_unique and ages.is_unique, f"the {name} has a year or age more than once"
    )
    table = table.set_axis(ages, axis=1).rename_axis(index="year", columns="age")
    table = as_numbers(table.sort_index().sort_index(axis=1), name)
    require_cells(~(table < 0), name, "is negative")
    return table


def _is_tidy(table: pd.DataFrame) -> bool:
    """The usual case, which is worth telling apart: pandas' checks take a tenth of a SAM fit."""
    values, labels = table.to_numpy(), [axis.to_numpy() for axis in table.axes]
    ordered = all(axis.dtype.kind == "i" and (np.diff(axis) > 0).all() for axis in labels)
    return ordered and values.dtype == float and not ((values < 0) | np.isinf(values)).any()
