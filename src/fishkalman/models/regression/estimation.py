"""Fit the drifting regression and lay out its results."""

from dataclasses import asdict, fields

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.regression.prediction import line_columns, value_at
from fishkalman.models.regression.samples import Samples, checked_rows
from fishkalman.models.regression.settings import Line, Variances, sds_and_correlation
from fishkalman.models.regression.state_space import NAMES, DriftingLine, step_covariance
from fishkalman.models.result import Fit, parameter_table
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.optimise import Optimum, minimise
from fishkalman.statespace.smoother import smooth, standard_deviations
from fishkalman.statespace.symbolic import Array

# The likelihood can have a peak for each direction in which the line might swing.
STARTS = np.array([[-0.3, 0.3, 0, 0.3], [-0.3, 0.1, 0.4, 0.05], [-0.3, 0.1, -0.4, 0.05]])
ZERO_ROOT = 1e-5  # ten times the optimiser's tolerance
FEWEST_ROWS = len(NAMES) + 3


def fit(
    table: pd.DataFrame,
    *,
    time: str,
    x: str,
    y: str,
    weight: str | None = None,
    prior: Line | None = None,
    variances: Variances | None = None,
) -> Fit:
    """Fit y = intercept + slope x, with a row for each fish. The first arguments name columns.

    Times are whole numbers, and any may be absent. A row's error variance is inverse to its
    weight. Without a `prior` the first line is left to the data, and without `variances` they
    are found by maximum likelihood. States are smoothed unless named `filtered_` or `predicted_`.
    """
    return fit_rows(checked_rows(table, time, x, y, weight), prior, variances)


def fit_rows(rows: pd.DataFrame, prior: Line | None, variances: Variances | None) -> Fit:
    model = DriftingLine(Samples.of(rows), prior)
    if variances:
        point, converged, message = model.parameters(variances), True, "converged"
        parameters = parameter_table(asdict(variances), {})
    else:
        optimum = best_optimum(model)
        point, converged = optimum.parameters, optimum.converged
        parameters, message = _estimates(model.samples, optimum)

    states = _state_table(model, point)
    error_sd = parameters.loc["error_sd", "estimate"]
    return Fit(
        model="regression",
        converged=converged,
        message=message,
        nll=model.objective.value(point, model.data) + model.samples.log_jacobian,
        parameters=parameters,
        states=states,
        residuals=_residual_table(rows, states, error_sd, has_prior=prior is not None),
    )


def best_optimum(model: DriftingLine) -> Optimum:
    count = model.samples.counts.sum()
    require(count >= FEWEST_ROWS, f"{count:.0f} rows are too few; the variances need {FEWEST_ROWS}")
    optima = [minimise(model.objective, start, model.data, NAMES) for start in STARTS]
    return min(
        optima, key=lambda found: np.nan_to_num(found.value, nan=np.inf) - 1e-6 * found.converged
    )


def _estimates(samples: Samples, optimum: Optimum) -> tuple[pd.DataFrame, str]:
    def reported(point: Array) -> Array:
        steps = samples.to_data @ step_covariance(point).full() @ samples.to_data.T
        return np.array([samples.error_unit * np.exp(point[0]), *sds_and_correlation(steps)])

    zero = np.abs(optimum.parameters) < ZERO_ROOT * (np.arange(len(NAMES)) > 0)
    values = Dual.parameters(np.where(zero, 0, optimum.parameters)).through(reported)
    errors = standard_deviations(values.slope @ optimum.covariance @ values.slope.T)
    message = optimum.message
    if optimum.converged and zero[1:].all():
        errors[1:], message = np.nan, "converged; the line does not drift"
    elif optimum.converged and zero[-1]:
        values.value[-1] = np.sign(values.value[-1])
        errors[-1], message = np.nan, f"converged; step_correlation is {values.value[-1]:.0f}"
        if not values.value[-1]:
            message = "converged; only one of intercept and slope drifts"
    names = [field.name for field in fields(Variances)]
    named = (dict(zip(names, column.tolist(), strict=True)) for column in (values.value, errors))
    return parameter_table(*named), message


def _state_table(model: DriftingLine, point: Array) -> pd.DataFrame:
    samples, filtered = model.samples, model.run(point)
    columns = {"time": samples.times, "rows": samples.counts.astype(int)}
    for prefix, (mean, covariance) in {
        "": smooth(filtered),
        "filtered_": (filtered.mean, filtered.covariance),
        "predicted_": (filtered.predicted_mean, filtered.predicted_covariance),
    }.items():
        to_data = samples.to_data
        columns |= line_columns(
            samples.pooled + mean @ to_data.T, to_data @ covariance @ to_data.T, prefix
        )
    return pd.DataFrame(columns)


def _residual_table(
    rows: pd.DataFrame, states: pd.DataFrame, error_sd: float, *, has_prior: bool
) -> pd.DataFrame:
    """`predicted` is from earlier times alone. Without a prior, the first time has none."""
    at = rows["time"].to_numpy() - states["time"].iloc[0]
    x, unknown = rows["x"].to_numpy(), np.where((at > 0) | has_prior, 0, np.nan)
    predicted, sd = value_at(states, at, x, "predicted_")
    y, weight = rows["y"].to_numpy(), rows["weight"].to_numpy()
    columns = {rows.index.name: rows.index} | {
        "observed" if name == "y" else name: column.to_numpy() for name, column in rows.items()
    }
    residual = (y - predicted) / np.sqrt(sd**2 + error_sd**2 / weight)
    fits = {"fitted": value_at(states, at, x)[0], "predicted": predicted + unknown}
    return pd.DataFrame(columns | fits | {"residual": residual + unknown})
