"""Patterns among the cells that differ, each put as a possible cause.

A pattern is named only if chance would seldom give it. A wrong number is taken to land anywhere as
far from ours as it did, so it hits a given other value with the chance tolerance / gap.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from math import comb, log, log10, sqrt
from typing import NamedTuple, Self

import numpy as np

SELDOM = 0.002
SLACK = 0.005  # of a factor, since ours may itself be computed from rounded numbers
ROUGHLY = 0.05  # once a factor is found, it also explains the cells that come this near
SHARE_OF_LINE, MOST_CANDIDATES = 0.75, 8
FACTORS = {
    sqrt(2): "√2 = 1.41",
    sqrt(3): "√3 = 1.73",
    1.959964: "1.96, as between a standard error and half a 95% interval",
    log(10): "ln 10, as between two kinds of logarithm",
    2.20462: "the pounds in a kilogram",
    2.54: "the centimetres in an inch",
    12: "12, as between months and years",
    60: "60, as between units of time",
}


class Cause(NamedTuple):
    text: str
    rows: np.ndarray  # with `columns`, the places of the cells that it would explain
    columns: np.ndarray


@dataclass(frozen=True)
class Cells:
    """Arrays of rows by columns. The numbers are NaN where none were compared."""

    printed: np.ndarray
    ours: np.ndarray
    allowed: np.ndarray
    open: np.ndarray  # differs, and is not yet explained; `close` changes it
    row_names: list[str]
    column_names: list[str]
    words: tuple[str, str] = ("row", "column")

    @cached_property
    def chance(self) -> np.ndarray:
        return np.fmin(self.allowed / np.abs(self.printed - self.ours), 1)

    def transposed(self) -> Self:
        arrays = self.printed.T, self.ours.T, self.allowed.T, self.open.T
        return type(self)(*arrays, self.column_names, self.row_names, self.words[::-1])

    def matches(self, values: np.ndarray, place: tuple = np.s_[:, :]) -> np.ndarray:
        return np.abs(self.printed[place] - values) <= self.allowed[place] * (1 + 1e-9)

    def busy_columns(self) -> np.ndarray:
        return np.flatnonzero(self.open.sum(axis=0) >= 2)

    def close(self, text: str, rows: np.ndarray, columns: np.ndarray | int) -> Cause:
        rows, columns = np.broadcast_arrays(rows, columns)
        self.open[rows, columns] = False
        return Cause(text, rows, columns) if self.words[0] == "row" else Cause(text, columns, rows)


def swaps(cells: Cells) -> Iterator[Cause]:
    """Two rows in each other's place, in all of their columns or in some."""
    columns_of = defaultdict[tuple[int, int], list[int]](list)
    for column in cells.busy_columns():
        for pair in _exchanged(cells, column):
            columns_of[pair].append(column)
    n_open = cells.open.any(axis=1).sum()
    for (first, second), found in sorted(columns_of.items(), key=lambda each: -len(each[1])):
        both = np.array([[first], [second]])
        columns = np.array(found)[cells.open[both, found].all(axis=0)]
        chances = cells.chance[both, columns]
        # Among two rows alone, there was only the one way to be wrong in pairs.
        limit = SELDOM * 5 if n_open == 2 else SELDOM
        if columns.size and chances.prod() * n_open * (n_open - 1) / 2 < limit:
            names = f"{cells.row_names[first]!r} and {cells.row_names[second]!r}"
            is_whole = columns.size == cells.open[both[:, 0]].any(axis=0).sum()
            what = f"the {cells.words[0]}s {names}" if is_whole else f"cells of {names}"
            text = f"Possibly {what} are swapped: each printed value is ours for the other."
            yield cells.close(text, both, columns)


def _exchanged(cells: Cells, column: int) -> list[tuple[int, int]]:
    rows = np.flatnonzero(cells.open[:, column])
    rows = rows[np.argsort(cells.ours[rows, column])]
    ours, printed = cells.ours[rows, column], cells.printed[rows, column]
    lowest = np.searchsorted(ours, printed - cells.allowed[rows, column] * (1 + 1e-9))
    others = np.minimum(lowest[:, None] + np.arange(MOST_CANDIDATES), rows.size - 1)
    mutual = cells.matches(ours[others], np.s_[rows[:, None], column])
    mutual &= cells.matches(ours[:, None], np.s_[rows[others], column])
    first, second = rows[np.nonzero(mutual)[0]], rows[others[mutual]]
    return sorted(
        {(min(a, b), max(a, b)) for a, b in zip(first.tolist(), second.tolist(), strict=True)}
    )


