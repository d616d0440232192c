"""Judge the paper's text. The names are those of claims.yaml."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.audit.monte_carlo import draw_batches
from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import Printed, numbers
from fishkalman.workflow.job import Job, run
from sullivan1992.printed_estimates import read_errors, read_estimates

Findings = Iterator[tuple[str, Finding]]
RECRUITS, QUARTERS, RESAMPLES = ["R4", "R8"], 4, 2000


def main(job: Job) -> None:
    auditor, table = Auditor(job.input.terms), numbers(read_estimates(job.input))
    entries = auditor.terms["claims"].items()
    cited = {name: Printed(entry["printed"]).value for name, entry in entries if "printed" in entry}
    errors = read_errors(job.input)["se"].map(lambda cell: cell.value)
    ours = pd.read_csv(job.input.our_table2, index_col=["statistic", "parameters"])["value"]
    replications = pd.concat(map(pd.read_csv, job.input.batches), ignore_index=True)
    findings = {
        "recruit_correlation": Finding(ours["correlation", "alpha_r beta_r"]),
        **dict(recruits(table, cited)),
        **dict(growth(table, errors, cited)),
        **dict(columns_compared(table)),
        **dict(recruitment_errors(replications, job.params.seed)),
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
    yield "consistent_in_table", Finding((estimates.max(axis=1) / estimates.min(axis=1)).max())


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

    first_year = fishing.loc[[f"f{time}" for time in range(QUARTERS)]].mean()
    state = table.columns.str.startswith("state")
    yield "state_lower_at_first", Finding(first_year[state].mean() / first_year[~state].mean())

    pairs = table.loc["N0"].groupby(lambda variant: variant.removesuffix("_survey"))
    yield "survey_matters", Finding((pairs.max() / pairs.min()).max())
    squares, full = table.loc["SSE"], table.columns.str.startswith("full")
    yield "full_has_least_sse", Finding(squares[full].max() / squares[~full].min())


def recruitment_errors(replications: pd.DataFrame, seed: int) -> Findings:
    rows = replications[replications["parameter"].isin(RECRUITS)]
    rows = rows.assign(error=(rows["estimate"] / rows["truth"] - 1).abs())
    errors = rows.pivot(index="replication", columns=["variant", "parameter"], values="error")
    resampled = draw_batches(len(errors), len(errors), RESAMPLES, seed)
    for likelihood in ("full", "state"):
        for survey in ("_survey", ""):
            ours, squares = (
                errors[name + survey].to_numpy() for name in (likelihood, "observation")
            )
            ratios = np.median(ours[resampled], (1, 2)) / np.median(squares[resampled], (1, 2))
            low, high = np.quantile(ratios, [0.025, 0.975])
            detail = f"Its 95% bootstrap limits are {low:.2f} and {high:.2f}."
            yield (
                f"{likelihood}{survey}_better",
                Finding(np.median(ours) / np.median(squares), detail),
            )


if __name__ == "__main__":
    run(main)
