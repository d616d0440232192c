"""Growth in weight, which gives the delay-difference model its `rho` and `omega`."""

import casadi as ca
import numpy as np
from numpy.typing import ArrayLike

from fishkalman.errors import require
from fishkalman.statespace.objective import Objective
from fishkalman.statespace.optimise import minimise
from fishkalman.statespace.symbolic import Array, Expression


def _weights(
    years: ArrayLike, weight: Expression, rho: Expression, omega: Expression
) -> Expression:
    # The geometric series is summed term by term, because its closed form is 0/0 at rho = 1.
    counts = np.atleast_1d(years)
    require(
        ((counts >= 0) & (counts % 1 == 0)).all(),
        "years_since_recruitment must be whole numbers from 0",
    )
    gains = ca.cumsum(ca.vertcat(*[rho**j for j in range(int(counts.max()) + 1)]))
    return weight * (omega + (1 - omega) * gains[counts.astype(int).tolist()])


def weight_at_age(
    years_since_recruitment: ArrayLike, recruit_weight: float, rho: float, omega: float = 0.0
) -> Array:
    """Kimura et al. (1996), eq. 1. A year before recruitment, a fish weighs `omega` recruits."""
    return _weights(years_since_recruitment, recruit_weight, rho, omega).full().ravel()


def fit_growth(years_since_recruitment: ArrayLike, weights: ArrayLike) -> dict[str, float]:
    """Least-squares `recruit_weight`, `rho` and `omega` from aged fish."""
    years, observed = np.asarray(years_since_recruitment), np.asarray(weights, dtype=float)
    require(years.shape == observed.shape, "there must be one age for each weight")
    require((np.isfinite(observed) & (observed > 0)).all(), "weights must be positive")
    require(np.unique(years).size >= 3, "a growth curve needs fish of at least three ages")

    names = ["recruit_weight", "rho", "omega"]
    unit = observed[years == years.min()].mean()
    parameters, data = ca.SX.sym("parameters", 3), ca.SX.sym("weights", observed.size)
    squares = ca.sumsqr(_weights(years, *ca.vertsplit(parameters)) - data)
    objective = Objective(ca.Function("squares", [parameters, data], [squares]))
    optimum = minimise(objective, np.array([1.0, 1.0, 0.0]), observed / unit, names)
    require(optimum.converged, f"these weights give no growth curve: {optimum.message}")
    return dict(zip(names, (optimum.parameters * [unit, 1, 1]).tolist(), strict=True))
