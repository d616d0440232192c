"""Estimate the unstated weights and correlations freely, to see how near round numbers they land.

With h1 to h4 held as printed, each trial is a fit to Table 1, and the search brings its smoothed
values close to Tables 2 and 3. No other job reads the result.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from fishkalman.audit.terms import read_terms
from fishkalman.errors import require
from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import numbers
from fishkalman.models.catch_at_age import Settings, fit
from fishkalman.statespace.symbolic import Array
from fishkalman.workflow.job import Job, run
from gudmundsson1994.tables import SHOCKS, part, read_catch, read_smoothed, smoothed_tables

# The lowest value, the start and the highest. The starts are the paper's simplest specification.
WEIGHT, CORRELATION, FACTOR, START_UP = (0.2, 1, 20), (-0.45, 0, 0.45), (1, 1.01, 50), (1, 5, 100)
# Table 1's own rounding moves an estimate by about this share of its SD.
NOISE = 0.01


def main(job: Job) -> None:
    catch, claims = read_catch(job), read_terms(job.input.terms).claims
    ages, printed = catch.columns.tolist(), read_smoothed(job)
    used = replace(
        Settings.from_config(job.params.model, ages),
        fixed_sd={name: float(claims[f"no_trend_{name}"].printed) for name in SHOCKS},
    )
    require(len(used.prediction_outliers) == 1, "this needs just one of prediction_outliers")
    free = {
        **{f"catch_error_sd, age {age}": (used.catch_error_sd[age], WEIGHT) for age in ages},
        f"transient_sd, age {ages[0]}": (used.transient_sd[ages[0]], WEIGHT),
        "transient_correlation": (used.transient_correlation, CORRELATION),
        "catch_error_correlation": (used.catch_error_correlation, CORRELATION),
        "variance_factor": (used.prediction_outliers[0].variance_factor, FACTOR),
        "initial_sd": (used.initial_sd, START_UP),
    }
    targets, scales = stacked({name: numbers(t) for name, t in printed.items()}), noise(printed)

    def misfit(values: Array) -> Array:
        ours = smoothed_tables(fit(catch, with_values(used, ages, values)))
        return (stacked(ours) - targets) / scales

    lowest, start, highest = np.transpose([limits for _, limits in free.values()])
    # The loss discounts a misprinted cell. SciPy's Jacobian carries that discount.
    found = least_squares(
        misfit, start, bounds=(lowest, highest), loss="soft_l1", x_scale="jac", ftol=1e-4
    )
    require(found.success, f"the search for the weights failed: {found.message}")
    variance = 2 * found.cost / (len(targets) - len(free))
    table = pd.DataFrame(
        {
            "setting": list(free),
            "start": start,
            "estimate": found.x.round(3),
            "se": np.sqrt(variance * np.diag(np.linalg.inv(found.jac.T @ found.jac))).round(3),
            "used": [value for value, _ in free.values()],
        }
    )
    print(table.to_string(index=False))
    write_csv(job.output.weights, table)


def with_values(settings: Settings, ages: list[int], values: Array) -> Settings:
    *by_age, youngest, transient, catch_error, factor, initial = values
    return replace(
        settings,
        catch_error_sd=dict(zip(ages, by_age, strict=True)),
        transient_sd={**settings.transient_sd, ages[0]: youngest},
        transient_correlation=transient,
        catch_error_correlation=catch_error,
        prediction_outliers=[settings.prediction_outliers[0]._replace(variance_factor=factor)],
        initial_sd=initial,
    )


def stacked(tables: Mapping[str, pd.DataFrame]) -> Array:
    return np.concatenate([t.sort_index().to_numpy(float).ravel() for t in tables.values()])


def noise(printed: Mapping[str, pd.DataFrame]) -> Array:
    """How far each printed cell may lie from the truth through rounding."""
    spread = {}
    for name, table in printed.items():
        estimate, sd = (part(numbers(table), statistic) for statistic in ("estimate", "sd"))
        parts = {"estimate": sd * estimate if name == "table3" else sd, "sd": sd}
        spread[name] = pd.concat(parts, names=["statistic"]).swaplevel()
    rounding = {name: table.map(lambda cell: cell.rounding) for name, table in printed.items()}
    return np.hypot(stacked(rounding) / np.sqrt(3), NOISE * stacked(spread))


if __name__ == "__main__":
    run(main)
