"""Maximum likelihood for the delay-difference model by the Kalman filter."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

import casadi as ca
import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.models.checks import require_positive
from fishkalman.models.delay_difference import estimation
from fishkalman.models.delay_difference.dynamics import Dynamics
from fishkalman.models.delay_difference.estimation import Level, level, parameter_names
from fishkalman.models.delay_difference.prior import stationary_covariance
from fishkalman.models.result import Fit, parameter_table
from fishkalman.statespace.delta import DeltaMethod
from fishkalman.statespace.history import Filtered
from fishkalman.statespace.kalman import KalmanFilter, packed
from fishkalman.statespace.many_optima import Optima
from fishkalman.statespace.model import Gaussian, Linearised, StateSpaceModel, linearise
from fishkalman.statespace.optimise import Optimum
from fishkalman.statespace.recursions import predict
from fishkalman.statespace.smoother import smooth, standard_deviations
from fishkalman.statespace.symbolic import Array, Expression

CATCH, PROCESS_VARIANCE, MEASUREMENT_VARIANCE = range(3)  # the inputs of a year
NUDGE = 1e-6


class FilterEstimate(NamedTuple):
    optimum: Optimum
    filtered: Filtered
    estimates: dict[str, float]
    errors: dict[str, float]


class FilterEstimator:
    """Built once for a stock and a number of years, then fitted to any number of series."""

    def __init__(
        self, dynamics: Dynamics, n_years: int, concentrated: bool, n_others: int = 0
    ) -> None:
        self._dynamics = dynamics
        model = state_space_model(dynamics, n_others)
        self.filter = KalmanFilter(model, n_years, concentrated=concentrated)

        def reported(parameters: Expression) -> dict[str, Expression]:
            first_year = model.initial(parameters, ca.SX.zeros(model.n_inputs))
            values, others = (
                level(dynamics, parameters),
                _relative_catchabilities(dynamics, parameters),
            )
            more = {
                f"catchability_{i}": values.catchability * others[i] for i in range(1, n_others + 1)
            }
            return {"first_biomass": first_year.mean[0], **values._asdict(), **more}

        self._reported = DeltaMethod(reported, model.n_parameters)

    def pack(self, catch: Array, index: Array, process: float, measurement: float) -> Array:
        inputs = np.column_stack(np.broadcast_arrays(catch, process, measurement))
        return self.filter.pack(index, inputs)

    def __call__(
        self, catch: Array, index: Array, process: float, measurement: float, starts: int = 1
    ) -> FilterEstimate:
        data = self.pack(catch, index, process, measurement)
        optimum = estimation.search(
            self._dynamics, self.filter.objective, data, catch, index, starts
        )
        filtered = self.filter.run(optimum.parameters, data)
        return FilterEstimate(optimum, filtered, *self._reported(optimum))

    def on_each(
        self, catches: Array, indices: Array, process: float, measurement: float, starts: int = 1
    ) -> estimation.Fits:
        optima, data = self.search_each(catches, indices, process, measurement, starts)
        biomass = self.filter.filtered_means(optima.parameters, data)[..., 0]
        return estimation.Fits(optima.converged, *self._reported.on_each(optima), biomass)

    def search_each(
        self,
        catches: Array,
        indices: Array,
        process: Array | float,
        measurement: float,
        starts: int,
    ) -> tuple[Optima, Array]:
        """With each stock's packed data."""
        inputs = np.stack(np.broadcast_arrays(catches, process, measurement), axis=-1)
        data, objective = packed(indices[..., None], inputs), self.filter.objective
        optima = estimation.search_each(self._dynamics, objective, data, catches, indices, starts)
        return optima, data


filter_estimator = lru_cache(maxsize=8)(FilterEstimator)


