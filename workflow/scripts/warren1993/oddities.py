"""Cells in a filter's published tables that contradict each other, whatever the data were.

No check needs W, which only serves to choose among suspects. The tables are those of
`models/regression/published.py`.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.models.regression.prediction import sd_along
from fishkalman.statespace.symbolic import Array
from warren1993.published import (
    STAGES,
    columns_of,
    misfits,
    moments,
    pivot,
    smooth_published,
    swings,
)

LARGEST_REVISION = 13.8  # the 99.9% point of chi-squared with two degrees of freedom
RATIO_SLACK = 0.01  # well above rounding, for the correlation was not quite -1


class Oddity(NamedTuple):
    year: int
    check: str
    suspects: dict[str, float]  # each column that may be at fault, and the value that would fit


def find_oddities(table: pd.DataFrame, rounding: pd.DataFrame) -> list[Oddity]:
    shape_checks = (
        [_off_the_pivot, _uneven_ratios] if swings(table) else [_wrong_signs, _gained_variance]
    )
    found = list(_last_year(table, rounding))
    for check in shape_checks:
        named = {(oddity.year, column) for oddity in found for column in oddity.suspects}
        found += [
            oddity
            for oddity in check(table, rounding)
            if not named & set(product([oddity.year], oddity.suspects))
        ]
    return found


def blame(table: pd.DataFrame, oddity: Oddity, steps: Array) -> str | None:
    """The suspect whose mending lets the smoother fit best. None if we have no value for any."""

    def misfit(column: str) -> float:
        mended = table.copy()
        mended.loc[oddity.year, column] = oddity.suspects[column]
        return float(misfits(mended, smooth_published(mended, steps)).abs().sum(axis=None))

    known = [column for column, value in oddity.suspects.items() if np.isfinite(value)]
    return min(known, key=misfit, default=None)


def covariance_rounding(table: pd.DataFrame, rounding: pd.DataFrame, stage: str) -> Array:
    """(T, 2, 2): how far rounding of the variances and correlations can move each element."""
    wider = table.abs() + rounding
    return moments(wider, stage)[1] - moments(table.abs(), stage)[1]


def whole_covariances(table: pd.DataFrame, rounding: pd.DataFrame, unit: float) -> pd.DataFrame:
    """For each correlation: whether it can come from a covariance that is a whole number of `unit`.

    `chance` is how often that would be so by accident.
    """
    parts = []
    for stage in STAGES:
        covariance, name = moments(table, stage)[1][:, 0, 1] / unit, f"{stage}_correlation"
        slack = np.abs(covariance * rounding[name] / table[name])
        whole = np.abs(covariance - covariance.round()) <= slack
        parts.append(pd.DataFrame({"whole": whole, "chance": np.minimum(2 * slack, 1)}))
    return pd.concat(parts)


def _last_year(table: pd.DataFrame, rounding: pd.DataFrame) -> Iterator[Oddity]:
    last = table.iloc[-1]
    for column in table.filter(like="smoothed"):
        filtered = last[column.replace("smoothed", "filtered")]
        if abs(last[column] - filtered) > rounding[column].iloc[-1]:
            yield Oddity(table.index[-1], "last_year", {column: filtered})


def _wrong_signs(table: pd.DataFrame, rounding: pd.DataFrame) -> Iterator[Oddity]:
    """Smoothing moves an estimate by less than its own error. If not, try each sign."""
    (before, covariance), (after, _) = (moments(table, stage) for stage in STAGES)
    columns = [name for stage in STAGES for name in columns_of(stage)]
    for year, values, precision in zip(
        table.index, np.hstack([before, after]), np.linalg.inv(covariance), strict=True
    ):
        trials = np.vstack([values, values * (1 - 2 * np.eye(4))])
        as_printed, *flipped = sd_along(trials[:, 2:] - trials[:, :2], precision) ** 2
        if as_printed > LARGEST_REVISION:
            mends = {
                c: -v
                for c, v, left in zip(columns, values, flipped, strict=True)
                if left <= LARGEST_REVISION
            }
            yield Oddity(
                year, "sign" if mends else "revision", mends or dict.fromkeys(columns, np.nan)
            )


def _gained_variance(table: pd.DataFrame, rounding: pd.DataFrame) -> Iterator[Oddity]:
    """Smoothing adds variance to no point of the line. Rounding is given every benefit."""
    (_, before), (_, after) = (moments(table, stage) for stage in STAGES)
    slack = np.add(*(covariance_rounding(table, rounding, stage) for stage in STAGES))
    gain = before - after
    most = np.maximum((gain + slack).diagonal(axis1=1, axis2=2), 0).prod(axis=1)
    gained = np.abs(gain[:, 0, 1]) - slack[:, 0, 1] > np.sqrt(most)
    for year in table.index[:-1][gained[:-1]]:  # the last year has a check of its own
        yield Oddity(year, "gained_variance", {f"{stage}_correlation": np.nan for stage in STAGES})


def _off_the_pivot(table: pd.DataFrame, rounding: pd.DataFrame) -> Iterator[Oddity]:
    """Twice the rounding is allowed, because the pivot comes from rounded numbers too."""
    x, y = pivot(table)
    for intercept, slope in map(columns_of, STAGES):
        miss = table[intercept] + x * table[slope] - y
        for year in table.index[miss.abs() > 2 * (rounding[intercept] + abs(x) * rounding[slope])]:
            row = table.loc[year]
            mends = {intercept: row[intercept] - miss[year], slope: row[slope] - miss[year] / x}
            yield Oddity(year, "pivot", mends)


def _uneven_ratios(table: pd.DataFrame, rounding: pd.DataFrame) -> Iterator[Oddity]:
    ratio = pivot(table)[0] ** 2
    for intercept, slope in (columns_of(stage, "_variance") for stage in STAGES):
        for year in table.index[(table[intercept] / table[slope] / ratio - 1).abs() > RATIO_SLACK]:
            row = table.loc[year]
            yield Oddity(
                year, "ratio", {intercept: row[slope] * ratio, slope: row[intercept] / ratio}
            )
