"""Gudmundsson's estimates, and ours, beside an assessment that had decades of hindsight."""

from collections.abc import Mapping
from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from fishkalman.audit.render import render
from fishkalman.io.external import in_years, read_table
from fishkalman.io.fits import read_fits
from fishkalman.io.printed import numbers, read_printed
from fishkalman.plots.series import label_source, whole_ticks
from fishkalman.plots.style import BLACK, BLUE, GREEN, legend_below, panels, save_all
from fishkalman.workflow.job import Job, run
from gudmundsson1994.tables import by_year_and_age

STYLES = {"printed": ("o", BLACK), "our refit": ("-", BLUE), "later assessment": ("s--", GREEN)}


def main(job: Job) -> None:
    fit = read_fits(job.input.fits)["no_trend"]

    def sources(state: str, exhibit: str, later: str, divisor: float) -> dict[str, pd.DataFrame]:
        ours, path = by_year_and_age(fit, state), job.input[later]
        printed = numbers(
            read_printed(job.input[exhibit], job.input.corrections, ["year", "statistic"])
        )
        table = in_years(read_table(path, ["year", *map(str, ours.columns)]), ours.index, path)
        assessed = table.set_index("year").rename(columns=int) / divisor
        return dict(
            zip(STYLES, [printed.xs("estimate", level="statistic"), ours, assessed], strict=True)
        )

    stock, fishing = (
        sources("abundance", "table2", "natage", 1000),
        sources("fishing_mortality", "table3", "fatage", 1),
    )
    totals = {
        "Stock, all ages (millions)": pd.DataFrame(
            {name: table.sum(axis=1) for name, table in stock.items()}
        ),
        "Mean F, without the youngest age": pd.DataFrame(
            {name: table.iloc[:, 1:].mean(axis=1) for name, table in fishing.items()}
        ),
    }
    save_all({"hindsight": partial(hindsight, totals)}, job.output.figures)
    render(job.input.template, job.output.report, totals=totals, ages=stock["printed"].columns)


def hindsight(totals: Mapping[str, pd.DataFrame]) -> Figure:
    figure, row = panels(1, 2, 3.0)
    for axes, (title, table) in zip(row, totals.items(), strict=True):
        for name, (style, colour) in STYLES.items():
            axes.plot(table[name], style, color=colour, label=name)
        axes.set(title=title, xlabel="Year", ylim=(0, 1.1 * table.max(axis=None)))
        whole_ticks(axes)
    label_source(figure, "Icelandic cod", "context")
    legend_below(figure, row[0])
    return figure


if __name__ == "__main__":
    run(main)
