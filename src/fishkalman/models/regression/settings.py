"""What a drifting regression can be told in advance."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from fishkalman.errors import require
from fishkalman.models.checks import require_positive
from fishkalman.statespace.symbolic import Array


def covariance_matrix(first_sd: ArrayLike, second_sd: ArrayLike, correlation: ArrayLike) -> Array:
    """(..., 2, 2), from arrays of one shape."""
    first, second, correlation = np.broadcast_arrays(first_sd, second_sd, correlation)
    cross = first * second * correlation
    return np.stack([first**2, cross, cross, second**2], axis=-1).reshape(*first.shape, 2, 2)


def sds_and_correlation(covariance: Array) -> tuple[Array, Array, Array]:
    """The inverse of `covariance_matrix`. The correlation is zero if an SD is."""
    first, second = (np.sqrt(np.maximum(covariance[..., i, i], 0)) for i in (0, 1))
    product = np.where(first * second > 0, first * second, np.inf)
    return first, second, np.clip(covariance[..., 0, 1] / product, -1, 1)


def lower_root(covariance: Array) -> Array:
    """Cholesky's factor. NumPy's refuses a singular matrix."""
    first, second, correlation = sds_and_correlation(covariance)
    return np.array([[first, 0], [second * correlation, second * np.sqrt(1 - correlation**2)]])


def _checked_covariance(first_sd: float, second_sd: float, correlation: float) -> Array:
    require_positive(
        np.array([first_sd, second_sd]), "the SDs of intercept and slope", or_zero=True
    )
    require(abs(correlation) <= 1, f"a correlation must be from -1 to 1, not {correlation}")
    return covariance_matrix(first_sd, second_sd, correlation)


@dataclass(frozen=True)
class Line:
    """A line and its uncertainty. As a prior, the paper's a0 and P0: a step before the data."""

    intercept: float
    slope: float
    intercept_sd: float = 0.0
    slope_sd: float = 0.0
    correlation: float = 0.0

    @property
    def mean(self) -> Array:
        mean = np.array([self.intercept, self.slope], dtype=float)
        require(np.isfinite(mean).all(), f"a line's intercept and slope must be finite: {mean}")
        return mean

    @property
    def covariance(self) -> Array:
        return _checked_covariance(self.intercept_sd, self.slope_sd, self.correlation)


@dataclass(frozen=True)
class Variances:
    """The SD of a row of weight one, and the paper's W: the steps of intercept and slope."""

    error_sd: float
    intercept_step_sd: float
    slope_step_sd: float
    step_correlation: float

    def __post_init__(self) -> None:
        require_positive(self.error_sd, "error_sd")

    @property
    def step_covariance(self) -> Array:
        return _checked_covariance(
            self.intercept_step_sd, self.slope_step_sd, self.step_correlation
        )
