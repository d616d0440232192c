"""Confidence intervals from a profile likelihood."""

from statistics import NormalDist

import numpy as np

from fishkalman.statespace.symbolic import Array

DROP_95 = NormalDist().inv_cdf(0.975) ** 2 / 2


def profile_interval(grid: Array, log_likelihood: Array) -> tuple[float, float]:
    """The 95% limits by linear interpolation, or the ends of the rising `grid` if they lie beyond.

    Points where the likelihood is NaN are left out.
    """
    known = np.isfinite(log_likelihood)
    if not known.any():
        return np.nan, np.nan
    grid, height = grid[known], log_likelihood[known] - log_likelihood[known].max() + DROP_95
    first, last = np.flatnonzero(height >= 0)[[0, -1]]

    def crossing(inside: int, outside: int) -> float:
        if not 0 <= outside < grid.size:
            return float(grid[inside])
        return float(np.interp(0, height[[outside, inside]], grid[[outside, inside]]))

    return crossing(first, first - 1), crossing(last, last + 1)
