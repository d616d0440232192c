"""weight = a (age - offset)^b is a line on logarithms, and a cohort is its time."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.checks import numeric_columns, require_cells
from fishkalman.models.regression.estimation import best_optimum, fit_rows
from fishkalman.models.regression.samples import Samples, require_short
from fishkalman.models.regression.settings import Line, Variances
from fishkalman.models.regression.state_space import DriftingLine
from fishkalman.models.result import Fit

YOUNGEST_LESS_OFFSET = (0.02, 20.0)  # where an offset is sought


def fit(
    table: pd.DataFrame,
    *,
    weight: str = "weight",
    numbers: str | None = None,
    age_offset: float | None = None,
    prior: Line | None = None,
    variances: Variances | None = None,
) -> Fit:
    """Fit mean weights, with a row for each `year` and `age`. `weight` and `numbers` name columns.

    The variance of a log weight is inverse to its numbers. Without an `age_offset`, the most
    likely one is used. In the states, `intercept` is log a and `slope` is b.
    """
    cells = checked_cells(table, weight, numbers)
    message = ""
    if age_offset is None:
        require(not (prior or variances), "with a prior or with variances, give age_offset too")
        age_offset, message = _likeliest_offset(cells)
    line = fit_rows(as_rows(cells, age_offset), prior, variances)

    residuals = line.residuals.rename(columns={"time": "cohort", "weight": "numbers"})
    residuals.insert(1, "year", cells.loc[residuals["row"], "year"].to_numpy(dtype=int))
    residuals.insert(2, "age", residuals["year"] - residuals["cohort"])
    weights = ["observed", "fitted", "predicted"]
    residuals[weights] = np.exp(residuals[weights])
    parameters = line.parameters.copy()
    parameters.loc["age_offset"] = age_offset, np.nan
    return replace(
        line,
        model="growth",
        message=line.message + message,
        parameters=parameters,
        states=line.states.rename(columns={"time": "cohort"}),
        residuals=residuals.drop(columns="x"),
    )


def checked_cells(table: pd.DataFrame, weight: str, numbers: str | None) -> pd.DataFrame:
    """Columns `year`, `age`, `weight` and `numbers`, less the rows that tell nothing."""
    given = numeric_columns(table, ["year", "age", weight, *filter(None, [numbers])], "the table")
    places = given[["year", "age"]]
    require_cells(places % 1 == 0, "the table", "must be a whole number")
    require_cells(~places.duplicated(), "the table", "repeats an earlier year and age")
    cells = places.assign(weight=given[weight], numbers=given[numbers] if numbers else 1.0)
    require_cells(~(cells["numbers"] < 0), f"{numbers}", "is negative")
    cells = cells[cells["numbers"] > 0].dropna()
    require_cells(cells["weight"] > 0, weight, "is not positive; leave it blank if it is unknown")
    require(cells["age"].nunique() > 1, "there must be weights for at least two ages")
    cohorts = (cells["year"] - cells["age"]).to_numpy()
    require(np.ptp(cohorts) > 0, "there must be at least two cohorts")
    require_short(cohorts, "year less age")
    return cells


def as_rows(cells: pd.DataFrame, age_offset: float) -> pd.DataFrame:
    youngest = cells["age"].min()
    require(
        -np.inf < age_offset < youngest,
        f"age_offset must be below the youngest age, {youngest:g}, not {age_offset}",
    )
    year, age, weight, numbers = cells[["year", "age", "weight", "numbers"]].to_numpy().T
    logs = {"x": np.log(age - age_offset), "y": np.log(weight)}
    return pd.DataFrame({"time": (year - age).astype(int), **logs, "weight": numbers}, cells.index)


def _likeliest_offset(cells: pd.DataFrame) -> tuple[float, str]:
    from scipy.optimize import minimize_scalar  # a slow import

    require(cells["age"].nunique() > 2, "with only two ages, age_offset must be given")
    youngest, bounds = cells["age"].min(), np.log(YOUNGEST_LESS_OFFSET)

    def nll(log_gap: float) -> float:
        model = DriftingLine(Samples.of(as_rows(cells, youngest - np.exp(log_gap))), None)
        return best_optimum(model).value + model.samples.log_jacobian

    best = minimize_scalar(nll, bounds=bounds, options={"xatol": 1e-4}).x
    at_limit = np.abs(best - bounds).min() < 1e-2
    return float(youngest - np.exp(best)), "; age_offset is at a limit of its search" * int(
        at_limit
    )
