"""The delay-difference model on a user's catches and index."""

from dataclasses import asdict, replace
from typing import Unpack

import numpy as np
import pandas as pd

from fishkalman.analyses.checklist import Check, common_checks, parameter_precision
from fishkalman.analyses.result import Result, counted, result_of, timed
from fishkalman.errors import require
from fishkalman.io.tables.header import Layout
from fishkalman.io.tables.reader import Reading, Source, read_table
from fishkalman.io.tables.table import Table
from fishkalman.io.tables.year_and_age import YEAR, Span, within
from fishkalman.models.delay_difference import Dynamics, fit_filter
from fishkalman.models.delay_difference.ratio import fit_with_likeliest_ratio
from fishkalman.models.result import Fit

MOST_YEARS, HIGHEST_EXPLOITATION = 1000, 0.8


def fit_delay_difference(
    table: Source,
    *,
    natural_mortality: float,
    rho: float,
    omega: float = 0.0,
    process_variance: float | None = None,
    measurement_variance: float | None = None,
    variance_ratio: float | None = None,
    virgin: bool = False,
    years: Span = None,
    catch: str = "catch",
    index: str = "index",
    **reading: Unpack[Reading],
) -> Result:
    """Fit a table of year, `catch` and `index`, which name its columns.

    Give both variances, or their ratio, or neither: the ratio is then estimated.
    """
    dynamics = Dynamics(natural_mortality, rho, omega, virgin)
    layout = Layout({"year": YEAR, "catch": [catch], "index": [index]})
    given = read_table(table, [layout], **reading)
    series, checks = _series(given, years), list[Check]()
    variances = {
        "process_variance": process_variance,
        "measurement_variance": measurement_variance,
        "variance_ratio": variance_ratio,
    }
    if all(value is None for value in variances.values()):
        (fit, variances["variance_ratio"], (low, high)), seconds = timed(
            given.source, lambda: fit_with_likeliest_ratio(series, dynamics)
        )
        upper = f"{high:.3g}" if np.isfinite(high) else "infinity"
        detail = f"The 95% limits of variance_ratio are {low:.3g} and {upper}."
        checks.append(Check("The data bound the variance ratio", 0 < low < high < np.inf, detail))
    else:
        fit, seconds = timed(given.source, lambda: fit_filter(series, dynamics, **variances))

    stated = {
        name: asdict(dynamics)[name] for name in ("natural_mortality", "rho", "omega", "virgin")
    }
    return result_of(
        replace(fit, model="delay-difference"),
        seconds=seconds,
        sources=[table],
        options=stated | variances | {"years": years, "catch": catch, "index": index, **reading},
        data=series,
        notes=[
            *given.notes,
            counted("Catch", series["catch"], "no fishing"),
            counted("Index", series["index"], "fitted as observed"),
        ],
        checks=[
            *common_checks(fit, fit.residuals, "year"),
            *parameter_precision(fit, "first_biomass"),
            *([_exploitation(fit), *checks] if fit.converged else []),
        ],
    )


def _series(table: Table, years: Span) -> pd.DataFrame:
    year = within(table, "year", years, "years")
    require(len(year) <= MOST_YEARS, f"{table.source} is over the limit of {MOST_YEARS:,} years")
    table.require_unique(year.to_frame("year"), "year")
    series = pd.DataFrame(
        {"year": year} | {role: table.amounts(role) for role in ("catch", "index")}
    )
    series = series.sort_values("year")
    remedy = "the model needs every year's catch, so fill it in, or choose other --years"
    table.require(series["catch"].notna(), "catch", f"the catch is missing; {remedy}")
    table.require(~(series["year"].diff() > 1), "year", f"the year before {{}} is absent; {remedy}")
    return series.reset_index(drop=True)


def _exploitation(fit: Fit) -> Check:
    rates = fit.states.set_index("year")["exploitation_rate"]
    return Check(
        f"No catch takes over {HIGHEST_EXPLOITATION:.0%} of the stock",
        rates.between(0, HIGHEST_EXPLOITATION).all(),
        f"The catch takes {rates.max():.0%} of the stock in {rates.idxmax()}.",
    )
