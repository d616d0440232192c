"""Nonlinear least squares for the delay-difference model: measurement error only."""

from functools import lru_cache
from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd

from fishkalman.models.checks import as_numbers, require_cells
from fishkalman.models.delay_difference import estimation
from fishkalman.models.delay_difference.dynamics import Dynamics
from fishkalman.models.delay_difference.estimation import level, parameter_names
from fishkalman.models.result import Fit, parameter_table
from fishkalman.statespace.delta import DeltaMethod
from fishkalman.statespace.objective import Objective
from fishkalman.statespace.optimise import Optimum
from fishkalman.statespace.symbolic import Array, Expression, FastFunction


class LeastSquaresEstimate(NamedTuple):
    optimum: Optimum
    biomass: Array
    error_variance: float  # of the log index, for a CV of one
    estimates: dict[str, float]
    errors: dict[str, float]


class LeastSquaresEstimator:
    """Minimises Kimura et al.'s (1996) eq. 6. Built once, then fitted to any number of series."""

    def __init__(self, dynamics: Dynamics, n_years: int) -> None:
        self._dynamics = dynamics
        parameters = ca.SX.sym("parameters", len(parameter_names(dynamics)))
        catch, log_index, weight = (ca.SX.sym(name, n_years) for name in ("c", "y", "w"))
        first_biomass, recruitment, catchability = level(dynamics, parameters)

        states = [dynamics.initial_state(first_biomass)]
        for t in range(n_years - 1):
            surviving = dynamics.survival_after(catch[t], states[-1][0])
            states.append(dynamics.advance(states[-1], surviving, first_biomass, recruitment))
        biomass = ca.vertcat(*[state[0] for state in states])
        squares = ca.sumsqr(weight * (log_index - ca.log(catchability * biomass)))

        data = ca.vertcat(catch, log_index, weight)
        self.objective = Objective(ca.Function("squares", [parameters, data], [squares]))
        self._biomass = FastFunction(ca.Function("biomass", [parameters, catch], [biomass]))
        self._reported = DeltaMethod(self._name_parameters, parameters.numel())

    def _name_parameters(self, parameters: Expression) -> dict[str, Expression]:
        names = ("first_biomass", "recruitment", "catchability")
        return dict(zip(names, level(self._dynamics, parameters), strict=True))

    @staticmethod
    def pack(catch: Array, index: Array, cv: Array | float = 1.0) -> Array:
        observed = ~np.isnan(index)
        return np.hstack(
            [catch, np.log(np.where(observed, index, 1)), np.where(observed, 1 / cv, 0)]
        )

    def __call__(
        self, catch: Array, index: Array, cv: Array | float = 1.0, starts: int = 1
    ) -> LeastSquaresEstimate:
        data = self.pack(catch, index, cv)
        optimum = estimation.search(self._dynamics, self.objective, data, catch, index, starts)
        variance = optimum.value / (np.isfinite(index).sum() - optimum.parameters.size)
        estimates, errors = self._reported(optimum, dispersion=2 * variance)
        (biomass,) = self._biomass(optimum.parameters, catch)
        return LeastSquaresEstimate(optimum, biomass, variance, estimates, errors)

    def on_each(self, catches: Array, indices: Array, starts: int = 1) -> estimation.Fits:
        data = self.pack(catches, indices)
        optima = estimation.search_each(
            self._dynamics, self.objective, data, catches, indices, starts
        )
        variances = optima.value / (indices.shape[1] - optima.parameters.shape[1])
        (biomass,) = self._biomass.on_each(optima.parameters, catches)
        return estimation.Fits(
            optima.converged, *self._reported.on_each(optima, 2 * variances), biomass
        )


least_squares_estimator = lru_cache(maxsize=8)(LeastSquaresEstimator)


def fit_least_squares(table: pd.DataFrame, dynamics: Dynamics) -> Fit:
    """Fit a table of `year`, `catch`, `index` and, optionally, the index's `cv`.

    Only the relative size of the CVs matters. `nll` is that of the log index.
    """
    series = estimation.checked_series(table, dynamics)
    catch, index = series["catch"], series["index"]
    require_cells(index != 0, "index", "is zero, which has no logarithm; leave it out as missing")
    cv = as_numbers(series["cv"], "cv") if "cv" in series else pd.Series(1.0, series.index)
    require_cells((cv > 0) | index.isna(), "cv", "must be positive")
    cv = cv.where(index.notna())

    optimum, biomass, variance, estimates, errors = least_squares_estimator(dynamics, len(series))(
        catch.to_numpy(), index.to_numpy(), cv.to_numpy(), starts=estimation.BIOMASS_GRID.size
    )
    predicted = estimates["catchability"] * biomass
    count = index.count()
    # An exact fit has no error to standardize by, and a failed one may have negative biomass.
    with np.errstate(divide="ignore", invalid="ignore"):
        residuals = np.log(index / predicted) / (cv * np.sqrt(variance))
        nll = count / 2 * (np.log(2 * np.pi * optimum.value / count) + 1) + np.log(cv).sum()
    return Fit(
        model="delay-difference (least squares)",
        converged=optimum.converged,
        message=optimum.message,
        nll=float(nll),
        parameters=parameter_table(estimates, errors),
        states=estimation.state_table(dynamics, catch, biomass),
        residuals=estimation.residual_table(index, predicted, residuals.to_numpy()),
    )
