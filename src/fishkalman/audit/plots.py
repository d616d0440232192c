"""Our values against the printed ones."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from fishkalman.audit.ledger import AGREES, DIFFERS
from fishkalman.plots.style import BLUE, GREY, VERMILION

MARKS: dict[str, dict] = {
    AGREES: {"color": BLUE, "marker": "o", "markerfacecolor": "none", "markeredgewidth": 0.7},
    DIFFERS: {"color": VERMILION, "marker": "x", "markersize": 3.5},
}


def against_printed(axes: Axes, cells: pd.DataFrame, title: str, quantity: str) -> None:
    """On equal logarithmic axes. `cells` has `printed`, `ours` and `verdict`."""
    values = cells[["printed", "ours"]].where(lambda table: table > 0)
    limits = values.min(axis=None) / 1.3, values.max(axis=None) * 1.3
    axes.loglog(limits, limits, color=GREY, linewidth=0.6, label="equal")
    for verdict, mark in MARKS.items():
        chosen = values[cells["verdict"] == verdict]
        axes.plot(chosen["printed"], chosen["ours"], linestyle="", label=verdict, **mark)
    axes.set(xlim=limits, ylim=limits, title=title, aspect="equal")
    axes.set(xlabel=f"Printed {quantity}", ylabel=f"Our {quantity}")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=[1] if limits[1] > 100 * limits[0] else [1, 2, 5]))
        axis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axis.set_minor_formatter(NullFormatter())
