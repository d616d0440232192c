"""A table of fish, reduced to a few numbers for each time. This is the only pass over the fish."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.linalg.lapack import dgeqrf

from fishkalman.errors import require
from fishkalman.models.checks import numeric_columns, require_cells
from fishkalman.statespace.symbolic import Array

LONGEST_SERIES = 5000  # a longer span is a mistyped time


def checked_rows(
    table: pd.DataFrame, time: str, x: str, y: str, weight: str | None
) -> pd.DataFrame:
    """Columns `time`, `x`, `y` and `weight`, less the rows with a blank or with no weight."""
    names = {"time": time, "x": x, "y": y} | ({"weight": weight} if weight else {})
    given = numeric_columns(table, list(names.values()), "the table")
    require_cells(given[time].notna(), f"{time}", "is missing")
    require_cells(given[time] % 1 == 0, f"{time}", "is not a whole number")
    rows = pd.DataFrame({"weight": 1.0} | {key: given[name] for key, name in names.items()})
    require_cells(~(rows["weight"] < 0), f"{weight}", "is negative")
    rows = rows[rows["weight"] > 0].dropna()
    require(rows["time"].nunique() >= 2, f"there must be values of {y} for at least two of {time}")
    require_short(rows["time"].to_numpy(), time)
    require(rows["x"].nunique() > 1, f"{x} is the same in every row, so there is no slope")
    return rows.astype({"time": int})[["time", "x", "y", "weight"]]


def require_short(times: Array, name: str) -> None:
    span = f"{name} runs from {times.min():.0f} to {times.max():.0f}"
    require(np.ptp(times) < LONGEST_SERIES, f"{span}, which is too long; is one mistyped?")


def design(x: pd.Series | Array) -> Array:
    return np.column_stack([np.ones(len(x)), x])


def triangle(x: Array, y: Array, weight: Array) -> Array:
    """R of the weighted [1, x, y] = QR, padded to 3 by 3. It keeps all that a regression needs."""
    root = np.zeros((3, 3))
    if len(x):
        columns = np.array([np.ones(len(x)), x, y])
        columns *= np.sqrt(weight)
        root[: len(x)] = dgeqrf(columns.T, overwrite_a=True)[0][:3]
    return np.triu(root)


def least_squares(root: Array) -> tuple[Array, float]:
    """The line and its residual sum of squares, from a `triangle` with two different x."""
    return np.linalg.solve(root[:2, :2], root[:2, 2]), float(root[2, 2] ** 2)


@dataclass(frozen=True)
class Samples:
    """For the T times from first to last, in units that are the same whatever the data's.

    x has mean zero and SD one, and y is the departure from the pooled line, over its SD.
    A line in the data's units is `pooled + to_data @ line`.
    """

    times: Array
    roots: Array  # (T, 3, 3)
    counts: Array  # (T,)
    pooled: Array
    to_data: Array
    error_unit: float  # the SD, for weight one in the data, of a unit error here
    log_jacobian: float  # add this to a negative log-likelihood to have it in the data's units

    @classmethod
    def of(cls, rows: pd.DataFrame) -> "Samples":
        x, y, weight = (rows[name].to_numpy() for name in ("x", "y", "weight"))
        centre = np.average(x, weights=weight)
        spread = np.sqrt(np.average((x - centre) ** 2, weights=weight))
        basis, x = np.array([[1, -centre / spread], [0, 1 / spread]]), (x - centre) / spread
        pooled, squares = least_squares(triangle(x, y, weight))
        unit = np.sqrt(squares / weight.sum())
        require(unit > 1e-12 * np.abs(y).max(), "all rows lie on one line, which leaves no error")

        y, relative = (y - design(x) @ pooled) / unit, weight / weight.mean()
        time = rows["time"].to_numpy()
        times = np.arange(time.min(), time.max() + 1)
        places = (time - times[0]).astype(np.min_scalar_type(times.size))  # short ones sort quickly
        counts = np.bincount(places)
        by_time = np.split(np.argsort(places, kind="stable"), counts.cumsum()[:-1])
        roots = np.array([triangle(x[at], y[at], relative[at]) for at in by_time])
        log_jacobian = y.size * np.log(unit) - np.log(relative).sum() / 2
        error_unit = unit * np.sqrt(weight.mean())
        return cls(
            times,
            roots,
            counts.astype(float),
            basis @ pooled,
            unit * basis,
            error_unit,
            log_jacobian,
        )
