"""The Kalman filter for linear models with many states, and the derivatives of its likelihood.

CasADi works element by element, which is too slow beyond some twenty states. This is the filter
of `recursions.py` on whole matrices, and a test holds the two equal. Its gradient comes from one
backward pass, whatever the number of parameters. `d_x` is the derivative of the nll by `x`.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.lapack import dpotrf, dtrtri

from fishkalman.statespace.history import Filtered
from fishkalman.statespace.symbolic import Array


class LinearSystem(Protocol):
    """With n states, m series and p parameters. Variances may depend on the estimated state.

    Each `_back` method gets the derivatives by what its twin returned, and keeps what they mean
    for the parameters. It returns what they mean for the estimate that its twin was given.
    """

    def initial(self) -> tuple[Array, Array]:
        """The mean and covariance of the first period's state."""

    def observation(self, t: int, predicted: Array) -> tuple[Array, Array]:
        """The matrix that gives the period's observations, and their independent variances."""

    def transition(self, t: int, filtered: Array) -> tuple[Array, Array, Array]:
        """The matrix, the offset and the noise covariance that lead to the next period."""

    def initial_back(self, d_mean: Array, d_covariance: Array) -> Array:
        """Comes last, and returns the gradient."""

    def observation_back(
        self, t: int, predicted: Array, d_matrix: Array, d_noise: Array
    ) -> Array: ...

    def transition_back(
        self, t: int, filtered: Array, d_matrix: Array, d_offset: Array, d_noise: Array
    ) -> Array: ...

    def initial_slope(self) -> Array:
        """(n, p): the derivative of the first mean."""

    def observation_slope(self, t: int, state: Array) -> Array:
        """(m, p): the derivative of the observations expected from a known state."""

    def transition_slope(self, t: int, state: Array) -> Array:
        """(n, p): the derivative of the next state expected from a known one."""


class Step(NamedTuple):
    """One period. Only the series that were observed in it are kept."""

    observed: NDArray[np.bool_]
    predicted_mean: Array
    predicted_covariance: Array
    mean: Array
    covariance: Array
    design: Array
    innovation: Array
    variance: Array  # of each innovation
    precision: Array  # the inverse of their covariance
    weighted: Array  # precision times innovation
    gain: Array
    nll: float
    transition: Array


def sweep(system: LinearSystem, observations: Array) -> list[Step]:
    """Observations are (T, m), NaN where missing. Raises LinAlgError if they have no density."""
    steps, (predicted, spread) = [], system.initial()
    for t, (values, observed) in enumerate(zip(observations, ~np.isnan(observations), strict=True)):
        design, noise = (part[observed] for part in system.observation(t, predicted))
        innovation, cross = values[observed] - design @ predicted, design @ spread
        variance = cross @ design.T + np.diag(noise)
        precision, log_determinant = _invert(variance)
        weighted, gain = precision @ innovation, cross.T @ precision
        mean, covariance = predicted + gain @ innovation, _symmetric(spread - gain @ cross)
        nll = (innovation.size * np.log(2 * np.pi) + log_determinant + innovation @ weighted) / 2

        matrix, offset, noise = system.transition(t, mean)
        states = predicted, spread, mean, covariance
        errors = innovation, variance.diagonal(), precision, weighted
        steps.append(Step(observed, *states, design, *errors, gain, nll, matrix))
        predicted, spread = matrix @ mean + offset, matrix @ covariance @ matrix.T + noise
    return steps


def gradient(system: LinearSystem, steps: Sequence[Step]) -> Array:
    """`sweep` in reverse. A system serves for one call."""
    d_mean: Array = np.zeros_like(steps[0].mean)
    d_covariance: Array = np.zeros_like(steps[0].covariance)
    for t, step in reversed(list(enumerate(steps))):
        moved = d_covariance @ step.transition
        d_matrix = d_mean[:, None] * step.mean + 2 * moved @ step.covariance
        through_noise = system.transition_back(t, step.mean, d_matrix, d_mean, d_covariance)
        d_mean, d_covariance = d_mean @ step.transition + through_noise, step.transition.T @ moved

        design, weighted, spread = step.design, step.weighted, step.predicted_covariance
        by_mean, by_covariance = d_mean @ step.gain, step.gain.T @ d_covariance
        d_innovation = weighted + by_mean
        by_errors = (weighted / 2 + by_mean)[:, None] * weighted
        d_variance = _symmetric(step.precision / 2 + by_covariance @ step.gain - by_errors)
        through_variance = d_variance @ design
        d_cross = weighted[:, None] * d_mean - 2 * by_covariance + through_variance

        d_design, d_noise = (
            np.zeros((step.observed.size, d_mean.size)),
            np.zeros(step.observed.size),
        )
        d_design[step.observed] = (d_cross + through_variance) @ spread - d_innovation[
            :, None
        ] * step.predicted_mean
        d_noise[step.observed] = d_variance.diagonal()
        through_noise = system.observation_back(t, step.predicted_mean, d_design, d_noise)
        d_mean = d_mean - d_innovation @ design + through_noise
        d_covariance = _symmetric(d_covariance + design.T @ d_cross)
    return system.initial_back(d_mean, d_covariance)


def forecast_slopes(system: LinearSystem, steps: Sequence[Step]) -> list[Array]:
    """The derivatives of each period's forecasts, less the terms in the innovations themselves."""
    slopes: list[Array] = []
    state = system.initial_slope()
    for t, step in enumerate(steps):
        carried = step.design @ state
        slopes.append(carried + system.observation_slope(t, step.predicted_mean)[step.observed])
        updated = carried + system.observation_slope(t, step.mean)[step.observed]
        state = step.transition @ (state - step.gain @ updated) + system.transition_slope(
            t, step.mean
        )
    return slopes


def squared_error(steps: Sequence[Step]) -> float:
    """The innovations' sum of squares, weighted by their precision."""
    return float(sum(step.innovation @ step.weighted for step in steps))


def history(system: LinearSystem, steps: Sequence[Step]) -> Filtered:
    forecast = [
        system.observation(t, s.predicted_mean)[0] @ s.predicted_mean for t, s in enumerate(steps)
    ]
    residuals = np.full_like(forecast, np.nan)
    for row, step in zip(residuals, steps, strict=True):
        row[step.observed] = step.innovation / np.sqrt(step.variance)
    return Filtered(
        nll=sum(step.nll for step in steps),
        scale=1.0,
        predicted_mean=np.array([step.predicted_mean for step in steps]),
        predicted_covariance=np.array([step.predicted_covariance for step in steps]),
        mean=np.array([step.mean for step in steps]),
        covariance=np.array([step.covariance for step in steps]),
        forecast=np.array(forecast),
        residuals=residuals,
        transition_matrix=np.array([step.transition for step in steps]),
        score=np.array([step.weighted @ step.design for step in steps]),
        information=np.array([step.design.T @ step.precision @ step.design for step in steps]),
    )


def _symmetric(matrix: Array) -> Array:
    return (matrix + matrix.T) / 2


def _invert(variance: Array) -> tuple[Array, float]:
    """And the log determinant. NumPy's wrappers would take longer than the arithmetic."""
    root, failed = dpotrf(variance, lower=True)
    if failed:
        raise np.linalg.LinAlgError("the innovations' covariance is not positive definite")
    inverse_root, _ = dtrtri(root, lower=True)
    return inverse_root.T @ inverse_root, 2 * np.log(root.diagonal()).sum()
