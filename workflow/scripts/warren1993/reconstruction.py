"""What each year's sample told a filter, recovered from its estimates; and samples that tell it.

An update adds X'X over the error variance to the inverse covariance, and moves the mean toward
the sample's own line. Both can be undone. Nothing is published before the first year, so all of
that year's estimate is put down to its sample.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.models.regression.samples import design
from fishkalman.models.regression.settings import covariance_matrix
from fishkalman.statespace.symbolic import Array
from warren1993.published import columns_of, moments, pivot


class Sufficient(NamedTuple):
    """For T years, with any axes before those. NaN where no sample could give the estimates."""

    information: Array  # (T, n, n), X'X over the error variance
    line: Array  # (T, n), by least squares

    @property
    def possible(self) -> np.ndarray:
        return np.asarray(np.isfinite(self.line).all(axis=-1))

    @property
    def mean_x(self) -> Array:
        return self.information[..., 0, 1] / self.information[..., 0, 0]

    @property
    def sd_x(self) -> Array:
        return np.sqrt(self.information[..., 1, 1] / self.information[..., 0, 0] - self.mean_x**2)

    def added_squares(self, lines: Array) -> Array:
        """What other lines add to the least sum of squares, in error variances."""
        gap = lines - self.line
        return np.einsum("...i,...ij,...j->...", gap, self.information, gap)


def undo_updates(mean: Array, covariance: Array, steps: Array) -> Sufficient:
    after, before = np.linalg.inv(covariance), np.zeros_like(covariance)
    before[..., 1:, :, :] = np.linalg.inv(covariance[..., :-1, :, :] + steps)
    moved = after @ mean[..., None] - before @ np.roll(mean, 1, axis=-2)[..., None]
    information, line = after - before, np.linalg.solve(after - before, moved)[..., 0]
    impossible = np.linalg.eigvalsh(information)[..., 0] <= 0
    information[impossible], line[impossible] = np.nan, np.nan
    return Sufficient(information, line)


def undo_rounded(
    table: pd.DataFrame,
    rounding: pd.DataFrame,
    steps: Array,
    covariance_unit: float,
    n_draws: int,
    random: np.random.Generator,
) -> Sufficient:
    """`undo_updates` for many tables that would all be printed as this one is."""
    draws = table.to_numpy() + rounding.to_numpy() * random.uniform(-1, 1, (n_draws, *table.shape))
    columns = dict(zip(table.columns, np.moveaxis(draws, -1, 0), strict=True))
    mean, variances = (
        np.stack([columns[name] for name in columns_of("filtered", suffix)], axis=-1)
        for suffix in ("", "_variance")
    )
    sds = np.sqrt(variances)
    # The correlations were worked out from rounded variances and covariances.
    cross = columns["filtered_correlation"] * np.sqrt(
        table[columns_of("filtered", "_variance")].prod(axis=1).to_numpy()
    )
    cross += covariance_unit * random.uniform(-0.5, 0.5, cross.shape)
    covariance = covariance_matrix(sds[..., 0], sds[..., 1], cross / sds.prod(axis=-1))
    return undo_updates(mean, covariance, steps)


def undo_swings(table: pd.DataFrame, steps: Array) -> Sufficient:
    """Of lines that swing about a point, only what the samples told of the slope."""
    mean, covariance = moments(table, "filtered")
    return undo_updates(mean[:, 1:], covariance[:, 1:, 1:], steps[1:, 1:])


def with_lengths_of(other: Sufficient, slopes: Sufficient, table: pd.DataFrame) -> Sufficient:
    """Complete what `undo_swings` gave, with the x of other samples and lines through the pivot."""
    x, y = pivot(table)
    swing = np.array([-x, 1])
    factor = slopes.information[:, 0, 0] / (other.information @ swing @ swing)
    line = np.where(other.possible[:, None], [y, 0] + slopes.line * swing, np.nan)
    return Sufficient(other.information * factor[:, None, None], line)


def build_samples(statistics: Sufficient, years: pd.Index, n_fish: int) -> pd.DataFrame:
    """Rows of `year`, `x`, `y` and `weight` that have these statistics, and an error SD of one.

    Lengths are evenly spread, and errors alternate in sign. The weight makes up for the true
    number of fish and their error variance, which cannot be told apart.
    An impossible year has no rows.
    """
    even = np.linspace(-1, 1, n_fish)
    basis = np.linalg.qr(np.column_stack([design(even), (-1.0) ** np.arange(n_fish)]))[0]
    errors = basis[:, 2] * np.sign(basis[0, 2]) * np.sqrt(n_fish - 2)

    x = statistics.mean_x[:, None] + statistics.sd_x[:, None] * even / even.std()
    weight = statistics.information[:, :1, 0] / n_fish
    y = statistics.line[:, :1] + statistics.line[:, 1:] * x + errors / np.sqrt(weight)
    columns = {"year": years.repeat(n_fish), "x": x.ravel(), "y": y.ravel()}
    return pd.DataFrame(columns | {"weight": weight.repeat(n_fish)}).dropna()
