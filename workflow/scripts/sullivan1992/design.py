"""Table 2 from the design alone, under our assumptions and under others."""

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.io.atomic import write_csv
from fishkalman.models.catch_at_length.design import Design
from fishkalman.workflow.job import Job, run
from sullivan1992.printed_estimates import read_truth

OURS, QUARTERS = "As assumed", 4


def main(job: Job) -> None:
    truth, tables, catches = read_truth(job.input), {}, {}
    for variant in [{"label": OURS, "changes": {}}, *job.params.variants]:
        label = variant["label"]
        require(label not in tables, f"config: sullivan1992.sensitivity: {label!r} is used twice")
        design = Design.from_letters(truth, job.params.design | variant["changes"])
        tables[label] = errors_and_correlations(design.covariance())
        quarterly = design.expected().catch.sum(axis=1)
        catches[label] = quarterly.groupby(quarterly.index // QUARTERS).sum()

    write_csv(job.output.table2, tables[OURS].rename("value").reset_index())
    write_csv(job.output.designs, pd.DataFrame(tables), index=True)
    write_csv(job.output.catches, pd.DataFrame(catches).T.rename_axis("label"), index=True)


def errors_and_correlations(covariance: pd.DataFrame) -> pd.Series:
    """Indexed as the printed table is, with each pair in both orders. NaN if undetermined."""
    variances = pd.Series(np.diag(covariance), covariance.index)
    errors = variances.where(variances > 0) ** 0.5
    names = [f"{first} {second}" for first in errors.index for second in errors.index]
    pairs = covariance.to_numpy() / np.outer(errors, errors)
    parts = {"se": errors, "correlation": pd.Series(pairs.ravel(), names)}
    return pd.concat(parts, names=["statistic", "parameters"])


if __name__ == "__main__":
    run(main)
