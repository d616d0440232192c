"""The linear and extended Kalman filter over a whole series, and its likelihood."""

from functools import cached_property

import casadi as ca
import numpy as np
from numpy.typing import ArrayLike

from fishkalman.errors import require
from fishkalman.statespace.history import Filtered
from fishkalman.statespace.model import Gaussian, StateSpaceModel
from fishkalman.statespace.objective import Objective
from fishkalman.statespace.recursions import predict, update
from fishkalman.statespace.symbolic import Array, Expression, FastFunction, symmetric

# Up to this many operations in all, unrolling time costs less to build than it saves in a fit.
UNROLL_LIMIT = 20_000


class KalmanFilter:
    """A model's filter for series of one length, built once and run on any data.

    With `concentrated`, the model's covariances are known up to a common factor, which is
    replaced by its maximum-likelihood estimate. The first `burn_in` periods update the
    state but stay out of the likelihood.
    """

    def __init__(
        self,
        model: StateSpaceModel,
        n_periods: int,
        *,
        concentrated: bool = False,
        burn_in: int = 0,
    ) -> None:
        require(n_periods > burn_in, f"the filter needs more than {burn_in} periods")
        self._n_periods, self._burn_in, self._concentrated = n_periods, burn_in, concentrated
        self._n_inputs = model.n_inputs
        self._initial, self._step, self._n_series = _build_step(model)
        self._parameters = ca.MX.sym("parameters", model.n_parameters)
        self._data = ca.MX.sym("data", (2 * self._n_series + model.n_inputs) * n_periods)

    def pack(self, observations: ArrayLike, inputs: ArrayLike | None = None) -> Array:
        """Join observations (T, m), NaN where missing, and inputs (T, k) into one data vector."""
        values = self._as_table(observations, self._n_series, "observations")
        known = self._as_table(
            np.empty((self._n_periods, 0)) if inputs is None else inputs, self._n_inputs, "inputs"
        )
        require(not np.isinf(values).any(), "an observation is infinite")
        require(np.isfinite(known).all(), "an input is missing or infinite")
        observed = ~np.isnan(values)
        require(observed[self._burn_in :].any(), "every observation is missing")
        return packed(values, known)

    @cached_property
    def nll(self) -> ca.Function:
        """The negative log-likelihood, as a function of parameters and packed data."""
        needed = ["next_mean", "next_covariance", "log_determinant", "squared_error"]
        step = self._step.factory("likelihood_step", self._step.name_in(), needed)
        nll, _ = self._likelihood(self._sweep(step))
        return self._function("nll", [nll], step)

    @cached_property
    def objective(self) -> Objective:
        return Objective(self.nll)

    def run(self, parameters: ArrayLike, data: Array) -> Filtered:
        flat = dict(zip(self._history_names, self._history(parameters, data), strict=True))
        n_states = self._step.numel_in(0)
        scale = float(flat["scale"][0])

        def vectors(name: str) -> Array:
            return flat[name].reshape(self._n_periods, -1)

        def matrices(name: str) -> Array:
            return flat[name].reshape(self._n_periods, n_states, n_states).transpose(0, 2, 1)

        values, observed, _ = _unpack(data.reshape(self._n_periods, -1).T, self._n_series)
        innovation = np.where(observed.T == 1, values.T - vectors("forecast"), np.nan)
        return Filtered(
            nll=float(flat["nll"][0]),
            scale=scale,
            predicted_mean=vectors("predicted_mean"),
            predicted_covariance=scale * matrices("predicted_covariance"),
            mean=vectors("filtered_mean"),
            covariance=scale * matrices("filtered_covariance"),
            forecast=vectors("forecast"),
            residuals=innovation / np.sqrt(scale * vectors("innovation_variance")),
            transition_matrix=matrices("transition_matrix"),
            score=vectors("score") / scale,
            information=matrices("information") / scale,
        )

    def filtered_means(self, parameters: Array, data: Array) -> Array:
        """For a row of parameters and of data each: by case, period and state."""
        return self._means.on_each(parameters, data)[0].reshape(len(data), self._n_periods, -1)

    @cached_property
    def _means(self) -> FastFunction:
        needed = ["next_mean", "next_covariance", "filtered_mean"]
        step = self._step.factory("mean_step", self._step.name_in(), needed)
        return FastFunction(self._function("means", [self._sweep(step)["filtered_mean"]], step))

    @cached_property
    def _history_names(self) -> list[str]:
        return ["nll", "scale", *self._step.name_out()]

    @cached_property
    def _history(self) -> FastFunction:
        history = self._sweep(self._step)
        outputs = [*self._likelihood(history), *(history[name] for name in self._step.name_out())]
        return FastFunction(self._function("history", outputs, self._step))

    def _function(self, name: str, outputs: list[Expression], step: ca.Function) -> ca.Function:
        function = ca.Function(name, [self._parameters, self._data], outputs)
        unroll = step.n_instructions() * self._n_periods <= UNROLL_LIMIT
        return function.expand() if unroll else function

    @property
    def _periods(self) -> Expression:
        return ca.reshape(self._data, -1, self._n_periods)

    def _sweep(self, step: ca.Function) -> dict[str, Expression]:
        mean, covariance = self._initial(self._parameters, self._periods[:, 0])
        return step.mapaccum("sweep", self._n_periods, 2, {"base": -1})(
            mean=mean, covariance=covariance, parameters=self._parameters, period=self._periods
        )

    def _likelihood(self, history: dict[str, Expression]) -> tuple[Expression, Expression]:
        """The prediction-error decomposition, and the variance factor that it was taken at."""
        _, observed, _ = _unpack(self._periods, self._n_series)
        count, log_determinant, squared_error = (
            ca.sum2(row[:, self._burn_in :])
            for row in (ca.sum1(observed), history["log_determinant"], history["squared_error"])
        )
        scale = squared_error / count if self._concentrated else ca.MX(1)
        nll = (count * ca.log(2 * np.pi * scale) + log_determinant + squared_error / scale) / 2
        return nll, scale

    def _as_table(self, values: ArrayLike, n_columns: int, name: str) -> Array:
        table = np.asarray(values, dtype=float)
        table = table[:, None] if table.ndim == 1 else table
        expected = (self._n_periods, n_columns)
        require(table.shape == expected, f"{name} have shape {table.shape}, not {expected}")
        return table


