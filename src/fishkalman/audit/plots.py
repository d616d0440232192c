"""Our values against the printed ones."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from fishkalman.audit.ledger import AGREES, DIFFERS
from fishkalman.plots.style import BLUE, GREY, PALE, VERMILION

MARKS: dict[str, dict] = {
    AGREES: {"color": BLUE, "marker": "o", "markerfacecolor": "none", "markeredgewidth": 0.7},
    DIFFERS: {"color": VERMILION, "marker": "x", "markersize": 3.5},
}


def errors_of(axes: Axes, cells: pd.DataFrame, title: str, quantity: str) -> None:
    """Each cell's error and tolerance, in percent. `cells` also has `tolerance` and `control`."""
    printed = cells["printed"]
    reach = 100 * pd.to_numeric(cells["tolerance"]) / printed
    axes.vlines(printed, -reach, reach, PALE, linewidth=1.5, label="tolerance")
    naive = 100 * (pd.to_numeric(cells["control"]) / printed - 1)
    axes.plot(printed, naive, ".", color=GREY, markersize=2, label="control (a naive answer)")
    for verdict, mark in MARKS.items():
        chosen = cells[cells["verdict"] == verdict]
        errors = 100 * (chosen["ours"] / chosen["printed"] - 1)
        axes.plot(chosen["printed"], errors, linestyle="", label=f"ours {verdict}", **mark)
    axes.set_yscale("symlog", linthresh=1)
    axes.set(xscale="log", ylim=(-100, 100), title=title, xlabel=f"Printed {quantity}")
    axes.set_yticks([-100, -10, -1, 0, 1, 10, 100])
    axes.yaxis.set_major_formatter(StrMethodFormatter("{x:g}%"))
    _plain_numbers(axes.xaxis, printed.min(), printed.max())


def _plain_numbers(axis: Axis, lowest: float, highest: float) -> None:
    axis.set_major_locator(LogLocator(subs=[1] if highest > 100 * lowest else [1, 2, 5]))
    axis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axis.set_minor_formatter(NullFormatter())
