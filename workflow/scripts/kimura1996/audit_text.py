"""Judge the paper's text and figures. The names are those of claims.yaml."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding, failure_of, log_distance
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.io.fits import read_fits
from fishkalman.io.printed import read_series
from fishkalman.models.delay_difference.estimation import fitted_index
from fishkalman.models.result import Fit
from fishkalman.statespace.profile import profile_interval
from fishkalman.workflow.job import Job, run
from kimura1996.performance import summarise

Findings = Iterator[tuple[str, Finding]]


def main(job: Job) -> None:
    catch = read_series(job.input.table1, job.input.corrections, ["catch", "index"])["catch"]
    replications = pd.read_csv(job.input.replications)
    findings = {
        "mean_catch": Finding(catch.mean()),
        "insensitive_to_ratio": ratio_width(pd.read_csv(job.input.ratio_profiles, index_col=0)),
        **dict(tuna_fits(read_fits(job.input.fits))),
        **dict(parameter_estimates(summarise(replications))),
        **dict(biomass_errors(replications)),
        "few_failures": failures(replications),
    }
    write_ledger(job.output.claims, as_ledger(Auditor(job.input.terms).judge_text(findings)))


def ratio_width(profiles: pd.DataFrame) -> Finding:
    decades = np.log10(profiles.index.to_numpy())
    widths = profiles.apply(lambda profile: np.ptp(profile_interval(decades, profile.to_numpy())))
    detail = f"For the tuna it is {widths['tuna']:.1f}. Widths stop at the ends of the grid."
    return Finding(widths.drop("tuna").median(), detail)


def tuna_fits(fits: Mapping[str, Fit]) -> Findings:
    d1, d2, squares = fits["D1"], fits["D2"], fits["least_squares"]
    pairs = {
        "d1_traces_index": (fitted_index(d1), d1.residuals["observed"], [d1]),
        "d1_unlike_least_squares": (d1.states["biomass"], squares.states["biomass"], [d1, squares]),
        "d2_like_least_squares": (fitted_index(d2), fitted_index(squares), [d2, squares]),
    }
    for name, (first, second, used) in pairs.items():
        yield name, Finding(log_distance(first, second), failure=failure_of(*used))


def parameter_estimates(summary: pd.DataFrame) -> Findings:
    mean, truth, sd, mean_se, rmse = (
        summary.xs(name, level="statistic")
        for name in ("mean", "true_mean", "sd", "mean_se", "rmse")
    )
    bias = mean - truth
    rmse_ratio = rmse.xs("filter", level="method") / rmse.xs("least_squares", level="method")

    yield "s1_methods_similar", Finding(np.log(rmse_ratio.loc["S1"]).abs().max())
    yield "s1_little_bias", Finding((bias / sd).loc["S1"].abs().max(axis=None))
    yield "s1_hessian_too_low", Finding((mean_se / rmse).loc["S1", "filter"].max())
    for scenario in ("S2", "S3", "SP2"):
        yield f"{scenario.lower()}_filter_better", Finding(rmse_ratio.loc[scenario].max())
    yield "schnute_usable", Finding((bias / truth).loc["SP1", "filter"].abs().max())

    by_method = bias["first_biomass"].unstack().loc[["S2", "S3"]]
    ratios = by_method["least_squares"] / by_method["filter"]
    yield "comparable_bias", Finding(max(ratios, key=lambda r: abs(np.log(r)) if r > 0 else np.inf))


def biomass_errors(replications: pd.DataFrame) -> Findings:
    """Over the panels of Figures 3-5."""
    errors = replications.set_index(["scenario", "method"]).filter(like="biomass_error_")
    groups = errors.groupby(["scenario", "method"])
    skewness, bias = groups.skew(), groups.mean() / groups.sem()
    yield "s1_symmetric", Finding(skewness.loc["S1"].abs().max(axis=None))
    yield "s2_skewed", Finding(skewness.loc["S2", "least_squares"].min())
    yield "s3_skewed", Finding(skewness.loc["S3"].min(axis=None))
    for scenario in ("S2", "S3"):
        yield f"{scenario.lower()}_biased_high", Finding(bias.loc[scenario].min(axis=None))


def failures(replications: pd.DataFrame) -> Finding:
    runs = replications.query("method == 'least_squares' and scenario in ['S2', 'S3']")
    return Finding(100 * runs["failures"].mean())


if __name__ == "__main__":
    run(main)
