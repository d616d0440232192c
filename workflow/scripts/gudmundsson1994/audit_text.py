"""Judge the numbers and statements in the paper's text. The names are those of claims.yaml."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding, failure_of, log_distance
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.io.fits import read_fits
from fishkalman.models.catch_at_age import residual_correlations
from fishkalman.models.result import Fit
from fishkalman.workflow.job import Job, run
from gudmundsson1994.tables import FIRST_OF_TABLE_4, by_year_and_age, last_years

Fits = Mapping[str, Fit]
Findings = Iterator[tuple[str, Finding]]
SHOCKS = ["h1", "h2", "h3", "h4"]
IMMIGRATION = ["immigration_1981_age_8", "immigration_1990_age_6"]
ESTIMATES = ["abundance", "fishing_mortality"]
SDS = ["abundance_sd", "log_fishing_mortality_sd"]


def main(job: Job) -> None:
    fits = read_fits(job.input.fits)
    findings = {
        **dict(parameters(fits)),
        **dict(residuals(fits)),
        **dict(trend(fits["trend"], fits["no_trend"])),
        **dict(retrospective(fits)),
        **dict(robustness(fits, job.params.natural_mortality_step)),
    }
    write_ledger(job.output.claims, as_ledger(Auditor(job.input.terms).judge_text(findings)))


def found(value: float, *fits: Fit) -> Finding:
    return Finding(value, count=len(fits[0].residuals), failure=failure_of(*fits))


def parameters(fits: Fits) -> Findings:
    quoted = {
        "trend": ([*SHOCKS, "trend", "sigma"], [*SHOCKS, "trend"]),
        "no_trend": ([*SHOCKS, "sigma"], SHOCKS),
        "until_1984": ([*SHOCKS, "sigma"], []),
    }
    for label, (estimates, errors) in quoted.items():
        fit = fits[label]
        for name in estimates:
            yield f"{label}_{name}", found(fit.parameters.loc[name, "estimate"], fit)
        for name in errors:
            yield f"{label}_{name}_se", found(fit.parameters.loc[name, "se"], fit)
    # A config may leave an immigration out, and its claim then has no value.
    for name, row in fits["no_trend"].parameters.reindex(IMMIGRATION).iterrows():
        yield name, found(row["estimate"], fits["no_trend"])
        yield f"{name}_se", found(row["se"], fits["no_trend"])


def residuals(fits: Fits) -> Findings:
    whole, simplest = fits["no_trend"], fits["simplest"]
    for name, row in residual_correlations(whole).loc[["serial", "cohort"]].iterrows():
        yield f"{name}_correlation", replace(found(row["correlation"], whole), count=row["pairs"])

    squares = (simplest.residuals["residual"] ** 2).groupby(simplest.residuals["age"]).mean()
    excess = np.sqrt(squares.iloc[[0, -1]].min() / squares.iloc[1:-1].mean())
    yield "simplest_misfits_extreme_ages", found(excess, simplest)


def trend(with_trend: Fit, without: Fit) -> Findings:
    def mean_log_fishing(fit: Fit) -> pd.Series:
        return np.log(by_year_and_age(fit, "fishing_mortality")).mean(axis=1)

    for label, fit in (("trend", with_trend), ("no_trend", without)):
        yield f"{label}_annual_increase", found(mean_log_fishing(fit).diff().mean(), fit)

    t_ratios = with_trend.parameters.eval("abs(estimate) / se")
    yield "selectivity_change_insignificant", found(t_ratios["h2"], with_trend)
    yield "trend_insignificant", found(t_ratios["trend"], with_trend)

    both = with_trend, without
    *earlier, last = mean_log_fishing(with_trend) - mean_log_fishing(without)
    yield "trend_likelihood_gain", found(without.nll - with_trend.nll, *both)
    yield "last_year_trend_effect", found(last, *both)
    yield "trend_matters_less_earlier", found(np.abs(earlier).max() / abs(last), *both)


def retrospective(fits: Fits) -> Findings:
    years = range(FIRST_OF_TABLE_4, fits["no_trend"].states["year"].max() + 1)
    *shorter, whole = series = [fits[f"until_{year}"] for year in years]
    fishing, sds = last_years(shorter), last_years(shorter, "log_fishing_mortality_sd")

    final_sds = last_years([whole], "log_fishing_mortality_sd")
    yield "retrospective_sds_similar", found(log_distance(sds, final_sds), *series)

    final = whole.parameters.loc[SHOCKS]
    changes = [(fit.parameters.loc[SHOCKS] - final)["estimate"] / final["se"] for fit in shorter]
    yield "parameters_change_little", found(np.abs(changes).max(), *series)

    for name, fit in (("filter", whole), ("early_filter", fits["early_parameters"])):
        filtered = by_year_and_age(fit, "filtered_fishing_mortality").loc[fishing.index]
        yield f"retrospective_like_{name}", found(log_distance(fishing, filtered), *series, fit)

    revisions = np.log(fishing / by_year_and_age(whole, "fishing_mortality").loc[fishing.index])
    worst = (revisions**2).sum(axis=1).idxmax()
    yield "worst_retrospective_year", found(worst, *series)
    yield "adequate_warning", found((revisions / sds).loc[worst].abs().max(), *series)


def robustness(fits: Fits, natural_mortality_step: float) -> Findings:
    whole = fits["no_trend"]
    last = whole.states["year"] == whole.states["year"].max()

    def largest_change(names: list[str], rows: pd.Series | slice, columns: list[str]) -> Finding:
        others, ours = [fits[name] for name in names], whole.states.loc[rows, columns]
        distances = [log_distance(fit.states.loc[rows, columns], ours) for fit in others]
        return found(np.max(distances), whole, *others)

    held, every_year = ["low_h1", "high_h1"], slice(None)
    yield "insensitive_to_correlations", largest_change(["correlated"], every_year, ESTIMATES)
    yield "h1_spares_estimates", largest_change(held, every_year, ESTIMATES)
    yield "h1_spares_last_year_sds", largest_change(held, last, SDS)
    yield "h1_moves_smoothed_sds", largest_change(held, ~last, SDS)

    wrong = fits["high_natural_mortality"]
    change = (wrong.states["fishing_mortality"] - whole.states["fishing_mortality"]).mean()
    yield "wrong_natural_mortality", found(change / natural_mortality_step, whole, wrong)


if __name__ == "__main__":
    run(main)
