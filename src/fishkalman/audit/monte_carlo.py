"""Monte Carlo error, without assuming that a statistic is normal.

A paper's statistic comes from a small study. We resample studies of that size from our large
one, and ask whether the printed value is among those they give.
"""

from math import hypot, sqrt

import numpy as np
from numpy.typing import ArrayLike


def draw_batches(n_replications: int, batch_size: int, n_batches: int, seed: int) -> np.ndarray:
    """Row numbers, (n_batches, batch_size), drawn with replacement."""
    return np.random.default_rng(seed).integers(n_replications, size=(n_batches, batch_size))


def simultaneous_interval(
    values: ArrayLike, family_error_rate: float, n_tests: int
) -> tuple[float, float]:
    """Bonferroni limits: chance alone puts any of `n_tests` values outside theirs at that rate."""
    tail = family_error_rate / n_tests / 2
    low, high = np.quantile(np.asarray(values), [tail, 1 - tail])
    return float(low), float(high)


def rmse_from(bias: float, sd: float, n: int) -> float:
    """The root mean square error of n replications whose SD has the divisor n - 1."""
    return hypot(bias, sd / sqrt(n / (n - 1)))
