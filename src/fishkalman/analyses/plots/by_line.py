"""The drifting regression, and cohort growth."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure

from fishkalman.analyses.plots import pieces
from fishkalman.analyses.result import Result
from fishkalman.models.regression.prediction import value_at
from fishkalman.plots.series import band
from fishkalman.plots.style import BLUE, GREY, legend_below, panels


def fish(result: Result) -> Figure:
    figure, axes = panels(1, 1, 3.2)
    pieces.coloured_lines(axes, result.data, "x", "time", y=".")
    axes.set(xlabel=result.options["x"][:60], ylabel=result.options["y"][:60])
    axes.locator_params(axis="x", integer=False)
    return figure


def observed_and_fitted(result: Result) -> Figure:
    (figure, axes), rows = panels(1, 1, 3.2), result.residuals
    axes.plot(rows["fitted"], rows["observed"], ".", color=BLUE, markersize=2)
    axes.axline((rows["fitted"].mean(),) * 2, slope=1, color=GREY, linewidth=0.6)
    axes.set(xlabel="From the smoothed line", ylabel="Observed")
    return figure


def level_and_slope(result: Result) -> Figure:
    (figure, (left, right)), states = panels(1, 2, 2.8), result.states
    x, at = result.residuals["x"].mean(), states.index.to_numpy()
    band(left, states["time"], *value_at(states, at, np.full(at.size, x)), "smoothed")
    band(right, states["time"], states["slope"], states["slope_sd"], "smoothed")
    y = "log " * bool(result.options.get("log_y")) + result.options["y"][:30]
    left.set(title=f"{y} at the mean {result.options['x'][:30]}, {x:.4g}", xlabel="Time")
    right.set(title="Slope", xlabel="Time")
    legend_below(figure, left)
    return figure


def weights(result: Result) -> Figure:
    curves = result.tables["at_age"]
    ages = curves["age"].unique()
    chosen = curves[curves["age"].isin(ages[:: -(-ages.size // 12)])]
    figure, each = pieces.panel_each(chosen, "age", "Weight at age {}")
    for axes, rows in each:
        band(axes, rows["cohort"], rows["weight"], rows["weight_sd"], "smoothed")
        axes.set_xlabel("Cohort")
    return pieces.few_ticks(figure)


MODELS: pieces.Drawings = {
    "regression": (fish, observed_and_fitted, level_and_slope, partial(pieces.dots, x="time")),
    "growth": (
        lambda result: pieces.on_log_scale(result.data, "year", "weight", "age"),
        observed_and_fitted,
        weights,
        partial(pieces.bubbles, x="year", y="age"),
    ),
}
