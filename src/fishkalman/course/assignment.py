"""What every assignment offers its notebook."""

import os
from collections.abc import Callable, Sequence
from copy import deepcopy
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from fishkalman.course.feedback import Answer, Trial
from fishkalman.errors import require
from fishkalman.installation import PROJECT
from fishkalman.io.printed import numbers, read_printed
from fishkalman.plots.style import as_png, legend_below, panels

ANSWER, TRIAL, TARGET = "_answer_", "_trial_", "_target_"
N_TRIALS = 4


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
    """A method `_answer_x` makes the check "x" of a value, and `_trial_x` that of a function.

    `_target_x` draws its target figure. Where there is a trial, `_answer_x` is the result for the
    lesson's own data, which earlier editions of the notebooks check.
    """

    def __init__(self, seed: int) -> None:
        self.seed, self.random = seed, np.random.default_rng(seed)

    def check(self, name: str, given: Any) -> None:
        if callable(given) and name in self._names(TRIAL):
            trials = self._trials(name, self.seed)
            faults = (trial.fault(given(*deepcopy(trial.arguments))) for trial in trials)
            fault = next(filter(None, faults), "")
        else:
            fault = self._method(ANSWER, name)().fault(given)
        if fault:
            raise NotYet(f"Not yet ({name}). {fault}")
        print(f"Correct ({name}).")

    def picture(self) -> Picture:
        """Of the lesson's idea."""
        return _drawn(self._picture, "An illustration, with made-up numbers")

    def target(self, name: str) -> Picture:
        return _drawn(self._method(TARGET, name), "Target, from simulated data")

    def answers(self) -> dict[str, Answer]:
        require(not os.getenv("NBGRADER_EXECUTION"), "the answers are not available in marking")
        return {name: self._method(ANSWER, name)() for name in self._names(ANSWER)}

    def _picture(self, axes: Axes) -> None:
        raise NotImplementedError

    def _trials(self, name: str, seed: int) -> list[Trial]:
        """None if the exercise asks for a value."""
        random = np.random.default_rng([seed, N_TRIALS])
        count = N_TRIALS * (name in self._names(TRIAL))
        return [self._method(TRIAL, name)(random) for _ in range(count)]

    def _names(self, prefix: str) -> list[str]:
        return [name.removeprefix(prefix) for name in vars(type(self)) if name.startswith(prefix)]

    def _method(self, prefix: str, name: str) -> Any:
        require(name in self._names(prefix), f"{name!r} is not one of {self._names(prefix)}")
        return getattr(self, prefix + name)


def _drawn(fill: Callable[[Axes], None], title: str) -> Picture:
    def draw() -> Figure:
        figure, axes = panels(1, 1, 2.6)
        fill(axes)
        if axes.get_legend_handles_labels()[0]:
            legend_below(figure, axes)
        return figure

    return Picture(as_png(draw, title))


@cache
def _table(paper: str, exhibit: str, keys: tuple[str, ...], **options: Any) -> pd.DataFrame:
    folder = PROJECT / "data" / paper
    return numbers(
        read_printed(folder / f"{exhibit}.csv", folder / "corrections.csv", keys, **options)
    )


def printed(paper: str, exhibit: str, keys: Sequence[str], **options: Any) -> pd.DataFrame:
    return _table(paper, exhibit, tuple(keys), **options).copy()


def lines(axes: Axes, table: pd.DataFrame, xlabel: str, ylabel: str) -> None:
    for (label, values), style in zip(table.items(), ["o-", "s--", "^:", "d-."], strict=False):
        axes.plot(values.index, values, style, label=str(label))
    axes.set(xlabel=xlabel, ylabel=ylabel)
