"""Judge each cell of Tables 2-4, and score the fits that undo a recovered setting."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from math import nan

import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.cells import cell_record
from fishkalman.audit.findings import Finding, failure_of
from fishkalman.audit.ledger import DIFFERS, Claim, as_ledger, write_ledger
from fishkalman.io.atomic import write_csv
from fishkalman.io.fits import read_fits
from fishkalman.io.printed import numbers, read_printed, require_labels
from fishkalman.models.result import Fit
from fishkalman.workflow.job import Job, run
from gudmundsson1994.controls import Controls, naive_answers
from gudmundsson1994.tables import (
    FIRST_OF_TABLE_4,
    last_years,
    part,
    read_catch,
    read_smoothed,
    smoothed_tables,
)

Tables = Mapping[str, pd.DataFrame]  # by exhibit; indexed by year and statistic, ages across
Judged = Iterator[tuple[Claim, dict[str, object]]]
QUANTITIES = {
    ("table2", "estimate"): "N",
    ("table2", "sd"): "SD of N",
    ("table3", "estimate"): "F",
    ("table3", "sd"): "SD of log F",
    ("table4", "estimate"): "F",
}


def main(job: Job) -> None:
    fits, printed = read_fits(job.input.fits), read_smoothed(job)
    printed["table4"] = as_estimates(
        read_printed(job.input.table4, job.input.corrections, ["year"])
    )
    ours = smoothed_tables(fits["no_trend"])
    shorter = last_years(fit for name, fit in fits.items() if name.startswith("until_"))
    ours["table4"] = as_estimates(shorter.loc[FIRST_OF_TABLE_4:])
    for exhibit, table in printed.items():
        for found, wanted in zip(table.axes, ours[exhibit].axes, strict=True):
            require_labels(job.input[exhibit], found.tolist(), wanted.tolist())
    printed = {exhibit: table.reindex_like(ours[exhibit]) for exhibit, table in printed.items()}
    values = {exhibit: numbers(table) for exhibit, table in printed.items()}
    controls = naive_answers(read_catch(job), job.params.natural_mortality, values)
    audit = Audit(Auditor(job.input.terms), printed, values, controls)

    judged = [
        *audit.smoothed(fits["no_trend"]),
        *audit.retrospective(fits, read_fits(job.input.held_fits)),
    ]
    cells = pd.DataFrame(cell for _, cell in judged)
    write_ledger(job.output.claims, as_ledger(claim for claim, _ in judged))
    write_csv(job.output.cells, cells)
    write_csv(job.output.agreement, scores(cells))
    variants = [
        scores(pd.DataFrame(cell for _, cell in audit.smoothed(fit))).assign(
            label=label,
            converged=fit.converged,
            message=fit.message,
            sigma=fit.parameters.loc["sigma", "estimate"],
        )
        for label, fit in read_fits(job.input.variant_fits).items()
    ]
    write_csv(job.output.sensitivity, pd.concat(variants))


@dataclass(frozen=True)
class Audit:
    auditor: Auditor
    printed: Tables
    values: Tables  # the same, as numbers
    controls: Mapping[tuple[str, str], Controls]

    def smoothed(self, fit: Fit) -> Judged:
        for exhibit, table in smoothed_tables(fit).items():
            sds = dict(part(self.values[exhibit], "sd").iterrows())
            for (year, statistic, age), value in table.stack().items():
                kind = "abundance" if exhibit == "table2" else "mortality"
                place = exhibit, statistic, year, age
                yield self._cell("sd" if statistic == "sd" else kind, place, value, sds[year], fit)

    def retrospective(self, fits: Mapping[str, Fit], held: Mapping[str, Fit]) -> Judged:
        sds = part(self.values["table3"], "sd").iloc[-1]
        for year in part(self.values["table4"], "estimate").index:
            name = f"until_{year}"
            kind = "retrospective" if name in held else "retrospective_last_year"
            for age, value in last_years([fits[name]]).iloc[0].items():
                cause = flatness(fits[name], held[name], age) if name in held else ""
                yield self._cell(
                    kind, ("table4", "estimate", year, age), value, sds, fits[name], cause
                )

    def _cell(
        self,
        kind: str,
        place: tuple[str, str, int, int],
        value: float,
        sds: pd.Series,
        fit: Fit,
        cause: str = "",
    ) -> tuple[Claim, dict[str, object]]:
        exhibit, statistic, year, age = place
        naive = self.controls[exhibit, statistic]
        finding = Finding(
            value,
            printed_sd=sds[age],
            failure=failure_of(fit),
            cause=cause,
            controls={name: table.at[year, age] for name, table in naive.items()},
        )
        cell = self.printed[exhibit].at[(year, statistic), age]
        item = f"{QUANTITIES[exhibit, statistic]}, {year}, age {age}"
        claim = self.auditor.judge_cell(kind, exhibit, item, cell, finding)
        ours = nan if finding.failure else value
        return claim, cell_record(claim, cell, ours, statistic=statistic, year=year, age=age)


def flatness(free: Fit, held: Fit, age: int) -> str:
    if not held.converged:
        return ""
    return (
        "The likelihood is flat, so this depends on where the search stopped. With h1 to h4 held "
        f"at the values printed for 1977-84, it is {last_years([held]).iloc[0][age]:.3f}, and the "
        f"log-likelihood is only {held.nll - free.nll:.2f} lower."
    )


def scores(cells: pd.DataFrame) -> pd.DataFrame:
    """Errors are relative to the printed values."""
    errors = cells.assign(
        error=(cells["ours"] / cells["printed"] - 1).abs(),
        control_error=(pd.to_numeric(cells["control"]) / cells["printed"] - 1).abs(),
        differs=cells["verdict"] == DIFFERS,
    )
    return errors.groupby(["exhibit", "statistic"], as_index=False).agg(
        cells=("differs", "size"),
        differ=("differs", "sum"),
        median_error=("error", "median"),
        largest_error=("error", "max"),
        control_error=("control_error", "median"),
    )


def as_estimates(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(statistic="estimate").set_index("statistic", append=True)


if __name__ == "__main__":
    run(main)
