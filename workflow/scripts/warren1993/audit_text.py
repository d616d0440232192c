"""Judge the paper's text and figures. The names are those of claims.yaml."""

from collections.abc import Iterator, Mapping
from statistics import NormalDist
from typing import Any

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding, failure_of
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.io.fits import read_fits
from fishkalman.io.printed import numbers, read_printed
from fishkalman.models.growth.curves import SDS_TO_LIMIT, quantities
from fishkalman.models.growth.study import complete_cohorts
from fishkalman.models.result import Fit
from fishkalman.workflow.job import Job, run
from warren1993.printed_lines import read_series_tables
from warren1993.published import columns_of, swings

Findings = Iterator[tuple[str, Finding]]
Tables = Mapping[str, pd.DataFrame]


def main(job: Job) -> None:
    tables, growth = read_series_tables(job.input.mended), job.params.growth
    increases = numbers(read_printed(job.input.table9, job.input.corrections, ["year"]))
    findings = {
        **dict(smoothing(tables)),
        **dict(trends(tables)),
        **dict(likelihood(read_fits(job.input.fits), tables)),
        "loss_is_minor": Finding(
            increases.drop(index="average", columns="zinc_cod").median().max()
        ),
        **dict(cohorts(pd.read_csv(job.input.surveys))),
        **dict(formulas(growth)),
        **dict(coverage(pd.read_csv(job.input.scores))),
    }
    write_ledger(job.output.claims, as_ledger(Auditor(job.input.terms).judge_text(findings)))


def smoothing(tables: Tables) -> Findings:
    def ratios(table: pd.DataFrame) -> np.ndarray:
        return (
            table[columns_of("smoothed", "_variance")].to_numpy()
            / table[columns_of("filtered", "_variance")].to_numpy()
        )

    def revision(table: pd.DataFrame) -> float:
        change = table["smoothed_slope"] - table["filtered_slope"]
        return (change.abs() / table["filtered_slope_variance"] ** 0.5).max()

    def roughness(table: pd.DataFrame) -> float:
        return table["smoothed_slope"].diff().std() / table["filtered_slope"].diff().std()

    def correlation(table: pd.DataFrame) -> float:
        return table["filtered_intercept"].corr(table["filtered_slope"])

    each = tables.values()
    yield "smoothing_lowers_variance", Finding(max(ratios(table)[:-1].max() for table in each))
    yield "first_reduction_small", Finding(1 - ratios(tables["mercury_cod"])[0].min())
    yield "no_radical_revisions", Finding(max(map(revision, each)))
    yield "smoother_is_smoother", Finding(max(map(roughness, each)))
    yield "strongly_correlated", Finding(max(map(correlation, each)))
    yield (
        "zinc_correlation_used",
        Finding(max(correlation(table) for table in each if swings(table))),
    )


def trends(tables: Tables) -> Findings:
    slope = pd.DataFrame({name: table["smoothed_slope"] for name, table in tables.items()})
    sd = (
        pd.DataFrame({name: table["smoothed_slope_variance"] for name, table in tables.items()})
        ** 0.5
    )

    def rise(name: str, first: int, last: int) -> Finding:
        return Finding(
            (slope[name][last] - slope[name][first]) / np.hypot(*sd[name][[first, last]])
        )

    yield "mercury_cod_falls", rise("mercury_cod", 1978, 1987)
    yield "mercury_cod_rises", rise("mercury_cod", 1987, 1990)
    yield "mercury_plaice_rises_first", rise("mercury_plaice", 1978, 1980)
    yield "zinc_cod_falls", rise("zinc_cod", 1978, 1981)
    yield "mercury_parallel", Finding(slope.loc[:1987, "mercury_cod"].corr(slope["mercury_plaice"]))
    yield "first_slopes_positive", Finding((slope / sd).loc[1978].drop("zinc_plaice").min())
    later = slope.loc[1986:, ["mercury_plaice", "zinc_cod"]].mean()
    yield "later_slopes_near_zero", Finding((later / slope.loc[1978, later.index]).abs().max())
    yield "zinc_cod_lowest", Finding(slope["zinc_cod"].nsmallest(2).index.isin([1986, 1987]).sum())
    rest = slope.loc[1979:, "zinc_plaice"]
    yield "zinc_plaice_negative", Finding(rest.max())
    yield "zinc_plaice_rises", Finding(rest.corr(rest.index.to_series()))


def likelihood(fits: Mapping[str, Fit], tables: Tables) -> Findings:
    for name in tables:
        best, recovered = fits[name], fits[f"{name}_recovered"]
        yield (
            f"{name}_is_likeliest",
            Finding(2 * (recovered.nll - best.nll), failure=failure_of(best)),
        )


def cohorts(surveys: pd.DataFrame) -> Findings:
    """Counts that follow from the years and ages alone."""
    north, south = (surveys[surveys["division"] == name] for name in ("2J", "3L"))
    yield "cohorts", Finding(north["cohort"].nunique())
    yield "cohorts_3l", Finding(south["cohort"].nunique())
    yield "complete_cohorts_3l", Finding(complete_cohorts(south)["cohort"].nunique())
    for name, extreme in (("first", np.min), ("last", np.max)):
        yield f"{name}_cohort", Finding(extreme(north["cohort"]))
        yield f"{name}_cohort_at_5", Finding(extreme(north.loc[north["age"] == 5, "cohort"]))


def formulas(growth: Mapping[str, Any]) -> Findings:
    yield "limits_percent", Finding(100 * (2 * NormalDist().cdf(SDS_TO_LIMIT["paper"]) - 1))
    division = growth["divisions"]["2J"]
    line = np.array([[division["start"]["intercept"], division["start"]["slope"]]])
    for name, (_, by) in quantities(line, growth["age"] - division["age_offset"]).items():
        yield f"{name}_derivative", Finding((by["paper"] / by["delta"]).item())

    ages = growth["design"]["youngest_age"] + np.arange(len(growth["design"]["numbers"]))
    spans = ages - division["age_offset"]
    exact = line[0, 0] + line[0, 1] * np.log(spans)
    yield (
        "design_matrix",
        Finding(np.abs(exact - np.polyval(np.polyfit(spans, exact, 1), spans)).max()),
    )


def coverage(scores: pd.DataFrame) -> Findings:
    for name, rows in scores.groupby("quantity"):
        shares = rows.groupby(["division", "replication"])[["delta", "paper"]].mean().mean()
        detail = f"The correct limits cover {shares['delta']:.3f}."
        yield f"{name}_coverage", Finding(shares["paper"], detail)
    largest = scores.groupby(["division", "replication"])["start_shift"].max()
    yield "start_negligible", Finding(largest.median())


if __name__ == "__main__":
    run(main)
