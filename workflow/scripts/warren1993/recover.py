"""Recover W, smooth the filtered columns of Tables 1-8, and find the cells that cannot be right."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from fishkalman.io.atomic import write_csv
from fishkalman.models.regression.settings import sds_and_correlation
from fishkalman.statespace.symbolic import Array
from fishkalman.workflow.job import Job, run
from warren1993.oddities import blame, find_oddities
from warren1993.printed_lines import PrintedLines, read_lines
from warren1993.published import (
    pivot,
    recover_steps,
    smooth_leaving_out,
    swings,
)

ODDITY = ["series", "exhibit", "year", "column", "check", "printed", "fits", "decimals"]


def main(job: Job) -> None:
    smoothed, mended, steps, oddities = {}, {}, {}, []
    for name, series in job.params.series.items():
        lines = read_lines(job.input, series)
        table = lines.values
        smoothed[name] = smooth_leaving_out(table)
        for exhibit in (series["means"], series["variances"]):
            columns = [column for column in smoothed[name] if lines.exhibits[column] == exhibit]
            write_csv(
                job.output[exhibit], smoothed[name][columns] / lines.units[columns], index=True
            )

        matrix = recover_steps(table, table.index)
        spread = dict(
            zip(
                ["intercept_step_sd", "slope_step_sd", "step_correlation"],
                sds_and_correlation(matrix),
                strict=True,
            )
        )
        steps[name] = spread | {"pivot": pivot(table)[0] if swings(table) else None}

        mended[name] = table.copy()
        for record in blamed_cells(lines, matrix):
            oddities.append({"series": name} | record)
            if pd.notna(record["fits"]):
                column = record["column"]
                mended[name].loc[record["year"], column] = record["fits"] * lines.units[column]

    write_csv(job.output.smoothed, pd.concat(smoothed, names=["series"]), index=True)
    write_csv(job.output.mended, pd.concat(mended, names=["series"]), index=True)
    write_csv(job.output.steps, pd.DataFrame(steps).T.rename_axis("series"), index=True)
    write_csv(job.output.oddities, pd.DataFrame(oddities, columns=ODDITY))


def blamed_cells(lines: PrintedLines, steps: Array) -> Iterator[dict[str, Any]]:
    """In the printed units. Where no one suspect can be blamed, all of them."""
    for oddity in find_oddities(lines.values, lines.rounding):
        culprit = blame(lines.values, oddity, steps)
        for column in [culprit] if culprit else oddity.suspects:
            cell = lines.cells.loc[oddity.year, column]
            place = {"exhibit": lines.exhibits[column], "year": oddity.year, "column": column}
            fits = oddity.suspects[column] / lines.units[column]
            yield place | {
                "check": oddity.check,
                "printed": cell.text,
                "fits": fits,
                "decimals": cell.decimals,
            }


if __name__ == "__main__":
    run(main)
