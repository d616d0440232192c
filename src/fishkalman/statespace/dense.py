"""The Kalman filter for linear models with many states, and the derivatives of its likelihood.

CasADi works element by element, which is too slow beyond some twenty states. This is the filter
of `recursions.py` on whole matrices, and a test holds the two equal. Its gradient comes from one
backward pass, whatever the number of parameters. `d_x` is the derivative of the nll by `x`.

Arrays may have leading axes, for problems of one shape. Most of the time goes on calls to NumPy,
so many problems at once cost far less each.
"""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from fishkalman.statespace.history import Filtered
from fishkalman.statespace.stacks import diagonal, diagonal_matrix, invert, outer, symmetrised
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
    log_determinant: Array
    transition: Array


def sweep(system: LinearSystem, observations: Array) -> list[Step]:
    """Observations are (..., T, m). NaN is missing, and must be so in every problem."""
    steps, (predicted, spread) = [], system.initial()
    for t, values in enumerate(np.moveaxis(observations, -2, 0)):
        observed = ~np.isnan(values.reshape(-1, values.shape[-1])[0])
        design, noise = system.observation(t, predicted)
        design, noise = design.compress(observed, axis=-2), noise.compress(observed, axis=-1)
        innovation = values.compress(observed, axis=-1) - np.matvec(design, predicted)
        cross = design @ spread
        variance = cross @ design.mT + diagonal_matrix(noise)
        precision, log_determinant = invert(variance)
        weighted, gain = np.matvec(precision, innovation), cross.mT @ precision
        mean = predicted + np.matvec(gain, innovation)
        covariance = symmetrised(spread - gain @ cross)

        matrix, offset, noise = system.transition(t, mean)
        states = predicted, spread, mean, covariance
        errors = innovation, diagonal(variance), precision, weighted
        steps.append(Step(observed, *states, design, *errors, gain, log_determinant, matrix))
        predicted = np.matvec(matrix, mean) + offset
        spread = matrix @ covariance @ matrix.mT + noise
    return steps


def squared_error(steps: Sequence[Step]) -> Array:
    """The innovations' sum of squares, weighted by their precision."""
    return _in_order([np.vecdot(step.innovation, step.weighted) for step in steps])


def nll(steps: Sequence[Step]) -> Array:
    """NaN if the observations have no density."""
    logs = [step.observed.sum() * np.log(2 * np.pi) + step.log_determinant for step in steps]
    return (_in_order(logs) + squared_error(steps)) / 2


def gradient(system: LinearSystem, steps: Sequence[Step]) -> Array:
    """`sweep` in reverse. A system serves for one call."""
    d_mean: Array = np.zeros_like(steps[0].mean)
    d_covariance: Array = np.zeros_like(steps[0].covariance)
    for t, step in reversed(list(enumerate(steps))):
        moved = d_covariance @ step.transition
        d_matrix = outer(d_mean, step.mean) + 2 * moved @ step.covariance
        through_noise = system.transition_back(t, step.mean, d_matrix, d_mean, d_covariance)
        d_mean = np.vecmat(d_mean, step.transition) + through_noise
        d_covariance = step.transition.mT @ moved

        design, weighted, predicted = step.design, step.weighted, step.predicted_mean
        by_mean, by_covariance = np.vecmat(d_mean, step.gain), step.gain.mT @ d_covariance
        d_innovation, by_errors = weighted + by_mean, outer(weighted / 2 + by_mean, weighted)
        d_variance = symmetrised(step.precision / 2 + by_covariance @ step.gain - by_errors)
        through_variance = d_variance @ design
        d_cross = outer(weighted, d_mean) - 2 * by_covariance + through_variance

        d_noise = np.zeros((*predicted.shape[:-1], step.observed.size))
        d_design = np.zeros((*d_noise.shape, predicted.shape[-1]))
        by_spread = (d_cross + through_variance) @ step.predicted_covariance
        d_design[..., step.observed, :] = by_spread - outer(d_innovation, predicted)
        d_noise[..., step.observed] = diagonal(d_variance)
        through_noise = system.observation_back(t, predicted, d_design, d_noise)
        d_mean = d_mean - np.vecmat(d_innovation, design) + through_noise
        d_covariance = symmetrised(d_covariance + design.mT @ d_cross)
    return system.initial_back(d_mean, d_covariance)


def forecast_slopes(system: LinearSystem, steps: Sequence[Step]) -> list[Array]:
    """The derivatives of each period's forecasts, less the terms in the innovations themselves."""
    slopes: list[Array] = []
    state = system.initial_slope()
    for t, step in enumerate(steps):
        carried = step.design @ state
        before, after = (
            carried + system.observation_slope(t, mean).compress(step.observed, axis=-2)
            for mean in (step.predicted_mean, step.mean)
        )
        slopes.append(before)
        state = step.transition @ (state - step.gain @ after)
        state += system.transition_slope(t, step.mean)
    return slopes


def history(system: LinearSystem, steps: Sequence[Step]) -> Filtered:
    """Of a single problem."""
    forecast = [
        system.observation(t, s.predicted_mean)[0] @ s.predicted_mean for t, s in enumerate(steps)
    ]
    residuals = np.full_like(forecast, np.nan)
    for row, step in zip(residuals, steps, strict=True):
        row[step.observed] = step.innovation / np.sqrt(step.variance)
    return Filtered(
        nll=float(nll(steps)),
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


def _in_order(terms: Sequence[Array]) -> Array:
    """`np.sum` adds in an order that depends on the number of problems, and so would a fit."""
    return np.cumsum(terms, axis=0)[-1]
