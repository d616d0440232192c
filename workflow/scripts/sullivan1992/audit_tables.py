"""Judge Table 2, and count its verdicts under each other assumption. Table 1 cannot be judged."""

from collections.abc import Iterator
from math import nan
from typing import Any

import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.cells import cell_record
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import AGREES, Claim, as_ledger, write_ledger
from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import numbers
from fishkalman.models.catch_at_length.design import Design
from fishkalman.workflow.job import Job, run
from sullivan1992.names import VARIANT_NAMES
from sullivan1992.printed_estimates import read_errors, read_estimates, read_truth

DOUBTED, LIKELY = "beta_s f0", "alpha_s beta_s"


def main(job: Job) -> None:
    auditor, printed = Auditor(job.input.terms), read_errors(job.input)
    count = Design.from_letters(read_truth(job.input), job.params.design).n_observations
    designs = pd.read_csv(job.input.designs, index_col=["statistic", "parameters"])
    judged = {label: list(table2(auditor, printed, ours, count)) for label, ours in designs.items()}
    cells = {label: pd.DataFrame(record for _, record in rows) for label, rows in judged.items()}

    ours = designs.columns[0]
    claims = [*table1(auditor, read_estimates(job.input)), *(claim for claim, _ in judged[ours])]
    write_ledger(job.output.claims, as_ledger(claims))
    write_csv(job.output.cells, cells[ours])
    write_csv(
        job.output.sensitivity, pd.DataFrame({"label": k} | summary(v) for k, v in cells.items())
    )


def table1(auditor: Auditor, table: pd.DataFrame) -> Iterator[Claim]:
    held = numbers(table).nunique(axis=1) == 1
    for (parameter, variant), cell in table.stack().items():
        kind = "held" if held[parameter] else "truth" if variant == table.columns[0] else "estimate"
        item = f"{parameter}, {VARIANT_NAMES[variant]}"
        yield auditor.judge_cell(kind, "table1", item, cell, Finding(nan))


def table2(
    auditor: Auditor, printed: pd.Series, ours: pd.Series, count: int
) -> Iterator[tuple[Claim, dict[str, Any]]]:
    for (statistic, parameters), cell in printed.items():
        kind, signed, detail = statistic, ours.get((statistic, parameters), nan), ""
        item, value = f"standard error of {parameters}", signed
        if statistic == "correlation":
            item = f"correlation of {parameters.replace(' ', ' and ')}"
        if statistic == "correlation" and cell.corrected:
            value, detail = abs(signed), f"Ours is {'negative' if signed < 0 else 'positive'}."
        if parameters == DOUBTED:
            kind = "selectivity_correlation"
            likely = ours[statistic, LIKELY]
            detail = f"For alpha_s and beta_s, which are not listed, we get {likely:.2f}."
        claim = auditor.judge_cell(kind, "table2", item, cell, Finding(value, detail, count=count))
        place = {"kind": kind, "parameters": parameters, "text": cell.corrected or cell.text}
        yield claim, cell_record(claim, cell, value, **place, signed=signed)


def summary(cells: pd.DataFrame) -> dict[str, float]:
    errors, correlations = (cells[cells["kind"] == kind] for kind in ("se", "correlation"))
    return {
        "correlations": (correlations["verdict"] == AGREES).sum(),
        "largest_gap": (correlations["ours"] - correlations["printed"]).abs().max(),
        "errors": (errors["verdict"] == AGREES).sum(),
        "median_ratio": (errors["ours"] / errors["printed"]).median(),
    }


if __name__ == "__main__":
    run(main)
