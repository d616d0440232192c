"""Simulated samples about a drifting line."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fishkalman.models.regression.samples import checked_rows, design
from fishkalman.models.regression.settings import Line, Variances, lower_root
from fishkalman.statespace.symbolic import Array


def simulate(
    table: pd.DataFrame,
    *,
    time: str,
    x: str,
    weight: str | None = None,
    start: Line,
    variances: Variances,
    seed: int | Sequence[int],
) -> pd.DataFrame:
    """Add `y` to these rows, and the `true_intercept` and `true_slope` of their time.

    `start` is the line a step before the first time. A row with a blank or no weight is left out.
    """
    rows = checked_rows(table, time, x, x, weight)
    lines, y = draw(rows, start, variances, np.random.default_rng(seed))
    intercept, slope = lines[rows["time"] - rows["time"].min()].T
    return table.iloc[rows.index - 1].assign(y=y, true_intercept=intercept, true_slope=slope)


def draw(
    rows: pd.DataFrame, start: Line, variances: Variances, random: np.random.Generator
) -> tuple[Array, Array]:
    """The line of each time from first to last, and y for each row."""
    at = (rows["time"] - rows["time"].min()).to_numpy()
    steps = _normal(random, variances.step_covariance, at.max() + 1)
    lines = start.mean + _normal(random, start.covariance, 1) + steps.cumsum(axis=0)
    errors = random.normal(scale=variances.error_sd / np.sqrt(rows["weight"]))
    return lines, (design(rows["x"]) * lines[at]).sum(axis=1) + errors


def _normal(random: np.random.Generator, covariance: Array, count: int) -> Array:
    """NumPy's own draws depend on the signs that LAPACK gives to eigenvectors."""
    return random.standard_normal((count, 2)) @ lower_root(covariance).T