def fit_filter(
    table: pd.DataFrame,
    dynamics: Dynamics,
    *,
    process_variance: float | None = None,
    measurement_variance: float | None = None,
    variance_ratio: float | None = None,
    other_indices: Sequence[str] = (),
) -> Fit:
    """Fit a table of `year`, `catch` and `index`, in which the index may have gaps.

    Give both variances, or only their ratio (process over measurement); they are then
    estimated by Kimura et al.'s (1996) eq. 10. The columns `other_indices` each get a catchability
    of their own. Their errors are taken to be as large as the first's, in terms of biomass.
    """
    process, measurement = _variances(process_variance, measurement_variance, variance_ratio)
    series = estimation.checked_series(table, dynamics, other_indices)
    catch, indices = series["catch"], series[["index", *other_indices]]
    scaled, units = in_one_unit(indices)
    estimator = filter_estimator(
        dynamics, len(series), variance_ratio is not None, len(other_indices)
    )
    optimum, filtered, estimates, errors = estimator(
        catch.to_numpy(), scaled, process, measurement, starts=estimation.BIOMASS_GRID.size
    )
    for i, name in enumerate(other_indices, 1):
        for named in (estimates, errors):
            named[f"catchability ({name})"] = named.pop(f"catchability_{i}") * units[name]
    residuals = [
        estimation.residual_table(
            index, filtered.forecast[:, i] * units[name], filtered.residuals[:, i]
        )
        for i, (name, index) in enumerate(indices.items())
    ]
    if other_indices:
        residuals = [
            table.assign(series=name) for table, name in zip(residuals, indices, strict=True)
        ]
    estimates["process_variance"] = process * filtered.scale
    estimates["measurement_variance"] = measurement * filtered.scale
    smoothed = smooth(filtered)
    states = estimation.state_table(dynamics, catch, filtered.mean[:, 0]).assign(
        biomass_sd=standard_deviations(filtered.covariance)[:, 0],
        smoothed_biomass=smoothed.mean[:, 0],
        smoothed_biomass_sd=standard_deviations(smoothed.covariance)[:, 0],
    )
    data = estimator.pack(catch.to_numpy(), scaled, process, measurement)
    states["smoothed_biomass_total_sd"] = np.hypot(
        states["smoothed_biomass_sd"], _sd_from_parameters(estimator.filter, optimum, data)
    )
    return Fit(
        model="delay-difference (Kalman filter)",
        converged=optimum.converged,
        message=optimum.message,
        nll=optimum.value + float(indices.count() @ np.log(units)),
        parameters=parameter_table(estimates, errors),
        states=states,
        residuals=pd.concat(residuals, ignore_index=True),
    )


def in_one_unit(indices: pd.DataFrame) -> tuple[Array, pd.Series]:
    """Scaled to the first one's mean, so that each starts at its catchability; and the factors."""
    units = indices.mean() / indices["index"].mean()
    return (indices / units).to_numpy(), units


def _sd_from_parameters(kalman: KalmanFilter, optimum: Optimum, data: Array) -> Array:
    """What their errors add to the smoothed biomass."""
    steps = NUDGE * np.eye(optimum.parameters.size + 1, optimum.parameters.size, -1)
    paths = np.array([smooth(kalman.run(optimum.parameters + s, data)).mean[:, 0] for s in steps])
    slopes = (paths[1:] - paths[0]) / NUDGE
    return np.sqrt((slopes * (optimum.covariance @ slopes)).sum(axis=0))


def state_space_model(dynamics: Dynamics, n_others: int = 0) -> StateSpaceModel:
    def initial(parameters: Expression, inputs: Expression) -> Gaussian:
        values = level(dynamics, parameters)
        variance = inputs[PROCESS_VARIANCE]
        prior = ca.diagcat(variance * ca.DM(stationary_covariance(dynamics)), ca.SX(1, 1))
        state = dynamics.initial_state(values.initial_biomass)
        return predict(
            prior, _project(dynamics, state, dynamics.initial_survival, values, variance)
        )

    def observation(state: Expression, parameters: Expression, inputs: Expression) -> Linearised:
        relative = _relative_catchabilities(dynamics, parameters)
        catchability = level(dynamics, parameters).catchability * relative
        noise = ca.diag(inputs[MEASUREMENT_VARIANCE] * relative**2)
        return linearise(lambda x: catchability * x[0], state, noise)

    def transition(state: Expression, parameters: Expression, inputs: Expression) -> Linearised:
        surviving = dynamics.survival_after(inputs[CATCH], state[0])
        values = level(dynamics, parameters)
        return _project(dynamics, state, surviving, values, inputs[PROCESS_VARIANCE])

    return StateSpaceModel(
        len(parameter_names(dynamics)) + n_others, 3, initial, observation, transition
    )


def _relative_catchabilities(dynamics: Dynamics, parameters: Expression) -> Expression:
    """Of each index, over that of the first."""
    return ca.vertcat(1, *map(ca.exp, ca.vertsplit(parameters)[len(parameter_names(dynamics)) :]))


def _project(
    dynamics: Dynamics,
    state: Expression,
    surviving: Expression,
    values: Level,
    process_variance: Expression,
) -> Linearised:
    """As in the paper, survival counts as known and the two recruitment shocks as new ones."""
    noise = ca.SX(state.numel(), state.numel())
    noise[0, 0] = process_variance * (1 + dynamics.shock_weight(surviving) ** 2)
    advance = partial(
        dynamics.advance,
        surviving=surviving,
        initial_biomass=values.initial_biomass,
        recruitment=values.recruitment,
    )
    return linearise(advance, state, noise)


def _variances(
    process: float | None, measurement: float | None, ratio: float | None
) -> tuple[float, float]:
    if ratio is not None and process is None and measurement is None:
        require_positive(ratio, "variance_ratio", or_zero=True)
        return ratio, 1.0
    if ratio is None and process is not None and measurement is not None:
        require_positive(process, "process_variance", or_zero=True)
        require_positive(measurement, "measurement_variance", or_zero=True)
        require(process or measurement, "process_variance and measurement_variance are both zero")
        return process, measurement
    raise InputError("give process_variance and measurement_variance, or else variance_ratio alone")
