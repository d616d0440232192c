"""The note's Figure 1, a made-up stock, and the cod under three methods."""

from collections.abc import Mapping
from functools import partial
from itertools import cycle

import pandas as pd
from matplotlib.figure import Figure

from fishkalman.io.fits import read_fits
from fishkalman.models.result import Fit
from fishkalman.plots.assessment import TITLES
from fishkalman.plots.series import band, label_source, limits
from fishkalman.plots.style import (
    BLACK,
    GREEN,
    GREY,
    SKY,
    VERMILION,
    legend_below,
    panels,
    save_all,
)
from fishkalman.workflow.job import Job, run

METHODS = [(SKY, "--"), (BLACK, "o"), (VERMILION, "-."), (GREEN, ":")]


def main(job: Job) -> None:
    drawings = {
        "figure1": partial(figure1, pd.read_csv(job.input.example)),
        "recovery": partial(
            recovery, pd.read_csv(job.input.replications).query("replication == 1")
        ),
        "cod": partial(
            cod, pd.read_csv(job.input.methods, index_col="year"), read_fits(job.input.fits)
        ),
    }
    save_all(drawings, job.output)


def figure1(example: pd.DataFrame) -> Figure:
    figure, grid = panels(2, 2, 4.6, sharex=True, sharey=True)
    estimators = list(example.groupby("estimator", sort=False))
    for axes, (name, rows) in zip(grid.flat, [*estimators[:2], *estimators[-2:]], strict=True):
        axes.plot(rows["time"], rows["observed"], "o", color=GREY, markersize=2, label="observed")
        axes.plot(rows["time"], rows["truth"], "--", color=BLACK, label="true walk")
        band(axes, rows["time"], rows["estimate"], rows["sd"], "estimate")
        axes.set_title(str(name).capitalize())
    for axes in grid[-1]:
        axes.set_xlabel("Step")
    figure.supylabel("Position of the walk")
    label_source(figure, "A random walk seen through noise", "simulated")
    legend_below(figure, grid[-1, -1])
    return figure


def recovery(stock: pd.DataFrame) -> Figure:
    figure, row = panels(1, 3, 2.8)
    for axes, (name, title) in zip(row, TITLES.items(), strict=True):
        rows = stock[stock["quantity"] == name]
        limits(axes, rows["year"], rows["estimate"], rows["low"], rows["high"], "estimate")
        axes.plot(rows["year"], rows["truth"], "--", color=BLACK, label="truth")
        axes.set(title=title, xlabel="Year", ylim=0)
    label_source(figure, "A made-up stock with a survey and an effort fleet", "simulated")
    legend_below(figure, row[0])
    return figure


def cod(methods: pd.DataFrame, fits: Mapping[str, Fit]) -> Figure:
    doubtful = {name: f"{name}*" for name, fit in fits.items() if fit.message != "converged"}
    methods = methods.replace({"method": doubtful})
    figure, row = panels(1, 2, 3.3)
    (first, ours), *others = methods.groupby("method", sort=False)
    titles = {"stock": "Stock, all ages (millions)", "fbar": "Mean F"}
    for axes, (name, title) in zip(row, titles.items(), strict=True):
        limits(axes, ours.index, ours[name], ours[f"{name}_low"], ours[f"{name}_high"], str(first))
        for (method, rows), (colour, style) in zip(others, cycle(METHODS)):
            axes.plot(rows[name], style, color=colour, label=method)
        axes.set(title=title, xlabel="Year", ylim=0)
    warning = " (* a fit on the boundary of its parameters, or not converged)" * bool(doubtful)
    label_source(figure, f"Gudmundsson's catches of Icelandic cod{warning}", "printed")
    legend_below(figure, row[0], 3)
    return figure


if __name__ == "__main__":
    run(main)
