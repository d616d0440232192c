"""The likelihood of `dense.py` when the states have no noise, in a third of the time.

There is then nothing to filter, and it is weighted least squares.
"""

import numpy as np

from fishkalman.statespace.dense import LinearSystem
from fishkalman.statespace.symbolic import Array


def likelihood(
    system: LinearSystem, observations: Array, log_variance_slopes: Array
) -> tuple[Array, Array, Array]:
    """The nll, its gradient, and the information in the forecasts. Slopes are (..., T, m, p)."""
    state, slope, periods = system.initial()[0], system.initial_slope(), []
    for t in range(observations.shape[-2]):
        design, noise = system.observation(t, state)
        forecast_slope = design @ slope + system.observation_slope(t, state)
        periods.append((np.matvec(design, state), noise, forecast_slope))
        matrix, offset, _ = system.transition(t, state)
        slope = matrix @ slope + system.transition_slope(t, state)
        state = np.matvec(matrix, state) + offset

    observed = ~np.isnan(observations.reshape(-1, *observations.shape[-2:])[0]).ravel()

    def listed(table: Array) -> Array:
        """With one axis for all that was observed, in place of those of periods and series."""
        time = observations.ndim - 2
        flat = table.reshape(*table.shape[:time], -1, *table.shape[time + 2 :])
        return flat.compress(observed, time)

    forecast, variance, slopes = (
        listed(np.stack(each, observations.ndim - 2)) for each in zip(*periods, strict=True)
    )
    errors = listed(observations) - forecast
    weighted = errors / variance
    nll = (np.log(2 * np.pi * variance) + errors * weighted).sum(axis=-1) / 2
    by_variances = np.vecmat((1 - errors * weighted) / 2, listed(log_variance_slopes))
    information = slopes.mT @ (slopes / variance[..., None])
    return nll, by_variances - np.vecmat(weighted, slopes), information
