"""What every assignment offers its notebook."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishkalman.course.feedback import Answer
from fishkalman.errors import require
from fishkalman.installation import PROJECT
from fishkalman.io.printed import numbers, read_printed
from fishkalman.plots.style import as_png, legend_below, panels

ANSWER, TARGET = "_answer_", "_target_"


class NotYet(AssertionError):
    def _render_traceback_(self) -> list[str]:
        """IPython shows this, in place of frames that are not the student's."""
        return [str(self)]


class Picture(NamedTuple):
    png: bytes

    def _repr_png_(self) -> bytes:
        return self.png

    def __repr__(self) -> str:
        return "<target figure>"


class Assignment:
    """A method `_answer_x` makes the check "x", and `_target_x` draws its target figure."""

    def __init__(self, seed: int) -> None:
        self.random = np.random.default_rng(seed)

    def check(self, name: str, given: Any) -> None:
        if fault := self._method(ANSWER, name)().fault(given):
            raise NotYet(f"Not yet ({name}). {fault}")
        print(f"Correct ({name}).")

    def target(self, name: str) -> Picture:
        def draw() -> Figure:
            figure, axes = panels(1, 1, 2.6)
            self._method(TARGET, name)(axes)
            if axes.get_legend_handles_labels()[0]:
                legend_below(figure, axes)
            return figure

        return Picture(as_png(draw, "Target, from simulated data"))

    def answers(self) -> dict[str, Answer]:
        return {name: self._method(ANSWER, name)() for name in self._names(ANSWER)}

    def _names(self, prefix: str) -> list[str]:
        return [name.removeprefix(prefix) for name in vars(type(self)) if name.startswith(prefix)]

    def _method(self, prefix: str, name: str) -> Any:
        require(name in self._names(prefix), f"{name!r} is not one of {self._names(prefix)}")
        return getattr(self, prefix + name)


def printed(paper: str, exhibit: str, keys: Sequence[str], **options: Any) -> pd.DataFrame:
    folder = PROJECT / "data" / paper
    return numbers(
        read_printed(folder / f"{exhibit}.csv", folder / "corrections.csv", keys, **options)
    )


def lines(axes: Axes, table: pd.DataFrame, xlabel: str, ylabel: str) -> None:
    for (label, values), style in zip(table.items(), ["o-", "s--", "^:", "d-."], strict=False):
        axes.plot(values.index, values, style, label=str(label))
    axes.set(xlabel=xlabel, ylabel=ylabel)
