"""The delay-difference model and SAM, whose main results are yearly totals."""

from functools import partial

from matplotlib.figure import Figure

from fishkalman.analyses.plots.pieces import (
    Drawings,
    against_forecast,
    coloured_lines,
    dots,
    panel_each,
)
from fishkalman.analyses.result import Result
from fishkalman.plots.assessment import residual_panels, yearly_panels
from fishkalman.plots.series import band, whole_ticks
from fishkalman.plots.style import BLACK, GREY, legend_below, panels


def catch_and_index(result: Result) -> Figure:
    figure, (left, right) = panels(1, 2, 2.6)
    left.bar(result.data["year"], result.data["catch"], color=GREY)
    right.plot(result.data["year"], result.data["index"], "o-", color=BLACK)
    for axes, title in ((left, "Catch"), (right, "Index")):
        axes.set(title=title, xlabel="Year", ylim=0)
        whole_ticks(axes)
    return figure


def index_fit(result: Result) -> Figure:
    figure, axes = panels(1, 1, 2.8)
    against_forecast(axes, result.residuals, "year")
    axes.set(xlabel="Year", ylabel="Index", ylim=0)
    whole_ticks(axes)
    legend_below(figure, axes)
    return figure


def biomass(result: Result) -> Figure:
    (figure, (left, right)), states = panels(1, 2, 2.8), result.states
    band(
        left, states["year"], states["smoothed_biomass"], states["smoothed_biomass_sd"], "smoothed"
    )
    right.plot(states["year"], states["fishing_mortality"], color=BLACK)
    for axes, title in ((left, "Biomass, in the catch's unit"), (right, "Fishing mortality")):
        axes.set(title=title, xlabel="Year", ylim=0)
        whole_ticks(axes)
    legend_below(figure, left)
    return figure


def fleets(result: Result, *, fitted: bool) -> Figure:
    table = result.residuals if fitted else result.data[result.data["value"] > 0]
    styles = {"observed": ".", "predicted": "-"} if fitted else {"value": ".-"}
    figure, each = panel_each(table, "fleet", "{}", 2)
    for axes, rows in each:
        coloured_lines(axes, rows, "year", "age", **styles)
        axes.set_yscale("log")
    if fitted:
        figure.supxlabel("Dots are observed, and lines are fitted")
    return figure


def yearly(result: Result) -> Figure:
    peels = result.tables.get("retrospective")
    others = {} if peels is None else {f"peel {k}": rows for k, rows in peels.groupby("peel")}
    return yearly_panels(result.tables["summary"], others)


MODELS: Drawings = {
    "delay-difference": (catch_and_index, index_fit, biomass, partial(dots, x="year")),
    "sam": (
        partial(fleets, fitted=False),
        partial(fleets, fitted=True),
        yearly,
        lambda result: residual_panels(result.residuals),
    ),
}
