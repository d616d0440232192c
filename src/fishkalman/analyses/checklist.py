"""Whether to trust a fit: the checks that suit every model."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.models.result import Fit

LEVEL = 0.01  # how often a test of the residuals fails if the model holds
LARGEST_CV = 0.5
FEWEST_TIMES, FEWEST_PER_PARAMETER, MOST_FOR_SHAPIRO = 5, 3, 5000


class Check(NamedTuple):
    check: str
    passed: bool
    detail: str


def common_checks(fit: Fit, residuals: pd.DataFrame, time: str) -> list[Check]:
    """`residuals` are errors of forecasts, and `time` names their column of times."""
    converged = Check(
        "The fit converged", fit.converged, f"The optimiser's verdict: {fit.message}."
    )
    if not fit.converged:
        return [converged]
    caveats = fit.message.removeprefix("converged").strip("; ")
    rows, estimated = residuals.dropna(subset="residual"), fit.parameters["se"].count()
    return [
        converged._replace(detail="The likelihood has a peak here."),
        Check(
            "No parameter is at a limit", not caveats, f"The fit reports: {caveats or 'nothing'}."
        ),
        Check(
            f"There are {FEWEST_PER_PARAMETER} or more observations for each parameter",
            len(rows) >= FEWEST_PER_PARAMETER * estimated,
            f"{len(rows):,} observations for {estimated} parameters.",
        ),
        *_residual_checks(rows, time),
    ]


def precision(name: str, cv: float) -> Check:
    return Check(
        f"The CV of {name} is at most {LARGEST_CV:.0%}",
        cv <= LARGEST_CV,
        f"The CV of {name} is {cv:.0%}." if np.isfinite(cv) else f"There is no CV for {name}.",
    )


def parameter_precision(fit: Fit, name: str) -> list[Check]:
    estimate, se = fit.parameters.loc[name]
    return [precision(name, se / estimate)] if fit.converged else []


def _residual_checks(rows: pd.DataFrame, time: str) -> Iterator[Check]:
    from scipy import stats  # a slow import

    # Errors of one time share the error of its forecast, so only their means are independent.
    errors, means = rows["residual"], rows.groupby(time)["residual"].mean()
    if len(means) < FEWEST_TIMES or means.std() < 1e-9:
        yield Check("The residuals can be tested", False, "There are too few residuals to test.")
        return

    def tested(check: str, p: float, detail: str) -> Check:
        return Check(check, p >= LEVEL, f"{detail} (p = {min(p, 1):.2g}).")

    bias = stats.ttest_1samp(means, 0).pvalue
    yield tested("The residuals centre on zero", bias, f"Their mean is {means.mean():.2f}")
    centred = means.to_numpy() - means.mean()
    serial = centred[1:] @ centred[:-1] / (centred @ centred)
    yield tested(
        "The residuals have no runs",
        2 * stats.norm.sf(abs(serial) * np.sqrt(len(means))),
        f"Their correlation from one {time} to the next is {serial:.2f}",
    )
    spaced = errors.iloc[:: -(-len(errors) // MOST_FOR_SHAPIRO)]
    yield tested(
        "The residuals are normal",
        stats.shapiro(spaced).pvalue,
        f"The residuals have an SD of {errors.std():.2f} and a skewness of {errors.skew():.1f}",
    )
    worst = errors.abs().idxmax()
    yield tested(
        "No residual is an outlier",
        2 * len(errors) * stats.norm.sf(abs(errors[worst])),
        f"The largest residual is {errors[worst]:.1f}, in {time} {rows.loc[worst, time]}",
    )
