"""Judge the note's statements. The names are those of claims.yaml."""

import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.io.atomic import write_csv
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    scores = pd.read_csv(job.input.scores, index_col="estimator")
    exact, ours, groups = scores.iloc[0], scores.iloc[-1], scores.iloc[1:-1]
    replications = pd.concat(map(pd.read_csv, job.input.batches), ignore_index=True)
    recovery = recovered(replications)
    coverage = recovery["coverage"]
    squares = groups["rmse"] ** 2
    bias, noise = squares * groups["bias_share"], squares * (1 - groups["bias_share"])
    findings = {
        "fluctuates": Finding(exact["roughness"], controls={"state space": ours["roughness"]}),
        "wastes_information": Finding(exact["rmse"] / ours["rmse"]),
        "small_groups": Finding(noise.iloc[0] / noise.iloc[-1]),
        "large_groups": Finding(bias.iloc[-1] / bias.iloc[0]),
        "state_space_best": Finding(
            ours["rmse"] / groups["rmse"].min(),
            controls={"no model": exact["rmse"] / groups["rmse"].min()},
        ),
        "laplace": Finding(ours["kalman_gap"] * 1e6),
        "survival": Finding(coverage.filter(like="sd_abundance").iloc[-1]),
        "recruitment": Finding(coverage[["alpha", "beta"]].min()),
        "catchability": Finding(coverage.filter(like="catchability").mean()),
    }
    claims = Auditor(job.input.terms).judge_text(findings)
    write_ledger(job.output.text, as_ledger(claims))
    write_ledger(job.output.tables, as_ledger([]))
    write_csv(job.output.replications, replications)
    write_csv(job.output.recovery, recovery.assign(data="simulated"), index=True)


def recovered(rows: pd.DataFrame) -> pd.DataFrame:
    """A fit that failed, or a parameter at a bound, has no limits and counts as not covering."""
    last = rows[rows["year"] == rows["year"].max()]
    rows = pd.concat([last.assign(quantity=last["quantity"] + ", last year"), rows])
    errors = (rows["estimate"] / rows["truth"] - 1).where(rows["converged"])
    inside = rows["truth"].between(rows["low"], rows["high"])
    groups = rows.assign(error=errors, size=errors.abs(), inside=inside).groupby(
        "quantity", sort=False
    )
    return groups.agg(
        median_bias=("error", "median"),
        median_error=("size", "median"),
        coverage=("inside", "mean"),
        converged=("converged", "mean"),
    )


if __name__ == "__main__":
    run(main)