def packed(observations: Array, inputs: Array) -> Array:
    """As `KalmanFilter.pack`, but unchecked, and for any stack of series."""
    observed = ~np.isnan(observations)
    periods = np.concatenate([np.where(observed, observations, 0), observed, inputs], axis=-1)
    return periods.reshape(*periods.shape[:-2], -1)


def _unpack(periods: Expression, n_series: int) -> tuple[Expression, Expression, Expression]:
    """Split columns of packed data into values, observed flags and inputs."""
    return periods[:n_series, :], periods[n_series : 2 * n_series, :], periods[2 * n_series :, :]


def _build_step(model: StateSpaceModel) -> tuple[ca.Function, ca.Function, int]:
    """The first prediction, one update-then-predict step, and the number of series."""
    parameters = ca.SX.sym("parameters", model.n_parameters)
    inputs = ca.SX.sym("inputs", model.n_inputs)
    first = Gaussian(*map(ca.SX, model.initial(parameters, inputs)))
    n_states = first.mean.numel()
    mean, covariance = ca.SX.sym("mean", n_states), ca.SX.sym("covariance", n_states, n_states)
    predicted = Gaussian(mean, symmetric(covariance))

    observation = model.observation(mean, parameters, inputs)
    n_series = observation.mean.numel()
    values, observed = ca.SX.sym("values", n_series), ca.SX.sym("observed", n_series)
    updated = update(predicted, observation, values, observed)
    transition = model.transition(updated.state.mean, parameters, inputs)
    following = predict(updated.state.covariance, transition)

    period = ca.vertcat(values, observed, inputs)
    arguments = {"mean": mean, "covariance": covariance, "parameters": parameters, "period": period}
    results = {
        "next_mean": following.mean,
        "next_covariance": following.covariance,
        "predicted_mean": predicted.mean,
        "predicted_covariance": predicted.covariance,
        "filtered_mean": updated.state.mean,
        "filtered_covariance": updated.state.covariance,
        "forecast": observation.mean,
        "transition_matrix": transition.matrix,
        "innovation_variance": updated.innovation_variance,
        "log_determinant": updated.log_determinant,
        "squared_error": updated.squared_error,
        "score": updated.score,
        "information": updated.information,
    }
    dense = [ca.densify(result) for result in results.values()]
    return (
        ca.Function("initial", [parameters, period], [ca.densify(part) for part in first]),
        ca.Function("step", list(arguments.values()), dense, list(arguments), list(results)),
        n_series,
    )
