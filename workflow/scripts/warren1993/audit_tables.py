"""Judge each cell of Tables 1-9. The kinds of cell are those of claims.yaml."""

from collections.abc import Iterator
from dataclasses import replace
from math import nan, sqrt
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import Auditor
from fishkalman.audit.cells import cell_record
from fishkalman.audit.findings import Finding
from fishkalman.audit.ledger import as_ledger, write_ledger
from fishkalman.audit.monte_carlo import simultaneous_interval
from fishkalman.io.atomic import write_csv
from fishkalman.io.printed import Printed, numbers, read_printed, require_labels
from fishkalman.workflow.job import Job, run
from warren1993.names import ODDITY_NAMES, series_name
from warren1993.printed_lines import PrintedLines, read_lines, read_series_tables


class Cell(NamedTuple):
    kind: str
    exhibit: str
    printed: Printed
    finding: Finding
    place: dict[str, Any]


def main(job: Job) -> None:
    auditor, smoothed = Auditor(job.input.terms), read_series_tables(job.input.smoothed)
    oddities = pd.read_csv(job.input.oddities, dtype={"printed": str})
    cells: list[Cell] = []
    for name, series in job.params.series.items():
        own = oddities[oddities["series"] == name]
        cells += line_cells(name, read_lines(job.input, series), smoothed[name], own)
    cells += table9_cells(job, auditor.terms["monte_carlo"]["family_error_rate"])

    claims, records = [], []
    for kind, exhibit, printed, finding, place in sorted(cells, key=lambda cell: cell.exhibit):
        item = (
            f"{series_name(place['series'])}, {place['year']}, {place['column'].replace('_', ' ')}"
        )
        claims.append(auditor.judge_cell(kind, exhibit, item, printed, finding))
        records.append(cell_record(claims[-1], printed, finding.value, kind=kind, **place))
    write_ledger(job.output.claims, as_ledger(claims))
    write_csv(job.output.cells, pd.DataFrame(records))


def line_cells(
    name: str, lines: PrintedLines, smoothed: pd.DataFrame, oddities: pd.DataFrame
) -> Iterator[Cell]:
    table = lines.values
    for (year, column), printed in lines.cells.stack().items():
        stage, _, quantity = column.partition("_")
        related = oddities[
            (oddities["year"] == year) & oddities["column"].str.endswith(f"_{quantity}")
        ]
        detail = " ".join(map(describe, related.itertuples()))
        place = {"series": name, "year": year, "column": column}
        if stage == "filtered" or year == table.index[-1]:
            mends = related.loc[related["column"] == column, "fits"].dropna()
            kind = (
                "contradicted" if len(mends) else "filtered" if stage == "filtered" else "last_year"
            )
            finding = Finding(
                mends.iloc[0] if len(mends) else nan,
                detail if column in set(related["column"]) else "",
            )
        else:
            kind = next(
                (end for end in ("variance", "correlation") if quantity.endswith(end)), "mean"
            )
            finding = Finding(smoothed.loc[year, column] / lines.units[column], detail)
            if kind == "mean":
                finding = replace(finding, printed_sd=sqrt(table.loc[year, f"{column}_variance"]))
            place |= {
                "quantity": kind,
                "unsmoothed": lines.cells.loc[year, f"filtered_{quantity}"].value,
            }
            kind += "_at_oddity" * (kind != "correlation" and len(related) > 0)
        yield Cell(kind, lines.exhibits[column], printed, finding, place)


def describe(oddity: Any) -> str:
    mend = "" if pd.isna(oddity.fits) else f"; {oddity.fits:.{oddity.decimals}f} would fit"
    cell = f"The {oddity.column.replace('_', ' ')} {oddity.printed}"
    return f"{cell} {ODDITY_NAMES[oddity.check]}{mend}."


def table9_cells(job: Job, error_rate: float) -> Iterator[Cell]:
    ours, draws = pd.read_csv(job.input.our_table9, index_col="year"), np.load(job.input.increases)
    table = read_printed(job.input.table9, job.input.corrections, ["year"])
    require_labels(job.input.table9, table.columns, ours.columns)
    require_labels(job.input.table9, table.index, [*ours.index, "average"])
    n_tests, possible = len(draws) * (len(ours) - 1), dict(draws)

    for (year, name), printed in table.stack().items():
        place = {"series": name, "year": year, "column": "increase"}
        if year == "average":
            kind, finding = "average", Finding(numbers(table)[name].drop("average").mean())
        elif year == ours.index[0]:
            kind, finding = "first_increase", Finding(nan)
        elif name in possible and np.isnan(ours.loc[year, name]):
            kind, finding = (
                "increase",
                Finding(nan, failure="no sample gives that year's estimates"),
            )
        elif name in possible:
            found = possible[name][:, ours.index.get_loc(year)]
            low, high = simultaneous_interval(found[np.isfinite(found)], error_rate, n_tests)
            kind, finding = "increase", Finding(ours.loc[year, name], interval=(low, high))
            place |= {"low": low, "high": high}
        else:
            part = ours.loc[year, name]
            kind, finding = (
                "zinc_increase",
                Finding(part, f"The part that we can recover is {part:.1f}."),
            )
        yield Cell(kind, "table9", printed, finding, place)


if __name__ == "__main__":
    run(main)
