"""Pieces that the figures of several fits share."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from fishkalman.models.result import Z_95
from fishkalman.plots.style import BLUE, GREY, VERMILION, panels
from fishkalman.statespace.symbolic import Array

SOURCES = {
    "printed": "From PRINTED values",
    "reconstructed": "RECONSTRUCTED from the printed tables; not the paper's data",
    "simulated": "SIMULATED data; not the paper's",
    "stand-in": "Real STAND-IN data; not the paper's",
    "context": "PRINTED values beside real data from another source",
}


def label_source(figure: Figure, title: str, source: str) -> None:
    """On the figure itself, so that the label goes wherever the file does."""
    figure.suptitle(f"{title}\n{SOURCES[source]}")


def band(axes: Axes, x: ArrayLike, mean: ArrayLike, sd: ArrayLike, label: str) -> None:
    """An estimate with its 95% limits."""
    mean, reach = np.asarray(mean), Z_95 * np.asarray(sd)
    limits(axes, x, mean, mean - reach, mean + reach, label)


def limits(
    axes: Axes, x: ArrayLike, mean: ArrayLike, low: ArrayLike, high: ArrayLike, label: str
) -> None:
    axes.fill_between(x, low, high, color=BLUE, alpha=0.2, linewidth=0, label="95% limits")
    axes.plot(x, mean, color=BLUE, label=label)
    whole_ticks(axes)


def whole_ticks(axes: Axes) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(nbins=7, integer=True, steps=[1, 2, 5, 10]))


def residual_bubbles(axes: Axes, x: ArrayLike, y: ArrayLike, residuals: pd.Series) -> None:
    """Area is size. Positive ones are filled."""
    size, positive = 9 * residuals.abs().fillna(0), residuals > 0
    axes.scatter(x, y, size.where(positive, 0), color=BLUE, linewidths=0, label="above forecast")
    axes.scatter(
        x,
        y,
        size.mask(positive, 0),
        "none",
        edgecolors=VERMILION,
        linewidths=0.6,
        label="below forecast",
    )
    whole_ticks(axes)


def catch_panels(
    residuals: pd.DataFrame, first_year: int | None = None
) -> tuple[Figure, dict[int, Axes]]:
    """Observed catches at length in millions: years across as in the paper, or down if many."""
    catch, quarters = residuals[residuals["series"] == "catch"], 4
    years = -(-catch["time"].nunique() // quarters)
    across = years <= quarters
    shape = (quarters, years, 6.4) if across else (years, quarters, 1 + 1.1 * years)
    figure, grid = panels(*shape, sharex=True, squeeze=False)
    by_time, width = {}, 0.85 * np.diff(np.unique(catch["length"])).min()
    for i, (time, rows) in enumerate(catch.groupby("time")):
        by_time[time] = axes = (grid.T if across else grid)[divmod(i, quarters)]
        _bars(axes, rows["length"].to_numpy(), rows["observed"].to_numpy() / 1e6, width)
        year = first_year + i // quarters if first_year else f"Year {i // quarters + 1}"
        axes.set_title(f"{year}, quarter {i % quarters + 1}")
    for axes in grid[-1]:
        axes.set_xlabel("Length (cm)")
    figure.supylabel("Catch (millions of fish)")
    return figure, by_time


def _bars(axes: Axes, middles: Array, heights: Array, width: float) -> None:
    """As one shape, because a figure of several hundred bars is slow to make."""
    edges = (middles[:, None] + [-width / 2, width / 2]).ravel()
    with_gaps = np.column_stack([heights, 0 * heights]).ravel()[:-1]
    axes.stairs(with_gaps, edges, fill=True, color=GREY, alpha=0.45, label="catch")


def forecast_lines(by_time: dict[int, Axes], residuals: pd.DataFrame, **style: Any) -> None:
    for time, rows in residuals[residuals["series"] == "catch"].groupby("time"):
        by_time[time].plot(rows["length"], rows["predicted"] / 1e6, **style)
