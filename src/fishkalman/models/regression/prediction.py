"""Lines as columns of a table, and what they predict."""

from dataclasses import fields

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from fishkalman.errors import require
from fishkalman.models.regression.samples import design
from fishkalman.models.regression.settings import (
    Line,
    Variances,
    covariance_matrix,
    sds_and_correlation,
)
from fishkalman.models.result import Z_95, Fit
from fishkalman.statespace.symbolic import Array

LINE = [field.name for field in fields(Line)]


def line_columns(mean: Array, covariance: Array, prefix: str = "") -> dict[str, Array]:
    values = *mean.T, *sds_and_correlation(covariance)
    return {prefix + name: column for name, column in zip(LINE, values, strict=True)}


def line_moments(states: pd.DataFrame, prefix: str = "") -> tuple[Array, Array]:
    """The inverse of `line_columns`."""
    intercept, slope, *spread = (states[prefix + name].to_numpy() for name in LINE)
    return np.column_stack([intercept, slope]), covariance_matrix(*spread)


def sd_along(gradient: Array, covariance: Array) -> Array:
    """Of each row of `gradient` times a line."""
    variance = np.einsum("...i,...ij,...j->...", gradient, covariance, gradient)
    return np.sqrt(np.maximum(variance, 0))


def value_at(
    states: pd.DataFrame, at: np.ndarray, x: Array, prefix: str = ""
) -> tuple[Array, Array]:
    """The lines in rows `at` of `states`, each at its own x; and their SDs."""
    (mean, covariance), terms = line_moments(states, prefix), design(x)
    return (terms * mean[at]).sum(axis=1), sd_along(terms, covariance[at])


def variances_of(fit: Fit) -> Variances:
    return Variances(*fit.parameters["estimate"][[field.name for field in fields(Variances)]])


def line_ahead(fit: Fit, steps: int = 1) -> Line:
    last = Line(*fit.states[LINE].iloc[-1])
    spread = sds_and_correlation(last.covariance + steps * variances_of(fit).step_covariance)
    return Line(last.intercept, last.slope, *map(float, spread))


def forecast(fit: Fit, x: ArrayLike, *, steps: int = 1) -> pd.DataFrame:
    """The line at each x, `steps` times after the last, with 95% limits.

    `low` and `high` are for the line, and `fish_low` and `fish_high` for a new row of weight one.
    """
    require(fit.model == "regression", f"forecast needs a regression, not a {fit.model} fit")
    require(steps >= 1 and steps % 1 == 0, f"steps must be a whole number from 1, not {steps}")
    x, line = np.atleast_1d(np.asarray(x, dtype=float)), line_ahead(fit, steps)
    require(np.isfinite(x).all(), f"x must be finite, not {x}")
    time = int(fit.states["time"].iloc[-1] + steps)
    mean, sd = design(x) @ line.mean, sd_along(design(x), line.covariance)
    table = pd.DataFrame({"time": time, "x": x, "estimate": mean, "sd": sd})
    for prefix, spread in (("", sd), ("fish_", np.hypot(sd, variances_of(fit).error_sd))):
        table[f"{prefix}low"], table[f"{prefix}high"] = mean - Z_95 * spread, mean + Z_95 * spread
    return table
