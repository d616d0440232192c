"""One look for every figure, and files that are the same from run to run."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from io import BytesIO
from pathlib import Path
from typing import Any

import matplotlib as mpl
import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import MaxNLocator, NullFormatter, NullLocator, StrMethodFormatter

from fishkalman.io.atomic import replacing

# Okabe and Ito's colour-blind-safe palette. Series also differ in marker or dash.
BLUE, VERMILION, GREEN, SKY = "#0072B2", "#D55E00", "#009E73", "#56B4E9"
BLACK, GREY, PALE = "#000000", "#777777", "#DDDDDD"
PAGE_WIDTH = 7.0  # inches
PLAIN_AXIS = 1e-2, 1e4
NARROW_LOG_AXIS = 20  # its top over its bottom

STYLE = {
    "font.size": 8,
    "axes.titlesize": 8,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "figure.titlesize": 9,
    "figure.labelsize": 8,
    "legend.frameon": False,
    "lines.linewidth": 1.2,
    "lines.markersize": 3,
    "figure.dpi": 150,  # as it is saved, so that each text is measured once
    "pdf.fonttype": 42,  # TrueType, as some journals refuse Type 3
}
NO_STAMPS = {
    "png": {"Software": None},
    "pdf": dict.fromkeys(["Creator", "Producer", "CreationDate"]),
}


def panels(rows: int, columns: int, height: float, **options: Any) -> tuple[Figure, Any]:
    figure = Figure(figsize=(PAGE_WIDTH, height), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def legend_below(figure: Figure, axes: Axes, most_columns: int = 6) -> None:
    handles, labels = axes.get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=min(len(labels), most_columns))


def save_all(drawings: Mapping[str, Callable[[], Figure]], paths: Iterable[str]) -> None:
    """Each path gets the drawing named by its stem. The user's own matplotlibrc plays no part."""
    with mpl.style.context(STYLE, after_reset=True):
        figures = {name: _laid_out(draw()) for name, draw in drawings.items()}
        for path in map(Path, paths):
            kind = path.suffix.removeprefix(".")
            with replacing(path) as scratch, _lean_fonts():
                figures[path.stem].savefig(scratch, format=kind, metadata=NO_STAMPS[kind])


def as_png(draw: Callable[[], Figure], title: str) -> bytes:
    """Labels may come from a user's file, so none is read as mathematics."""
    with mpl.style.context(STYLE | {"text.parse_math": False}, after_reset=True), BytesIO() as png:
        figure = draw()
        figure.suptitle(title[:80])
        for axes in figure.axes:
            if axes.get_yscale() == "log":
                axes.yaxis.set(
                    major_formatter=StrMethodFormatter("{x:g}"), minor_formatter=NullFormatter()
                )
                low, high = axes.get_ylim()
                if high < NARROW_LOG_AXIS * low:  # it may hold no power of ten
                    axes.yaxis.set(major_locator=MaxNLocator(4), minor_locator=NullLocator())
        _laid_out(figure).savefig(png, format="png", metadata=NO_STAMPS["png"])
        return png.getvalue()


def _lean_fonts() -> AbstractContextManager[object]:
    """A PDF places each letter itself. Cutting down the font's tables for that is wasted time."""
    from unittest.mock import patch  # both are slow imports, which a fit's page does without

    from fontTools import subset

    load = subset.load_font

    def load_lean(*arguments: Any, **options: Any) -> Any:
        font = load(*arguments, **options)
        for table in filter(font.has_key, ["GSUB", "GPOS", "GDEF", "MATH", "kern"]):
            del font[table]
        return font

    return patch.object(subset, "load_font", load_lean)


def _laid_out(figure: Figure) -> Figure:
    """Layout is most of the cost of saving, so it is done once for all formats."""
    for axes in figure.axes:
        # A title dodges the factor over an axis, such as 1e6. Looking for one takes much time.
        top = max(map(abs, axes.get_ylim()))
        if (title := axes.get_title("left")) and PLAIN_AXIS[0] < top < PLAIN_AXIS[1]:
            axes.set_title(title, y=1)
        for axis in (axes.xaxis, axes.yaxis):
            if not axis.get_label_text():  # or each tick is measured, again and again, to place it
                axis.set_label_coords(0.5, 0.5)
    ConstrainedLayoutEngine().execute(figure)
    figure.set_layout_engine(None)
    return figure
