"""A filter's printed output for one series of lines: a table of means and one of variances."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from fishkalman.errors import InputError
from fishkalman.io.printed import numbers, read_printed, require_labels
from fishkalman.models.checks import require_cells, require_consecutive
from warren1993.published import (
    STAGES,
    columns_of,
)


@dataclass(frozen=True)
class PrintedLines:
    cells: pd.DataFrame  # of `Printed`, by year
    exhibits: dict[str, str]  # of each column
    units: pd.Series  # by which each column is to be multiplied

    @property
    def values(self) -> pd.DataFrame:
        return numbers(self.cells) * self.units

    @property
    def rounding(self) -> pd.DataFrame:
        return self.cells.map(lambda cell: cell.rounding) * self.units


def read_lines(paths: Mapping[str, str | Path], series: Mapping[str, Any]) -> PrintedLines:
    """`series` names two exhibits in `paths`, and gives the units of the two variances."""
    wanted = {
        series["means"]: [name for stage in STAGES for name in columns_of(stage)],
        series["variances"]: [name for stage in STAGES for name in columns_of(stage, "_variance")]
        + [f"{stage}_correlation" for stage in STAGES if series["correlations"]],
    }
    tables = {name: read_printed(paths[name], paths["corrections"], ["year"]) for name in wanted}
    for name, table in tables.items():
        require_labels(paths[name], table.columns, wanted[name])
        require_labels(paths[name], table.index, tables[series["means"]].index)
        try:
            require_consecutive(table.index, "year")
            values = numbers(table)
            require_cells(values.filter(like="variance") > 0, "the value", "must be positive")
            require_cells(
                values.filter(like="correlation").abs() < 1, "the value", "must be within -1 and 1"
            )
        except InputError as error:
            raise InputError(f"{paths[name]}: {error}") from None

    cells = pd.concat(tables.values(), axis=1)
    units = pd.Series(1.0, index=cells.columns)
    for stage in STAGES:
        units[columns_of(stage, "_variance")] = series["units"]
    exhibits = {column: name for name, table in tables.items() for column in table}
    return PrintedLines(cells, exhibits, units)


def read_series_tables(path: str | Path) -> dict[str, pd.DataFrame]:
    """Tables by year that a job wrote one under another, each with only the columns it has."""
    joined = pd.read_csv(path, index_col=["series", "year"])
    return {
        name: joined.loc[name].dropna(axis=1, how="all") for name in joined.index.unique("series")
    }
