"""The smoothed lines against a separate regression for each time: Warren (1993), Table 9."""

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.regression.samples import least_squares, triangle
from fishkalman.models.result import Fit


def compare_with_least_squares(fit: Fit) -> pd.DataFrame:
    """For each time with two different x: its own line, and how much worse the smoothed one fits.

    `increase` is in percent of the least-squares sum, and NaN if that line fits exactly.
    """
    require(fit.model == "regression", f"this needs a regression, not a {fit.model} fit")
    records = []
    for time, rows in fit.residuals.groupby("time"):
        x, y, weight, fitted = rows[["x", "observed", "weight", "fitted"]].to_numpy().T
        if np.ptp(x) > 0:
            root = triangle(x, y, weight)
            (intercept, slope), own = least_squares(root)
            smoothed, free = weight @ (y - fitted) ** 2, len(rows) - 2
            exact = not free or own <= 1e-20 * smoothed
            slope_se = np.nan if exact else np.sqrt(own / free) / abs(root[1, 1])
            increase = np.nan if exact else 100 * (smoothed / own - 1)
            records.append((time, len(rows), intercept, slope, slope_se, own, smoothed, increase))
    columns = ["rows", "intercept", "slope", "slope_se", "own_squares", "smoothed_squares"]
    return pd.DataFrame(records, columns=["time", *columns, "increase"])
