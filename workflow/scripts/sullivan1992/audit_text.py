"""Judge the paper's text. The names are those of claims.yaml."""

from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import Printed, numbers
from fishkalman.report.tables import number
from fishkalman.workflow.job import Job, run
from sullivan1992.printed_estimates import COLUMNS, ESTIMATED, read_errors, read_estimates

Findings = Iterator[tuple[str, Finding]]
RECRUITS, QUARTERS = ["R4", "R8"], 4
LISTED_FROM = 0.4  # the size of correlation from which Table 2 lists a pair


def main(job: Job) -> None:
    auditor, table = Auditor(job.input.terms), numbers(read_estimates(job.input))
    entries = auditor.terms.claims.items()
    cited = {name: Printed(entry.printed).value for name, entry in entries if entry.printed}
    errors = read_errors(job.input)["se"].map(lambda cell: cell.value)
    ours = pd.read_csv(job.input.our_table2, index_col=["statistic", "parameters"])["value"]
    replications = pd.concat(map(pd.read_csv, job.input.batches), ignore_index=True)
    findings = {
        "recruit_correlation": Finding(
            ours["correlation", "alpha_r beta_r"], controls={"a perfect one": -1}
        ),
        "few_correlations": Finding(large_correlations(ours)),
        **dict(recruits(table, cited)),
        **dict(growth(table, errors, cited)),
        **dict(columns_compared(table)),
        "selectivity_sensitive": selectivity_gap(table, int(cited["classes"])),
        **dict(recruitment_errors(replications)),
    }
    write_ledger(job.output.claims, as_ledger(auditor.judge_text(findings)))
    write_csv(job.output.replications, replications.assign(data="simulated"))


def recruits(table: pd.DataFrame, cited: Mapping[str, float]) -> Findings:
    lengths = table.loc["alpha_r"] * table.loc["beta_r"]
    for variant, length in lengths.items():
        yield f"{variant}_mean_length", Finding(length)

    squares = table.columns.str.startswith("observation")
    off = (lengths - lengths.clip(cited["shortest_recruits"], cited["longest_recruits"])).abs()
    yield "better_lengths", Finding(off[~squares].max() / off[squares].min())
    estimates = table.loc[RECRUITS, ~squares]

    def spread(columns: pd.DataFrame) -> float:
        return (columns.max(axis=1) / columns.min(axis=1)).max()

    others = {"without the full model that has no survey": spread(estimates.drop(columns="full"))}
    yield "consistent_in_table", Finding(spread(estimates), alternatives=others)


def growth(table: pd.DataFrame, errors: pd.Series, cited: Mapping[str, float]) -> Findings:
    rates = np.array([cited["male_k"], cited["female_k"]]) / QUARTERS
    yield "quarterly_k", Finding(rates.mean())
    others = {"k": rates, "Linf": [cited["male_linf"], cited["female_linf"]]}
    distances = [
        np.abs(np.append(table.loc[name], values) - table.loc[name].iloc[0]).max() / errors[name]
        for name, values in others.items()
    ]
    yield "growth_alike", Finding(max(distances) / np.sqrt(2))


def columns_compared(table: pd.DataFrame) -> Findings:
    fishing, peaks = table.filter(regex=r"^f\d", axis=0), ["f4", "f8"]
    ratios = fishing.loc[peaks].mean() / fishing.drop(peaks).mean()
    yield "first_quarters_fished_hardest", Finding(ratios.min())

    yield "fishing_alike", Finding(np.log(fishing).corr().min(axis=None))
    spreads = table.loc["beta"]
    widest = spreads["observation_survey"] / spreads.drop("observation_survey").max()
    yield "wider_dispersion", Finding(widest)

    first_year = fishing.loc[[f"f{time}" for time in range(QUARTERS)]].mean()
    state = table.columns.str.startswith("state")
    yield "state_lower_at_first", Finding(first_year[state].mean() / first_year[~state].mean())

    pairs = table.loc["N0"].groupby(lambda variant: variant.removesuffix("_survey"))
    yield "survey_matters", Finding((pairs.max() / pairs.min()).max())
    squares, full = table.loc["SSE"], table.columns.str.startswith("full")
    yield "full_has_least_sse", Finding(squares[full].max() / squares[~full].min())


def large_correlations(ours: pd.Series) -> int:
    pairs = [f"{first} {second}" for first, second in combinations(ESTIMATED, 2)]
    return int((ours["correlation"][pairs].abs() > LISTED_FROM).sum())


def selectivity_gap(table: pd.DataFrame, n_classes: int) -> Finding:
    """Over class numbers, as the paper defines the curve."""
    classes = np.arange(1, n_classes + 1)[:, None]
    curves = classes ** table.loc["alpha_s"].to_numpy() * np.exp(
        -classes * table.loc["beta_s"].to_numpy()
    )
    return Finding(np.ptp(curves / curves.max(axis=0), axis=1).max())


def recruitment_errors(replications: pd.DataFrame) -> Findings:
    rows = replications[replications["parameter"].isin(RECRUITS) & replications["converged"]]
    errors = (rows["estimate"] / rows["truth"] - 1).abs()
    medians = errors.groupby([rows["catches"], rows["variant"]]).median().unstack()
    medians = medians.reindex(index=["exact", "sampled"], columns=COLUMNS)
    for likelihood in ("full", "state"):
        for survey in ("_survey", ""):
            exact, sampled = medians[likelihood + survey] / medians["observation" + survey]
            detail = f"With sampling error in the catches it is {number(sampled, '.2f')}."
            yield f"{likelihood}{survey}_better", Finding(exact, detail)


if __name__ == "__main__":
    run(main)
