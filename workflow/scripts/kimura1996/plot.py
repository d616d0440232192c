"""Figures 1-5, rebuilt from the paper's text and captions, and two figures of the audit."""

from collections.abc import Mapping
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishkalman.audit.plots import MARKS
from fishkalman.io.fits import read_fits
from fishkalman.models.delay_difference.estimation import fitted_index
from fishkalman.models.result import Fit
from fishkalman.plots.style import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    PALE,
    SKY,
    VERMILION,
    legend_below,
    panels,
    save_all,
)
from fishkalman.statespace.profile import DROP_95
from fishkalman.workflow.job import Job, run
from kimura1996.names import METHOD_NAMES, PARAMETER_NAMES, STATISTIC_NAMES

METHOD_COLOURS = {"filter": BLUE, "least_squares": GREEN}


def main(job: Job) -> None:
    replications = pd.read_csv(job.input.replications)
    drawings = {
        "figure1": partial(profiles, pd.read_csv(job.input.ratio_profiles, index_col="ratio")),
        "figure2": partial(tuna_fits, read_fits(job.input.fits)),
        "figure3": partial(errors, replications, "S1", "measurement error"),
        "figure4": partial(errors, replications, "S2", "process error"),
        "figure5": partial(errors, replications, "S3", "measurement and process error"),
        "agreement": partial(agreement, pd.read_csv(job.input.cells)),
        "rmse": partial(rmse_ratios, pd.read_csv(job.input.rmse)),
    }
    save_all(drawings, job.output)


def profiles(table: pd.DataFrame) -> Figure:
    figure, (tuna, simulated) = panels(1, 2, 3.0, sharey=True)
    relative = table - table.max()
    stocks = relative.drop(columns="tuna")
    tuna.semilogx(relative["tuna"], color=BLUE)
    first, *_ = simulated.semilogx(stocks, color=SKY, linewidth=0.6)
    first.set_label("a simulated stock")
    simulated.semilogx(stocks.median(axis=1), color=BLACK, label="their median")
    scenario = stocks.columns[0].split()[1]
    titles = "A  Yellowfin tuna", f"B  Simulated stocks, scenario {scenario}"
    for axes, title in zip((tuna, simulated), titles, strict=True):
        axes.axhline(-DROP_95, color=GREY, linestyle="--", linewidth=0.8, label="95% limit")
        axes.set(title=title, xlabel="Process over measurement variance, r")
    tuna.set_ylabel("Log-likelihood less its maximum")
    legend_below(figure, simulated)
    return figure


def tuna_fits(fits: Mapping[str, Fit]) -> Figure:
    figure, grid = panels(2, 2, 4.8, sharex=True, sharey="row")
    squares = fits["least_squares"]
    years = squares.states["year"]
    dashed = {"color": METHOD_COLOURS["least_squares"], "linestyle": "--"}
    titles = {"D1": "A  D1: mostly process error", "D2": "B  D2: mostly measurement error"}
    for (index, biomass), (name, title) in zip(grid.T, titles.items(), strict=True):
        fit = fits[name]
        index.plot(years, fitted_index(fit), color=BLUE, label="Kalman filter")
        index.plot(years, fitted_index(squares), label="least squares", **dashed)
        index.plot(years, fit.residuals["observed"], "o", color=BLACK, label="observed index")
        biomass.plot(years, fit.states["biomass"], color=BLUE)
        biomass.plot(years, squares.states["biomass"], **dashed)
        index.set_title(title)
        biomass.set_xlabel("Year")
    grid[0, 0].set(ylabel="Relative abundance (rescaled index)", ylim=(0, None))
    grid[1, 0].set(ylabel="Biomass (million pounds)", ylim=(0, None))
    legend_below(figure, grid[0, 0])
    return figure


