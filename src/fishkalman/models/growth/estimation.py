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
from fishkalman.models.result import Fit, parameter_table

COLUMNS = pd.Index(["year", "age", "weight", "numbers"])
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

    rows = {name: column.to_numpy() for name, column in line.residuals.items()}
    year = cells["year"].to_numpy(dtype=int)  # the residuals are in the order of the cells
    residuals = {
        "row": rows["row"],
        "year": year,
        "age": year - rows["time"],
        "cohort": rows["time"],
        "observed": np.exp(rows["observed"]),
        "numbers": rows["weight"],
        "fitted": np.exp(rows["fitted"]),
        "predicted": np.exp(rows["predicted"]),
        "residual": rows["residual"],
    }
    estimates, errors = (line.parameters[name].to_dict() for name in ("estimate", "se"))
    return replace(
        line,
        model="growth",
        message=line.message + message,
        parameters=parameter_table(estimates | {"age_offset": float(age_offset)}, errors),
        states=line.states.rename(columns={"time": "cohort"}),
        residuals=pd.DataFrame(residuals),
    )


def checked_cells(table: pd.DataFrame, weight: str, numbers: str | None) -> pd.DataFrame:
    """Columns `year`, `age`, `weight` and `numbers`, less the rows that tell nothing."""
    given = numeric_columns(table, ["year", "age", weight, *filter(None, [numbers])], "the table")
    year, age, weights = (given[name].to_numpy() for name in ("year", "age", weight))
    counts = given[numbers].to_numpy() if numbers else np.ones(len(given))
    if (year % 1).any() or (age % 1).any():
        require_cells(given[["year", "age"]] % 1 == 0, "the table", "must be a whole number")
    is_used = (counts > 0) & ~np.isnan(weights)
    require_cells(
        ~given.duplicated(["year", "age"]), "the table", "repeats an earlier year and age"
    )
    require_cells(pd.Series(~(counts < 0), given.index), f"{numbers}", "is negative")
    is_valid = pd.Series(~is_used | (weights > 0), given.index)
    require_cells(is_valid, weight, "is not positive; leave it blank if it is unknown")
    values = np.column_stack([year, age, weights, counts])[is_used]
    cells = pd.DataFrame(values, given.index[is_used], COLUMNS)
    require(np.unique(age[is_used]).size > 1, "there must be weights for at least two ages")
    cohorts = (year - age)[is_used]
    require(np.ptp(cohorts) > 0, "there must be at least two cohorts")
    require_short(cohorts, "year less age")
    return cells


def as_rows(cells: pd.DataFrame, age_offset: float) -> pd.DataFrame:
    year, age, weight, numbers = (cells[name].to_numpy() for name in COLUMNS)
    youngest = age.min()
    require(
        -np.inf < age_offset < youngest,
        f"age_offset must be below the youngest age, {youngest:g}, not {age_offset}",
    )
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
