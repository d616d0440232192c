"""Shapiro and Wilk's test. SciPy has it, but importing that takes longer than most fits do."""

import numpy as np
from numpy.polynomial.polynomial import polyval
from scipy.special import ndtr, ndtri

from fishkalman.statespace.symbolic import Array

# Royston's (1992) approximations, from the constant term up.
LAST_WEIGHTS = [
    [0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056],
    [0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633],
]
SMALL = [0.5440, -0.39978, 0.025054, -0.0006714], [1.3822, -0.77857, 0.062767, -0.0020322]
LARGE = [-1.5861, -0.31082, -0.083751, 0.0038915], [-0.4803, -0.082676, 0.0030302]


def shapiro_wilk(values: Array) -> float:
    """The p-value, for 4 to 5,000 values."""
    n = values.size
    scores = ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25))
    weights, ends = scores / np.linalg.norm(scores), 1 + (n > 5)
    for i, terms in enumerate(LAST_WEIGHTS[:ends]):
        weights[-1 - i] += polyval(n**-0.5, terms)
        weights[i] = -weights[-1 - i]
    inner = weights[ends:-ends]
    inner *= np.sqrt(1 - 2 * weights[:ends] @ weights[:ends]) / np.linalg.norm(inner)
    misfit = np.log(max(1 - np.corrcoef(weights, np.sort(values))[0, 1] ** 2, 1e-16))
    if n < 12:
        misfit = -np.log(max(0.459 * n - 2.273 - misfit, 1e-16))
    mean, log_sd = (
        (polyval(n, t) for t in SMALL) if n < 12 else (polyval(np.log(n), t) for t in LARGE)
    )
    return float(ndtr((mean - misfit) / np.exp(log_sd)))
