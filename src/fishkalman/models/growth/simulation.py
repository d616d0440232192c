"""Simulated weights at age."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fishkalman.models.growth.estimation import as_rows, checked_cells
from fishkalman.models.regression.settings import Line, Variances
from fishkalman.models.regression.simulation import draw


def simulate(
    table: pd.DataFrame,
    *,
    numbers: str | None = None,
    age_offset: float,
    start: Line,
    variances: Variances,
    seed: int | Sequence[int],
) -> pd.DataFrame:
    """Add `weight` to these rows of `year` and `age`, and their `true_intercept` and `true_slope`.

    `start` is (log a, b) for the cohort before the first. A row with no numbers is left out.
    """
    rows = as_rows(checked_cells(table.assign(weight=1.0), "weight", numbers), age_offset)
    lines, y = draw(rows, start, variances, np.random.default_rng(seed))
    intercept, slope = lines[rows["time"] - rows["time"].min()].T
    simulated = table.iloc[rows.index - 1]
    return simulated.assign(weight=np.exp(y), true_intercept=intercept, true_slope=slope)
