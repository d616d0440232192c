"""The cod figures. The paper has none, so these are ours."""

from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from fishkalman.audit.plots import errors_of
from fishkalman.io.fits import read_fits
from fishkalman.models.result import Fit
from fishkalman.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    PALE,
    VERMILION,
    legend_below,
    panels,
    save_all,
)
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    cells, whole = pd.read_csv(job.input.cells), read_fits(job.input.fits)["no_trend"]
    drawings = {
        "abundance": partial(series, cells, "table2", "Stock (million fish)"),
        "fishing_mortality": partial(series, cells, "table3", "Fishing mortality (per year)"),
        "agreement": partial(agreement, cells),
        "residuals": partial(residuals, whole),
        "sensitivity": partial(sensitivity, pd.read_csv(job.input.sensitivity)),
        "likelihood": partial(likelihood, pd.read_csv(job.input.profile), whole),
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
    figure, grid = panels(2, 3, 5.0, sharey=True)
    parts = cells.groupby(["exhibit", "statistic"])
    layout = {
        ("table2", "estimate"): ("A  Table 2: stock", "N (million fish)"),
        ("table3", "estimate"): ("B  Table 3: fishing mortality", "F (per year)"),
        ("table4", "estimate"): ("C  Table 4 (guided no setting)", "F (per year)"),
        ("table2", "sd"): ("D  Table 2: SDs", "SD (million fish)"),
        ("table3", "sd"): ("E  Table 3: SDs", "SD of log F"),
    }
    *scatters, spare = grid.flat
    for axes, (part, (title, quantity)) in zip(scatters, layout.items(), strict=True):
        errors_of(axes, parts.get_group(part), title, quantity)
    spare.axis("off")
    spare.legend(*scatters[0].get_legend_handles_labels(), loc="center")
    figure.supylabel("Error, in percent of the printed value")
    return figure


def likelihood(profile: pd.DataFrame, whole: Fit) -> Figure:
    figure, (height, sigma) = panels(1, 2, 2.6, sharex=True)
    profile, estimate = profile[profile["converged"].astype(bool)], whole.parameters["estimate"]
    height.plot(profile["h1"], whole.nll - profile["nll"], "o-", color=BLUE, label="h1 held")
    height.plot(estimate["h1"], 0, "*", color=BLACK, ms=9, label="our fit, from a cold start")
    height.set(xscale="log", ylabel="Log-likelihood, less that of our fit")
    sigma.plot(profile["h1"], profile["sigma"], "o-", color=BLUE)
    sigma.plot(estimate["h1"], estimate["sigma"], "*", color=BLACK, ms=9)
    sigma.set(ylabel="sigma, the catches' relative error", ylim=(0, None))
    height.set_xticks([0.5, 1, 2, 5, 10, 20, 40])
    height.xaxis.set(major_formatter=StrMethodFormatter("{x:g}"), minor_formatter=NullFormatter())
    figure.supxlabel("h1, the SD of passing changes in log F over sigma")
    height.legend()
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
    variants = variants.assign(label=labels)
    figure, (counts, errors) = panels(1, 2, 1.2 + 0.19 * labels.nunique(), sharey=True)
    totals = variants.groupby("label", sort=False)[["differ", "cells"]].sum()
    counts.bar_label(counts.barh(totals.index, totals["differ"], 0.6, color=GREY), padding=2)
    counts.set(xlabel=f"Cells that differ, of {totals['cells'].max()}", xlim=(0, 440))
    for exhibit, label, look in (
        ("table2", "Table 2 (stock)", {"color": BLUE, "marker": "o"}),
        ("table3", "Table 3 (fishing mortality)", {"color": GREEN, "marker": "s", "mfc": "none"}),
    ):
        rows = variants[(variants["exhibit"] == exhibit) & (variants["statistic"] == "estimate")]
        errors.plot(100 * rows["median_error"], rows["label"], ls="", ms=4, label=label, **look)
    errors.set(xscale="log", xlabel="Median error of the estimates")
    errors.xaxis.set_major_formatter(StrMethodFormatter("{x:g}%"))
    errors.grid(axis="y", color=PALE, linewidth=0.5)
    counts.set_ylim(labels.nunique() - 0.5, -0.5)
    legend_below(figure, errors)
    return figure


if __name__ == "__main__":
    run(main)
