"""The delay-difference model."""

from functools import partial

from matplotlib.figure import Figure

from fishkalman.analyses.plots.pieces import (
    Drawings,
    against_forecast,
    dots,
    few_ticks,
    panel_each,
)
from fishkalman.analyses.result import Result
from fishkalman.plots.series import band, whole_ticks
from fishkalman.plots.style import BLACK, GREY, legend_below, panels


def catch_and_index(result: Result) -> Figure:
    figure, (left, right) = panels(1, 2, 2.6)
    left.bar(result.data["year"], result.data["catch"], color=GREY)
    indices = result.data.iloc[:, 2:]
    is_one = indices.shape[1] == 1
    right.plot(
        result.data["year"],
        indices if is_one else indices / indices.mean(),
        "o-",
        color=BLACK if is_one else None,
    )
    for axes, title in (
        (left, "Catch"),
        (right, "Index" if is_one else "Each index over its mean"),
    ):
        axes.set(title=title, xlabel="Year", ylim=0)
        whole_ticks(axes)
    return figure


def index_fit(result: Result) -> Figure:
    if "series" in result.residuals:
        figure, each = panel_each(result.residuals.dropna(subset="observed"), "series", "{}")
        for axes, rows in each:
            against_forecast(axes, rows, "year")
        return few_ticks(figure)
    figure, axes = panels(1, 1, 2.8)
    against_forecast(axes, result.residuals, "year")
    axes.set(xlabel="Year", ylabel="Index", ylim=0)
    whole_ticks(axes)
    legend_below(figure, axes)
    return figure


def biomass(result: Result) -> Figure:
    (figure, (left, right)), states = panels(1, 2, 2.8), result.states
    sds = states.get("smoothed_biomass_total_sd", states["smoothed_biomass_sd"])
    band(left, states["year"], states["smoothed_biomass"], sds, "smoothed")
    right.plot(states["year"], states["fishing_mortality"], color=BLACK)
    for axes, title in ((left, "Biomass, in the catch's unit"), (right, "Fishing mortality")):
        axes.set(title=title, xlabel="Year", ylim=0)
        whole_ticks(axes)
    legend_below(figure, left)
    return figure


MODELS: Drawings = {
    "delay-difference": (catch_and_index, index_fit, biomass, partial(dots, x="year")),
}
