"""Judge the paper's text and figures. The names are those of claims.yaml."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding, failure_of, log_distance
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.audit.monte_carlo import rmse_from
from fishkalman.io.fits import read_fits
from fishkalman.io.printed import numbers, read_printed, read_series
from fishkalman.models.delay_difference.estimation import fitted_index
from fishkalman.models.result import Fit
from fishkalman.statespace.profile import profile_interval
from fishkalman.workflow.job import Job, run
from kimura1996.performance import summarise

Findings = Iterator[tuple[str, Finding]]
TRUE_VALUES = ["recruitment", "catchability"]  # those that are constants


def main(job: Job) -> None:
    catch = read_series(job.input.table1, job.input.corrections, ["catch", "index"])["catch"]
    replications, auditor = pd.read_csv(job.input.replications), Auditor(job.input.terms)
    summary, keys = summarise(replications), ["scenario", "method", "statistic"]
    table2 = numbers(read_printed(job.input.table2, job.input.corrections, keys, blanks=True))
    size = int(auditor.terms.monte_carlo["batch_size"])
    findings = {
        "mean_catch": Finding(catch.mean()),
        "insensitive_to_ratio": ratio_width(pd.read_csv(job.input.ratio_profiles, index_col=0)),
        **dict(tuna_fits(read_fits(job.input.fits), read_fits(job.input.rescaled_fits))),
        **dict(parameter_estimates(summary)),
        "s1_hessian_too_low": hessian(table2, summary, size),
        "comparable_bias": bias_ratio(replications, table2),
        **dict(biomass_errors(replications, size)),
        "few_failures": failures(replications),
    }
    write_ledger(job.output.claims, as_ledger(auditor.judge_text(findings)))


def ratio_width(profiles: pd.DataFrame) -> Finding:
    decades = np.log10(profiles.index.to_numpy())
    widths = profiles.apply(lambda profile: np.ptp(profile_interval(decades, profile.to_numpy())))
    detail = f"For the tuna it is {widths['tuna']:.1f}. Widths stop at the ends of the grid."
    return Finding(
        widths.drop("tuna").median(), detail, alternatives={"for the tuna": widths["tuna"]}
    )


def tuna_fits(fits: Mapping[str, Fit], rescaled: Mapping[str, Fit]) -> Findings:
    """Each statement is about one fit, and the other fit is its control."""
    squares = fits["least_squares"]
    measures = {
        "d1_traces_index": ("D1", lambda f: log_distance(fitted_index(f), f.residuals["observed"])),
        "d1_unlike_least_squares": (
            "D1",
            lambda f: log_distance(f.states["biomass"], squares.states["biomass"]),
        ),
        "d2_like_least_squares": (
            "D2",
            lambda f: log_distance(
                *(fitted_index(g) / g.residuals["observed"] for g in (f, squares))
            ),
        ),
    }
    for claim, (name, measure) in measures.items():
        other = fits["D2" if name == "D1" else "D1"]
        alternatives = {
            f"with the index divided by {label.split()[-1]}": measure(fit)
            for label, fit in rescaled.items()
            if label.startswith(name) and fit.converged
        }
        yield (
            claim,
            Finding(
                measure(fits[name]),
                failure=failure_of(fits[name], squares),
                controls={"the other variances": measure(other)},
                alternatives=alternatives,
            ),
        )


def parameter_estimates(summary: pd.DataFrame) -> Findings:
    mean, truth, sd, rmse = (
        summary.xs(name, level="statistic") for name in ("mean", "true_mean", "sd", "rmse")
    )

    def filter_over_squares(table: pd.DataFrame) -> pd.DataFrame:
        return table.xs("filter", level="method") / table.xs("least_squares", level="method")

    def beside(by_scenario: pd.Series, name: str, neighbour: str) -> Finding:
        return Finding(
            by_scenario[name], controls={"a neighbouring scenario": by_scenario[neighbour]}
        )

    ratio, bias = filter_over_squares(rmse), mean - truth
    yield "s1_methods_similar", beside(np.log(ratio).abs().max(axis=1), "S1", "S3")
    largest_bias = (bias / truth).abs().max(axis=1)
    yield "s1_little_bias", beside(largest_bias.groupby("scenario").max(), "S1", "S3")
    for scenario in ("S2", "S3", "SP2"):
        yield f"{scenario.lower()}_filter_better", beside(ratio.max(axis=1), scenario, "S1")
    yield "s2_larger_variances", beside(filter_over_squares(sd).max(axis=1), "S2", "S1")
    yield "schnute_usable", beside(largest_bias.xs("filter", level="method"), "SP1", "S2")


def hessian(table2: pd.DataFrame, summary: pd.DataFrame, size: int) -> Finding:
    """From the paper's own table, with each RMSE as its mean and SD imply."""
    printed, ours = (
        table.sort_index().loc["S1", "filter"][TRUE_VALUES] for table in (table2, summary)
    )
    biases = printed.loc["mean"] - ours.loc["true_mean"]
    implied = [rmse_from(biases[name], printed.loc["sd", name], size) for name in TRUE_VALUES]
    simulated = {"in our larger study": (ours.loc["mean_se"] / ours.loc["rmse"]).min()}
    return Finding((printed.loc["mean_se"] / implied).min(), alternatives=simulated)


def bias_ratio(replications: pd.DataFrame, table2: pd.DataFrame) -> Finding:
    def furthest(biases: pd.Series) -> float:
        by_method = biases.unstack().loc[["S2", "S3"]]
        ratios = by_method["least_squares"] / by_method["filter"]
        return max(ratios, key=lambda r: abs(np.log(r)) if r > 0 else np.inf)

    runs = replications.set_index(["scenario", "method"])
    errors = (runs["first_biomass"] - runs["first_biomass_true"]).groupby(["scenario", "method"])
    means = table2["first_biomass"].xs("mean", level="statistic")
    printed = means.sub(means.xs("true", level="method"), level="scenario")
    return Finding(
        furthest(errors.mean()), alternatives={"by the paper's own Table 2": furthest(printed)}
    )


def biomass_errors(replications: pd.DataFrame, size: int) -> Findings:
    """Over the panels of Figures 3-5."""
    errors = replications.set_index(["scenario", "method"]).filter(like="biomass_error_")
    groups = errors.groupby(["scenario", "method"])
    skewness, bias = groups.skew(), groups.mean() / groups.sem()
    first = replications[replications["scenario"] == "S1"]
    studies = first.groupby([(first["replication"] - 1) // size, "method"])[errors.columns]
    small = {
        "in a typical study of the paper's size": studies.skew()
        .abs()
        .groupby(level=0)
        .max()
        .max(axis=1)
        .median()
    }
    yield "s1_symmetric", Finding(skewness.loc["S1"].abs().max(axis=None), alternatives=small)

    def least(table: pd.DataFrame, rows: str | tuple[str, str]) -> Finding:
        control = {"a neighbouring scenario": table.loc["S1"].min(axis=None)}
        return Finding(table.loc[rows].to_numpy().min(), controls=control)

    yield "s2_skewed", least(skewness, ("S2", "least_squares"))
    yield "s3_skewed", least(skewness, "S3")
    for scenario in ("S2", "S3"):
        yield f"{scenario.lower()}_biased_high", least(bias, scenario)


def failures(replications: pd.DataFrame) -> Finding:
    runs = replications.query("method == 'least_squares' and scenario in ['S2', 'S3']")
    return Finding(100 * runs["failures"].mean())


if __name__ == "__main__":
    run(main)
