"""The variance ratio by maximum likelihood. Kimura et al. (1996) warn that it is often vague."""

from collections.abc import Callable, Sequence

import numpy as np
import pandas as pd

from fishkalman.models.delay_difference.dynamics import Dynamics
from fishkalman.models.delay_difference.estimation import BIOMASS_GRID, checked_series
from fishkalman.models.delay_difference.kalman import filter_estimator, fit_filter, in_one_unit
from fishkalman.models.result import Fit
from fishkalman.statespace.profile import profile_interval

LOG_GRID = np.linspace(-10, 10, 21)  # about the ratio at which both errors are of one size
BIOMASS_PER_CATCH = 5


def fit_with_likeliest_ratio(
    table: pd.DataFrame, dynamics: Dynamics, other_indices: Sequence[str] = ()
) -> tuple[Fit, float, tuple[float, float]]:
    """The fit, its ratio, and that ratio's 95% limits, which may be zero and infinity."""
    series = checked_series(table, dynamics, other_indices)
    unit = (BIOMASS_PER_CATCH * series["catch"].max() / series["index"].mean()) ** 2

    indices = in_one_unit(series[["index", *other_indices]])[0]
    estimator = filter_estimator(dynamics, len(series), True, len(other_indices))

    def nll(log_ratio: float) -> float:
        ratio = unit * np.exp(log_ratio)
        found = estimator(series["catch"].to_numpy(), indices, ratio, 1, BIOMASS_GRID.size).optimum
        return found.value if found.converged else np.inf

    profile = np.array([nll(point) for point in LOG_GRID])
    best = _refined(nll, profile) if np.isfinite(profile).any() else 0.0
    low, high = profile_interval(LOG_GRID, -profile)
    limits = np.exp(
        [low if low > LOG_GRID[0] else -np.inf, high if high < LOG_GRID[-1] else np.inf]
    )
    ratio = unit * np.exp(best)
    fit = fit_filter(table, dynamics, variance_ratio=ratio, other_indices=other_indices)
    return fit, ratio, (unit * limits[0], unit * limits[1])


def _refined(nll: Callable[[float], float], profile: np.ndarray) -> float:
    from scipy.optimize import minimize_scalar  # a slow import

    at = int(profile.argmin())
    if at in (0, profile.size - 1) or not np.isfinite(profile[[at - 1, at + 1]]).all():
        return LOG_GRID[at]
    found = minimize_scalar(nll, bounds=LOG_GRID[[at - 1, at + 1]], options={"xatol": 1e-3})
    return found.x if found.fun < profile[at] else LOG_GRID[at]
