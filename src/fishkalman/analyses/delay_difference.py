"""The delay-difference model on a user's catches and index."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from typing import Unpack

import numpy as np
import pandas as pd

from fishkalman.analyses.checklist import Check, parameter_precision
from fishkalman.analyses.leftovers import leftovers
from fishkalman.analyses.residual_checks import common_checks
from fishkalman.analyses.result import Result, counted, result_of, timed
from fishkalman.io.tables.reader import Reading, Source
from fishkalman.io.tables.series import read_series
from fishkalman.io.tables.year_and_age import Span
from fishkalman.models.delay_difference import Dynamics, fit_filter
from fishkalman.models.delay_difference.ratio import fit_with_likeliest_ratio
from fishkalman.models.result import Fit

HIGHEST_EXPLOITATION = 0.8
MOST_OVER_UNFISHED = 2.5  # good years may take a stock above its unfished mean, but not this far
LATE = 3  # years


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
    index: str | Sequence[str] = (),
    index_file: Source | None = None,
    year: str | None = None,
    **reading: Unpack[Reading],
) -> Result:
    """Fit a table of `year`, `catch` and `index`, which name its columns.

    `index` may name several, and those may be in an `index_file`, whose columns all count by
    default. Give both variances, or their ratio, or neither: the ratio is then estimated.
    """
    dynamics = Dynamics(natural_mortality, rho, omega, virgin)
    indices = [index] if isinstance(index, str) else list(index)
    series, names, sources = read_series(table, index_file, year, catch, indices, years, reading)
    source, others, fitted = sources[0].source, names[1:], series.fillna({"catch": 0})
    checks = list[Check]()
    variances = {
        "process_variance": process_variance,
        "measurement_variance": measurement_variance,
        "variance_ratio": variance_ratio,
    }
    if all(value is None for value in variances.values()):
        (fit, variances["variance_ratio"], (low, high)), seconds = timed(
            source, lambda: fit_with_likeliest_ratio(fitted, dynamics, others)
        )
        upper = f"{high:.3g}" if np.isfinite(high) else "infinity"
        seen = f"The 95% limits of variance_ratio are {low:.3g} and {upper}."
        remedy = (
            "The data cannot tell noise in recruitment from noise in the index; fit again with a "
            "few values of --variance-ratio, and see whether the biomass changes."
        )
        checks.append(
            Check("The data bound the variance ratio", 0 < low < high < np.inf, seen, remedy)
        )
    else:
        fit, seconds = timed(
            source, lambda: fit_filter(fitted, dynamics, other_indices=others, **variances)
        )
    fit.states.loc[series["catch"].isna(), ["fishing_mortality", "exploitation_rate"]] = np.nan
    if others:
        fit.residuals["series"] = fit.residuals["series"].replace("index", names[0])
    remedy = _remedy(series, virgin) + ". If the indices disagree, choose some with --index" * bool(
        others
    )
    fit = replace(
        fit,
        model="delay-difference",
        message=fit.message if fit.converged else f"{fit.message}; {remedy}",
    )

    said = [leftovers(each) for each in sources]
    notes = [note for own, _ in said for note in own]
    notes += [
        (
            "Each index has its own catchability, and all are taken to be as precise as "
            f"{names[0]}, whose unit the variances are in."
        )
    ] * bool(others)
    stated = {
        name: asdict(dynamics)[name] for name in ("natural_mortality", "rho", "omega", "virgin")
    }
    return result_of(
        fit,
        seconds=seconds,
        sources=[table, index_file],
        options=stated
        | variances
        | {
            "years": years,
            "year": year,
            "catch": catch,
            "index": names if others else names[0],
            **reading,
        },
        data=series,
        notes=[
            *notes,
            counted("Catch", series["catch"], "no fishing"),
            *(
                counted(name if others else "Index", series[column], "fitted as observed")
                for name, column in zip(names, ["index", *others], strict=True)
            ),
        ],
        checks=[
            *common_checks(fit, fit.residuals, "year", ["series"] * bool(others)),
            *parameter_precision(fit, "first_biomass", remedy),
            *([*_plausibility(fit, dynamics, remedy), *checks] if fit.converged else []),
            *(check for _, own in said for check in own),
        ],
    )


def _remedy(series: pd.DataFrame, is_virgin: bool) -> str:
    first, last = series["year"].iloc[[0, -1]]
    surveyed = series["year"][series.iloc[:, 2:].notna().any(axis=1)].iloc[0]
    virgin = f"give --virgin if the stock was unfished before {first}"
    if surveyed - first > LATE:
        late = f"the index starts late, in {surveyed}, so nothing measures the stock before that"
        return (
            f"{late}: {f'{virgin}, or else ' * (not is_virgin)}fit only --years {surveyed}-{last}"
        )
    contrast = (
        "the index must fall when catches are high and rise when they are low, or it cannot show "
        "the size of the stock"
    )
    return contrast if is_virgin else f"{virgin}. Otherwise {contrast}"


def _plausibility(fit: Fit, dynamics: Dynamics, remedy: str) -> Iterator[Check]:
    rates = fit.states.set_index("year")["exploitation_rate"].dropna()
    yield Check(
        f"No catch takes over {HIGHEST_EXPLOITATION:.0%} of the stock",
        rates.between(0, HIGHEST_EXPLOITATION).all(),
        f"The catch takes {rates.max():.0%} of the stock in {rates.idxmax()}.",
        "So small a stock is unlikely; check that year's catch, --natural-mortality and --rho.",
    )
    estimates = fit.parameters["estimate"]
    first, unfished = (
        estimates["first_biomass"],
        estimates["recruitment"] / dynamics.recruitment_per_biomass,
    )
    yield Check(
        "The first biomass is not far above the unfished level",
        first <= MOST_OVER_UNFISHED * unfished,
        f"The first biomass, {first:,.4g}, is {first / unfished:.3g} times the unfished level "
        "that the fitted recruitment implies.",
        f"Do not use these estimates; {remedy}.",
    )
