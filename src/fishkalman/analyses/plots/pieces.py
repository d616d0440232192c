"""What the figures of several models share."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

import pandas as pd
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from fishkalman.analyses.result import Result
from fishkalman.plots.assessment import residual_panels
from fishkalman.plots.series import residual_bubbles, whole_ticks
from fishkalman.plots.style import BLACK, BLUE, GREY, legend_below, panels

Drawings: TypeAlias = dict[str, Sequence[Callable[[Result], Figure]]]
COLUMNS = 4


def panel_each(
    table: pd.DataFrame, by: str, title: str, columns: int = COLUMNS
) -> tuple[Figure, Iterator[tuple[Axes, pd.DataFrame]]]:
    groups = list(table.groupby(by, sort=False))
    columns = min(columns, len(groups))
    rows = -(-len(groups) // columns)
    figure, grid = panels(rows, columns, 1 + 1.5 * rows, squeeze=False)
    for axes in grid.flat[len(groups) :]:
        axes.remove()
    for axes, (label, _) in zip(grid.flat, groups, strict=False):
        axes.set_title(title.format(label)[:60])
    return figure, zip(grid.flat, (part for _, part in groups), strict=False)


def few_ticks(figure: Figure) -> Figure:
    for axes in figure.axes:
        axes.xaxis.set_major_locator(MaxNLocator(3, integer=True))
        axes.ticklabel_format(axis="y", scilimits=(-3, 4))
    legend_below(figure, figure.axes[0])
    return figure


def against_forecast(axes: Axes, rows: pd.DataFrame, x: str) -> None:
    axes.plot(rows[x], rows["observed"], "o", color=BLACK, markersize=2, label="observed")
    axes.plot(rows[x], rows["predicted"], color=BLUE, label="forecast from earlier data")


def scale_of(levels: pd.Series) -> ScalarMappable:
    return ScalarMappable(Normalize(levels.min(), levels.max()), colormaps["viridis"])


def coloured_lines(
    axes: Axes,
    table: pd.DataFrame,
    x: str,
    by: str,
    shared: ScalarMappable | None = None,
    **styles: str,
) -> None:
    """For each column named in `styles`, a line for each value of `by`.

    The panel gets a key to the colours, unless it has a `shared` scale.
    """
    levels = table[by].fillna(0)
    scale = shared or scale_of(levels)
    for level, rows in table.groupby(levels):
        for column, style in styles.items():
            colour: Any = scale.to_rgba(level)
            axes.plot(
                rows[x].to_numpy(),
                rows[column].to_numpy(),
                style,
                color=colour,
                linewidth=0.8,
                markersize=2.5,
            )
    if levels.nunique() > 1 and not shared:
        axes.figure.colorbar(
            scale, ax=axes, label=by.capitalize(), ticks=MaxNLocator(5, integer=True)
        )
    axes.set_xlabel(x.capitalize())
    whole_ticks(axes)


def on_log_scale(table: pd.DataFrame, x: str, y: str, by: str) -> Figure:
    figure, axes = panels(1, 1, 3.2)
    coloured_lines(
        axes, table.assign(**{y: table[y].where(table[y] > 0)}), x, by, None, **{y: ".-"}
    )
    axes.set(yscale="log", ylabel=y.capitalize())
    return figure


def bubbles(result: Result, x: str, y: str) -> Figure:
    rows = result.residuals.dropna(subset=y)
    if y == "age" and "series" in rows and rows["series"].nunique() > 1:
        return residual_panels(rows.rename(columns={"series": "fleet"}))
    figure, axes = panels(1, 1, 3.4)
    residual_bubbles(axes, rows[x], rows[y], rows["residual"])
    axes.set(xlabel=x.capitalize(), ylabel=y.capitalize())
    axes.yaxis.set_major_locator(MaxNLocator(8, integer=True))
    legend_below(figure, axes)
    return figure


def dots(result: Result, x: str) -> Figure:
    figure, axes = panels(1, 1, 2.6)
    for level, style in ((0, "-"), (-2, ":"), (2, ":")):
        axes.axhline(level, color=GREY, linewidth=0.6, linestyle=style)
    axes.plot(result.residuals[x], result.residuals["residual"], ".", color=BLUE)
    axes.set(xlabel=x.capitalize(), ylabel="Error of the forecast, in SDs")
    whole_ticks(axes)
    return figure
