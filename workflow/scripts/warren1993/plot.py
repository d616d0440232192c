"""Figures 1-4, rebuilt from Tables 1-8, and two figures of the audit."""

from functools import partial

import pandas as pd
from matplotlib.figure import Figure

from fishkalman.audit.plots import MARKS, against_printed
from fishkalman.models.result import Z_95
from fishkalman.plots.series import band, label_source
from fishkalman.plots.style import BLACK, GREEN, GREY, PALE, legend_below, panels, save_all
from fishkalman.workflow.job import Job, run
from warren1993.names import series_name
from warren1993.printed_lines import read_lines, read_series_tables


def main(job: Job) -> None:
    tables = {
        name: read_lines(job.input, series).values for name, series in job.params.series.items()
    }
    ours, cells = read_series_tables(job.input.smoothed), pd.read_csv(job.input.cells)
    forecasts = pd.read_csv(job.input.forecasts, index_col="series")
    drawings = {
        f"figure{number}": partial(slopes, name, table, ours[name], forecasts.loc[name])
        for number, (name, table) in enumerate(tables.items(), 1)
    }
    drawings |= {"agreement": partial(agreement, cells), "table9": partial(increases, cells)}
    save_all(drawings, job.output)


def slopes(name: str, table: pd.DataFrame, ours: pd.DataFrame, forecast: pd.Series) -> Figure:
    figure, axes = panels(1, 1, 2.9)
    axes.axhline(0, color=GREY, linewidth=0.6)
    band(
        axes,
        ours.index,
        ours["smoothed_slope"],
        ours["smoothed_slope_variance"] ** 0.5,
        "our smoother",
    )
    axes.plot(table["smoothed_slope"], "o", color=BLACK, label="printed, smoothed")
    axes.plot(table["filtered_slope"], "+", color=GREY, markersize=5, label="printed, filtered")
    reach = Z_95 * forecast["slope_sd"]
    axes.errorbar(
        forecast["time"], forecast["slope"], reach, fmt="s", color=GREEN, label="our forecast"
    )
    axes.set(xlabel="Year", ylabel="Slope (ppm per cm)")
    label_source(
        figure,
        f"Slope of {series_name(name)} on length, smoothed again from the filtered columns",
        "printed",
    )
    legend_below(figure, axes)
    return figure


def agreement(cells: pd.DataFrame) -> Figure:
    figure, row = panels(1, 3, 3.3, sharex=True, sharey=True)
    for axes, quantity in zip(row, ("mean", "variance", "correlation"), strict=True):
        chosen = cells[cells["quantity"] == quantity]
        before, after = (
            ((chosen[name] - chosen["printed"]).abs() / chosen["tolerance"]).clip(lower=1e-3)
            for name in ("unsmoothed", "ours")
        )
        axes.axhspan(1e-4, 1, color=PALE, alpha=0.6, linewidth=0, label="within tolerance")
        axes.axvline(1, color=GREY, linewidth=0.6)
        for verdict, mark in MARKS.items():
            shown = chosen["verdict"] == verdict
            axes.loglog(before[shown], after[shown], linestyle="", label=verdict, **mark)
        axes.set(title=f"Smoothed {quantity}s", ylim=(6e-4, 50))
    row[0].set_ylabel("Gap to our value, in tolerances")
    row[1].set_xlabel("Gap to the filtered value, in tolerances")
    label_source(
        figure, "Tables 1-8: each smoothed cell, against ours and against no smoothing", "printed"
    )
    legend_below(figure, row[0])
    return figure


def increases(cells: pd.DataFrame) -> Figure:
    figure, row = panels(1, 2, 3.6)
    judged = cells[cells["kind"] == "increase"]
    for axes, (name, rows) in zip(row, judged.groupby("series"), strict=True):
        against_printed(axes, rows, series_name(name).capitalize(), "increase (%)")
    label_source(
        figure, "Table 9: how much worse the smoothed lines fit than least squares", "reconstructed"
    )
    legend_below(figure, row[0])
    return figure


if __name__ == "__main__":
    run(main)
