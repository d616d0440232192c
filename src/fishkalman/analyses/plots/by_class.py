"""Catch at age and catch at length."""

from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fishkalman.analyses.plots import pieces
from fishkalman.analyses.result import Result
from fishkalman.models.result import Z_95
from fishkalman.plots.series import band, limits
from fishkalman.plots.style import panels

MOST_PANELS = 12


def fit_at_age(result: Result) -> Figure:
    rows = result.residuals.sort_values("age", kind="stable")
    panel = rows["series"].str.capitalize() + " at age " + rows["age"].astype(int).astype(str)
    figure, each = pieces.panel_each(rows.assign(panel=panel), "panel", "{}")
    for axes, rows in each:
        pieces.against_forecast(axes, rows, "year")
    return pieces.few_ticks(figure)


def states_at_age(result: Result) -> Figure:
    both = pd.concat(
        result.states.assign(kind=kind, panel=f"{kind} at age " + result.states["age"].astype(str))
        for kind in ("Stock", "F")
    )
    figure, each = pieces.panel_each(
        both.sort_values(["age", "year"], kind="stable"), "panel", "{}"
    )
    for axes, rows in each:
        if rows["kind"].iloc[0] == "Stock":
            band(axes, rows["year"], rows["abundance"], rows["abundance_sd"], "smoothed")
            axes.set_ylim(0)
        else:
            fishing, factor = (
                rows["fishing_mortality"],
                np.exp(Z_95 * rows["log_fishing_mortality_sd"]),
            )
            limits(axes, rows["year"], fishing, fishing / factor, fishing * factor, "smoothed")
            axes.set_ylim(0, 2 * fishing.max() or None)
    return pieces.few_ticks(figure)


def catch_at_length(result: Result) -> Figure:
    figure, axes = panels(1, 1, 3.2)
    pieces.coloured_lines(axes, result.data, "length", "time", catch="-")
    axes.set_ylabel("Catch")
    return figure


def fit_at_length(result: Result) -> Figure:
    rows = result.residuals
    catch = _some_times(rows[rows["series"] == "catch"])
    catch = catch.assign(series="Catch at time " + catch["time"].astype(str))
    surveys = rows[rows["series"] != "catch"]
    surveys = surveys[surveys["series"].isin(surveys["series"].unique()[:MOST_PANELS])]
    figure, each = pieces.panel_each(pd.concat([catch, surveys]), "series", "{}")
    for axes, part in each:
        x = "length" if part["length"].notna().any() else "time"
        pieces.against_forecast(axes, part, x)
        axes.set_xlabel(x.capitalize())
    return pieces.few_ticks(figure)


def states_at_length(result: Result) -> Figure:
    figure, each = pieces.panel_each(_some_times(result.states), "time", "Stock at time {}")
    for axes, rows in each:
        band(axes, rows["length"], rows["abundance"], rows["abundance_sd"], "smoothed")
        axes.set_xlabel("Length")
    return pieces.few_ticks(figure)


def _some_times(table: pd.DataFrame) -> pd.DataFrame:
    times = table["time"].unique()
    return table[
        table["time"].isin(times[np.linspace(0, times.size - 1, MOST_PANELS).round().astype(int)])
    ]


MODELS: pieces.Drawings = {
    "catch-at-age": (
        lambda result: pieces.on_log_scale(result.data, "year", "catch", "age"),
        fit_at_age,
        states_at_age,
        partial(pieces.bubbles, x="year", y="age"),
    ),
    "catch-at-length": (
        catch_at_length,
        fit_at_length,
        states_at_length,
        partial(pieces.bubbles, x="time", y="length"),
    ),
}
