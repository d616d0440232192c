"""The cod figures. The paper has none, so these are ours."""

from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, PercentFormatter

from fishkalman.audit.plots import against_printed
from fishkalman.io.fits import read_fits
from fishkalman.models.result import Fit
from fishkalman.plots.style import (
    BLACK,
    BLUE,
    GREY,
    PALE,
    VERMILION,
    legend_below,
    panels,
    save_all,
)
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    cells = pd.read_csv(job.input.cells)
    drawings = {
        "abundance": partial(series, cells, "table2", "Stock (million fish)"),
        "fishing_mortality": partial(series, cells, "table3", "Fishing mortality (per year)"),
        "agreement": partial(agreement, cells),
        "residuals": partial(residuals, read_fits(job.input.fits)["no_trend"]),
        "sensitivity": partial(sensitivity, pd.read_csv(job.input.sensitivity)),
    }
    save_all(drawings, job.output)


def series(cells: pd.DataFrame, exhibit: str, label: str) -> Figure:
    def with_limits(table: pd.DataFrame) -> tuple[pd.Series, pd.Series, pd.Series]:
        estimate, sd = table["estimate"], table["sd"]
        if exhibit == "table3":
            return estimate, estimate * np.exp(-sd), estimate * np.exp(sd)
        return estimate, estimate - sd, estimate + sd

    figure, grid = panels(2, 4, 3.9, sharey=exhibit == "table3")
    *by_age, spare = grid.flat
    for axes, (age, rows) in zip(
        by_age, cells[cells["exhibit"] == exhibit].groupby("age"), strict=True
    ):
        table = rows.pivot(index="year", columns="statistic", values=["ours", "printed"])
        ours, low, high = with_limits(table["ours"])
        band = axes.fill_between(table.index, low, high, color=BLUE, alpha=0.25, linewidth=0)
        (line,) = axes.plot(ours, color=BLUE)
        printed, low, high = with_limits(table["printed"])
        bars = [printed - low, high - printed]
        points = axes.errorbar(table.index, printed, bars, fmt="o", ms=2, color=BLACK, lw=0.6)
        axes.set(title=f"Age {age}", xticks=table.index[3::5])
    for axes in by_age:
        axes.set_ylim(bottom=0)
    spare.axis("off")
    spare.legend(
        [(band, line), points], ["ours ± 1 SD\n(calibrated)", "printed ± 1 SD"], loc="center"
    )
    figure.supxlabel("Year")
    figure.supylabel(label)
    return figure


def agreement(cells: pd.DataFrame) -> Figure:
    figure, grid = panels(2, 3, 5.4)
    parts = cells.groupby(["exhibit", "statistic"])
    layout = {
        ("table2", "estimate"): ("A  Table 2 (calibrated)", "N (million fish)"),
        ("table3", "estimate"): ("B  Table 3 (calibrated)", "F (per year)"),
        ("table4", "estimate"): ("C  Table 4", "F (per year)"),
        ("table2", "sd"): ("D  Table 2 (calibrated)", "SD (million fish)"),
        ("table3", "sd"): ("E  Table 3 (calibrated)", "SD of log F"),
    }
    *scatters, gaps = grid.flat
    for axes, (part, (title, quantity)) in zip(scatters, layout.items(), strict=True):
        against_printed(axes, parts.get_group(part), title, quantity)

    estimates = cells[cells["statistic"] == "estimate"]
    standardized = estimates.eval("(ours - printed) / tolerance").dropna()  # one printed SD
    reach = max(1.2, standardized.abs().max())
    gaps.hist(standardized, np.linspace(-reach, reach, 25), color=BLUE)
    gaps.vlines([-1, 1], 0, 1, GREY, "dashed", transform=gaps.get_xaxis_transform(), linewidth=0.6)
    gaps.set(title="F  The cells of A to C", xlabel="Ours less printed (printed SDs)")
    gaps.set(ylabel="Cells", box_aspect=1)
    legend_below(figure, scatters[0])
    return figure


def residuals(fit: Fit) -> Figure:
    figure, axes = panels(1, 1, 3.2)
    area = 90  # of a residual of one, in square points
    for label, rows, look in (
        ("catch above prediction", fit.residuals.query("residual >= 0"), {"color": BLUE}),
        ("below", fit.residuals.query("residual < 0"), {"color": "none", "ec": VERMILION}),
    ):
        axes.scatter(rows["year"], rows["age"], area * rows["residual"].abs(), **look)
        axes.scatter([], [], area / 2, label=label, **look)
    for size in (1, 2):
        axes.scatter([], [], area * size, color=PALE, label=f"{size} SD")
    axes.set(xlabel="Year", ylabel="Age (years)", xticks=fit.residuals["year"].unique())
    axes.set_title("Standardized errors of the catches predicted one year ahead")
    axes.margins(0.05, 0.1)
    legend_below(figure, axes)
    return figure


def sensitivity(variants: pd.DataFrame) -> Figure:
    labels = variants["label"].where(variants["converged"], variants["label"] + " (failed)")
    figure, grid = panels(1, 3, 1.1 + 0.17 * labels.nunique(), sharey=True)
    measures = {
        "within_sd": f"Cells within one SD (of {variants['cells'].max()})",
        "median_error": "Median error",
        "largest_error": "Largest error",
    }
    for axes, (measure, name) in zip(grid, measures.items(), strict=True):
        for exhibit, label, look in (
            ("table2", "Table 2 (stock)", {"color": BLUE, "marker": "o"}),
            ("table3", "Table 3 (fishing mortality)", {"color": VERMILION, "marker": "x"}),
        ):
            rows = variants["exhibit"] == exhibit
            values = variants[measure].where(variants["converged"])[rows]
            axes.plot(values, labels[rows], linestyle="", markersize=4, label=label, **look)
        axes.set_xlabel(name)
        axes.grid(axis="y", color=PALE, linewidth=0.5)
        axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    for axes in grid[1:]:
        axes.set_xlim(left=0)
        axes.xaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    grid[0].set_ylim(labels.nunique() - 0.5, -0.5)
    legend_below(figure, grid[0])
    return figure


if __name__ == "__main__":
    run(main)
