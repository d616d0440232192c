"""Figures of a SAM fit."""

from collections.abc import Mapping
from itertools import cycle

import pandas as pd
from matplotlib.figure import Figure

from fishkalman.plots.series import limits, residual_bubbles
from fishkalman.plots.style import BLACK, GREEN, GREY, SKY, VERMILION, legend_below, panels

TITLES = {"ssb": "Spawning biomass", "fbar": "Mean F", "rec": "Recruitment"}
OTHERS = [(BLACK, ":"), (VERMILION, "--"), (GREEN, "-."), (GREY, "-"), (SKY, "--")]


def yearly_panels(
    yearly: pd.DataFrame, others: Mapping[str, pd.DataFrame], label: str = "estimate"
) -> Figure:
    figure, row = panels(1, 3, 2.9)
    for axes, (name, title) in zip(row, TITLES.items(), strict=True):
        low, high = yearly[f"{name}_low"], yearly[f"{name}_high"]
        limits(axes, yearly["year"], yearly[name], low, high, label)
        for (other, table), (colour, style) in zip(others.items(), cycle(OTHERS)):
            axes.plot(table["year"], table[name], style, color=colour, label=other)
        axes.set(title=title, xlabel="Year", ylim=0)
        axes.locator_params(axis="x", nbins=4)
        axes.ticklabel_format(axis="y", scilimits=(-3, 3))
    legend_below(figure, row[0], 4)
    return figure


def residual_panels(residuals: pd.DataFrame) -> Figure:
    """A panel for each fleet. A biomass index has no ages, and gets one row."""
    fleets = list(residuals.groupby("fleet", sort=False))
    heights = [rows["age"].nunique() + 2 for _, rows in fleets]
    height = 1 + 0.3 * len(fleets) + 0.14 * sum(heights)
    figure, grid = panels(len(fleets), 1, height, sharex=True, squeeze=False, height_ratios=heights)
    for axes, (name, rows) in zip(grid[:, 0], fleets, strict=True):
        ages = rows["age"].fillna(0)
        residual_bubbles(axes, rows["year"], ages, rows["residual"])
        ticks = sorted(set(rows["age"].dropna()))[:: 1 + ages.nunique() // 9]
        axes.set(
            title=name,
            ylabel="Age" * bool(ticks),
            yticks=ticks,
            ylim=(ages.min() - 1, ages.max() + 1),
        )
    legend_below(figure, grid[0, 0])
    return figure
