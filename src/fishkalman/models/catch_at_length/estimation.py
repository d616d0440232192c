"""Fit the catch-at-length model and lay out its results."""

from dataclasses import replace

import numpy as np
import pandas as pd

from fishkalman.models.catch_at_length.observations import Observations, checked_observations
from fishkalman.models.catch_at_length.problem import Problem, solve, starting_points
from fishkalman.models.catch_at_length.settings import Settings, Survey
from fishkalman.models.catch_at_length.start import neutral_starts
from fishkalman.models.result import Fit, parameter_table
from fishkalman.statespace.dense import history, squared_error, sweep
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.history import Filtered
from fishkalman.statespace.scoring import BoundedOptimum
from fishkalman.statespace.smoother import smooth, standard_deviations
from fishkalman.statespace.symbolic import Array

ROUGHLY = {"tolerance": 0.3, "max_iterations": 80}  # enough to tell which peak is the highest
SAME_PEAK = 1.0  # in log-likelihood
LARGEST_ABUNDANCE_CV = 3.0  # beyond it the stock could be several hundred times as large


def fit(catch: pd.DataFrame, settings: Settings, *, survey: Survey | None = None) -> Fit:
    """Fit catches in numbers, with a row for each time and a column for each class midpoint.

    Times are consecutive whole numbers, and NaN is missing. States are smoothed unless named
    `filtered_`, and their SDs take the parameters as known.
    """
    problem = Problem(checked_observations(catch, survey), settings)
    guesses = neutral_starts(problem.seen, settings)
    copies = [problem] * len(guesses)
    searches = solve(copies, starting_points(copies, guesses), **ROUGHLY)
    best, second, *_ = sorted(
        searches, key=lambda search: np.nan_to_num(search.likelihood.nll, nan=np.inf)
    )
    found = describe(problem, *solve([problem], [best.parameters]))
    if found.converged and second.likelihood.nll > best.likelihood.nll + SAME_PEAK:
        return replace(found, message=f"{found.message}; only one start found this peak")
    return found


def describe(problem: Problem, optimum: BoundedOptimum) -> Fit:
    seen, system = problem.seen, problem.system(optimum.parameters)
    steps = sweep(system, seen.table)
    filtered = history(system, steps)

    parameters, converged, message = judged_estimates(problem, optimum)
    dispersion = parameters.loc["dispersion", "estimate"]
    parameters.loc["weighted_sse"] = dispersion * float(squared_error(steps)), np.nan
    return Fit(
        model="catch-at-length",
        converged=converged,
        message=message,
        nll=filtered.nll,
        parameters=parameters,
        states=_state_table(seen, filtered, system.rates.fishing.value),
        residuals=_residual_table(seen, filtered),
    )


def judged_estimates(problem: Problem, optimum: BoundedOptimum) -> tuple[pd.DataFrame, bool, str]:
    """The table of parameters, whether the fit converged, and its message."""
    estimates, errors = _estimates(problem, optimum)
    abundance_cv = errors.get("initial_abundance", np.inf) / estimates["initial_abundance"]
    converged, message = _verdict(problem, optimum, abundance_cv)
    return parameter_table(estimates, errors if converged else {}), converged, message


def _estimates(
    problem: Problem, optimum: BoundedOptimum
) -> tuple[dict[str, float], dict[str, float]]:
    """A parameter that is held has no standard error, and one without effect no estimate."""
    values = Dual.parameters(optimum.parameters).through(problem.reported)
    sds = standard_deviations(values.slope @ optimum.covariance @ values.slope.T)
    estimates = dict(zip(problem.reported_names, values.value.tolist(), strict=True))
    free = dict(zip(problem.names, optimum.free, strict=True))
    both_free = free["recruit_mean_length"] and free["recruit_length_sd"]
    errors = {k: sd for k, sd in zip(estimates, sds, strict=True) if free.get(k, both_free)}
    if not any(estimates[f"recruitment_{time}"] for time in problem.coordinates.recruitment_times):
        estimates |= {name: np.nan for name in estimates if name.startswith("recruit_")}
    return estimates, errors


def _verdict(problem: Problem, optimum: BoundedOptimum, abundance_cv: float) -> tuple[bool, str]:
    held = np.array(problem.names)[problem.estimated & ~optimum.free].tolist()
    if optimum.likelihood.defined and abundance_cv > LARGEST_ABUNDANCE_CV:
        return False, "the data do not determine initial_abundance"
    if optimum.converged and held:
        return True, f"converged; at a limit or without effect: {', '.join(held)}"
    return optimum.converged, optimum.message


def _state_table(seen: Observations, filtered: Filtered, fishing: Array) -> pd.DataFrame:
    cells = pd.MultiIndex.from_product([seen.times, seen.lengths], names=["time", "length"])
    columns = {"fishing_mortality": fishing.ravel()}
    for prefix, estimate in (("", smooth(filtered)), ("filtered_", filtered)):
        columns[f"{prefix}abundance"] = estimate.mean.ravel()
        columns[f"{prefix}abundance_sd"] = standard_deviations(estimate.covariance).ravel()
    return pd.DataFrame(columns, index=cells).reset_index()


def _residual_table(seen: Observations, filtered: Filtered) -> pd.DataFrame:
    n_times, n_surveys = seen.survey.shape
    table = pd.DataFrame(
        {
            "time": np.repeat(seen.times, seen.table.shape[1]),
            "length": np.tile([*seen.lengths, *[np.nan] * n_surveys], n_times),
            "series": (["catch"] * seen.lengths.size + seen.survey_names) * n_times,
            "observed": seen.table.ravel(),
            "predicted": filtered.forecast.ravel(),
            "residual": filtered.residuals.ravel(),
        }
    )
    return table.dropna(subset="observed").reset_index(drop=True)