def shifts(cells: Cells) -> Iterator[Cause]:
    """A run of printed values that each stand beside their place."""
    along, height = cells.words[0], len(cells.printed)
    sides = ("above", "below") if along == "row" else ("to the left", "to the right")
    for column in cells.busy_columns():
        padded = np.concatenate([[np.nan], cells.ours[:, column], [np.nan]])
        for side, neighbours, step in zip(sides, (padded[:-2], padded[2:]), (-1, 1), strict=True):
            hits = cells.matches(neighbours, np.s_[:, column])
            n_open = cells.open[:, column].sum()
            for is_hit, group in groupby(range(height), hits.tolist().__getitem__):
                if not is_hit:
                    continue
                run = np.array(list(group))
                rows = run[cells.open[run, column]]
                is_likely = (
                    cells.chance[rows, column].prod() * 2 * (n_open / max(rows.size, 1))
                    < SELDOM * 5
                )
                if rows.size < 2 or 2 * rows.size < n_open / 4 or not is_likely:
                    continue
                text = (
                    f"Possibly a shift by one {along} in {cells.column_names[column]!r}: "
                    f"{run.size} printed values in a run are ours for the {along} {side}."
                )
                # The cell at the run's end has its value from outside the run.
                ends = [
                    i
                    for i in (run[0] - 1, run[-1] + 1)
                    if 0 <= i < height and cells.open[i, column]
                ]
                yield cells.close(text, np.array([*rows, *ends[::-step][:1]]), column)


def whole_factor(cells: Cells) -> Iterator[Cause]:
    if (
        min(cells.printed.shape) > 1
        and cells.open.any(axis=0).sum() > 1
        and cells.open.any(axis=1).sum() > 1
    ):
        found = _factor(
            *(each.ravel() for each in (cells.printed, cells.ours, cells.allowed, cells.open))
        )
        if found:
            text, hits = found
            yield cells.close(
                text.replace("{}", "the whole table"), *np.nonzero(hits.reshape(cells.open.shape))
            )


def factors(cells: Cells) -> Iterator[Cause]:
    for column in cells.busy_columns():
        line = (each[:, column] for each in (cells.printed, cells.ours, cells.allowed, cells.open))
        if found := _factor(*line):
            text, hits = found
            place = f"the {cells.words[1]} {cells.column_names[column]!r}"
            yield cells.close(text.replace("{}", place), np.flatnonzero(hits), column)


def _factor(
    printed: np.ndarray, ours: np.ndarray, allowed: np.ndarray, is_open: np.ndarray
) -> tuple[str, np.ndarray] | None:
    """The words, with {} for the place, and the cells that it would explain."""
    gap, reach = np.abs(printed - ours), allowed + SLACK * np.abs(printed)
    usable = is_open & (ours != 0) & (printed != 0)
    if usable.sum() < 2:
        return None
    # What another cause has explained, and a zero, count neither for a factor nor against it.
    counted = is_open | ((gap <= allowed * (1 + 1e-9)) & (ours != 0))
    ratios, weights = (printed / ours)[usable], np.abs(ours / reach)[usable]
    order = np.argsort(ratios)
    factor = ratios[order][np.searchsorted(np.cumsum(weights[order]), weights.sum() / 2)]
    near = np.abs(ratios - factor) * weights <= 2
    factor = float(np.average(ratios[near], weights=(weights[near] / weights.max()) ** 2))
    miss = np.abs(printed - factor * ours)
    exact = counted & (miss <= reach)
    hits = exact | (is_open & (miss <= np.fmin(ROUGHLY * np.abs(printed), gap / 10)))
    chances = np.sort(np.fmin(reach / gap, 1)[exact & is_open])
    if (
        chances.size < 2
        or 2 * exact.sum() < counted.sum()
        or hits.sum() < SHARE_OF_LINE * counted.sum()
    ):
        return None
    size, power = max(abs(factor), 1 / abs(factor)), round(abs(log10(abs(factor))))
    doubt = np.clip(1 / weights[near].max() / abs(factor), 2 * SLACK, 0.1)
    is_round = bool(abs(size / 10.0**power - 1) < doubt) and (power > 0 or factor < 0)
    ways = comb(int(counted.sum()), min(int(counted.sum()) - chances.size, 20))
    # One cell is spent on finding the factor, unless it is a power of ten.
    if chances[0 if is_round else 1 :].prod() * ways >= SELDOM * (5 if is_round else 1):
        return None
    words = _factor_in_words(10.0**power if is_round else size, factor, is_round)
    about = " about" * bool((hits & ~exact).any())
    count = f"in {hits.sum():,} of {counted.sum():,} cells"
    kind = "a lost sign" if is_round and not power else "one factor"
    return (
        f"Possibly {kind} over {{}}: {count}, the printed value is{about} {words}.",
        hits & is_open,
    )


def _factor_in_words(size: float, factor: float, is_round: bool) -> str:
    """`size` is the factor or its inverse, whichever is above one."""
    if size == 1:
        return "ours with the other sign"
    shown = f"{size:.0f}" if 100 <= size < 1e12 else f"{size:.3g}" if size > 1.1 else f"{size:.4g}"
    words = f"{shown} times ours" if abs(factor) > 1 else f"ours divided by {shown}"
    hints = [
        f", which is near {name}"
        for value, name in FACTORS.items()
        if abs(size / value - 1) < 2 * SLACK
    ]
    hints += [", as a change of unit would give"] * is_round
    return words + " and of the other sign" * (factor < 0) + "".join(hints[:1])