def errors(replications: pd.DataFrame, scenario: str, description: str) -> Figure:
    runs = replications[replications["scenario"] == scenario].set_index("method")
    table = runs.filter(like="biomass_error_")
    figure, grid = panels(2, table.shape[1], 4.0, sharex=True, sharey=True, squeeze=False)
    # A few estimates are so large that showing them would hide the rest.
    edges = np.linspace(table.min(axis=None), np.quantile(table, 0.99), 41)
    for row, (method, colour) in zip(grid, METHOD_COLOURS.items(), strict=True):
        for axes, (column, values) in zip(row, table.loc[method].items(), strict=True):
            percent = 100 * np.histogram(values, edges)[0] / len(values)
            axes.stairs(percent, edges, fill=True, color=colour)
            axes.axvline(0, color=BLACK, linewidth=0.6)
            axes.set_title(f"{METHOD_NAMES[method]}, year {column.rpartition('_')[2]}")
            facts = f"mean {values.mean():.0f}\n{(values > edges[-1]).mean():.1%} off scale"
            axes.text(0.98, 0.95, facts, transform=axes.transAxes, ha="right", va="top", size=7)
    figure.suptitle(f"Simulated stocks, scenario {scenario}: {description}")
    figure.supxlabel("Estimated less true biomass (million pounds)")
    figure.supylabel("Replications (%)")
    return figure


def agreement(cells: pd.DataFrame) -> Figure:
    cells = cells.assign(
        row=cells["scenario"]
        + ", "
        + cells["method"].map(METHOD_NAMES)
        + ", "
        + cells["statistic"].map(STATISTIC_NAMES)
    )
    places = {row: place for place, row in enumerate(cells["row"].unique())}
    figure, grid = panels(1, 3, 6.4, sharex=True, sharey=True)
    for axes, (parameter, name) in zip(grid, PARAMETER_NAMES.items(), strict=True):
        part = cells[cells["parameter"] == parameter]
        relative = part[["low", "high", "printed"]].div(part["ours"], axis=0)
        y = part["row"].map(places)
        axes.hlines(y, relative["low"], relative["high"], PALE, lw=5, label="Monte Carlo range")
        axes.axvline(1, color=GREY, linewidth=0.6)
        for verdict, mark in MARKS.items():
            chosen = part["verdict"] == verdict
            axes.plot(relative["printed"][chosen], y[chosen], ls="", label=verdict, **mark)
        axes.set(title=name, xscale="log", xlabel="Printed value over ours")
        axes.set_xticks([0.25, 0.5, 1, 2, 4], ["0.25", "0.5", "1", "2", "4"])
        axes.minorticks_off()
    grid[0].set_yticks(list(places.values()), list(places), size=7)
    grid[0].set_ylim(len(places) - 0.3, -0.7)
    figure.suptitle("Tables 2-4 against our simulated stocks")
    legend_below(figure, grid[0])
    return figure


def rmse_ratios(rmses: pd.DataFrame) -> Figure:
    figure, axes = panels(1, 1, 3.0)
    studies = rmses["scenario"] + "\n" + rmses["method"].map(METHOD_NAMES).str.replace(" ", "\n")
    places = pd.Series(pd.factorize(studies)[0])
    looks = [(-0.2, GREY, "s"), (0, BLUE, "o"), (0.2, VERMILION, "^")]
    for (parameter, name), (shift, colour, marker) in zip(
        PARAMETER_NAMES.items(), looks, strict=True
    ):
        rows = rmses["parameter"] == parameter
        ratios = rmses["ratio"][rows]
        axes.plot(
            places[rows] + shift,
            ratios,
            marker,
            color=colour,
            markersize=4,
            label=f"{name}, {parameter.replace('_', ' ')}",
        )
    axes.axhline(np.sqrt(3), color=BLACK, linewidth=0.6, linestyle="--", label="√3", zorder=1)
    axes.axhline(1, color=BLACK, linewidth=0.6, label="consistent")
    axes.set_xticks(places.unique(), studies.unique())
    axes.set(
        xlabel="The paper's simulated scenario and method", ylabel="Printed RMSE over implied RMSE"
    )
    axes.set_title("Each printed root mean square error, over what its printed mean and SD imply")
    legend_below(figure, axes)
    return figure


if __name__ == "__main__":
    run(main)
