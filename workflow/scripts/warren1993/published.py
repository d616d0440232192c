"""Work from a filter's published estimates when its data are lost.

A table has a row for each year. Its columns are `filtered_` and `smoothed_`, each with
`intercept`, `slope`, their `_variance`, and `correlation`. A table without correlations is from a
filter whose lines all swing about one point. Each coefficient then follows a filter of its own.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from fishkalman.models.regression.settings import covariance_matrix, sds_and_correlation
from fishkalman.statespace.history import random_walk_history
from fishkalman.statespace.smoother import smooth
from fishkalman.statespace.symbolic import Array

STAGES, COEFFICIENTS = ("filtered", "smoothed"), ("intercept", "slope")
# Misfits of about this size count in full, and far larger ones, being misprints, hardly at all.
TYPICAL_MISFIT = np.array([0.04, 0.04, 0.01, 0.01])


def columns_of(stage: str, suffix: str = "") -> list[str]:
    return [f"{stage}_{name}{suffix}" for name in COEFFICIENTS]


def swings(table: pd.DataFrame) -> bool:
    return "filtered_correlation" not in table


def moments(table: pd.DataFrame, stage: str) -> tuple[Array, Array]:
    """Means (T, 2) and covariances (T, 2, 2). If the lines swing, just the diagonals."""
    sds = np.sqrt(table[columns_of(stage, "_variance")].to_numpy())
    correlation = np.asarray(table.get(f"{stage}_correlation", 0.0))
    return table[columns_of(stage)].to_numpy(), covariance_matrix(sds[:, 0], sds[:, 1], correlation)


def smooth_published(table: pd.DataFrame, steps: Array) -> pd.DataFrame:
    """The smoothed columns, from the filtered ones and the step covariance W."""
    steps = np.diag(steps.diagonal()) if swings(table) else steps
    mean, covariance = smooth(random_walk_history(*moments(table, "filtered"), steps))
    *sds, correlation = sds_and_correlation(covariance)
    names = [*columns_of("smoothed"), *columns_of("smoothed", "_variance"), "smoothed_correlation"]
    values = np.column_stack([mean, *np.square(sds), correlation])
    ours = pd.DataFrame(values, index=table.index, columns=names)
    return ours.iloc[:, :-1] if swings(table) else ours


def misfits(table: pd.DataFrame, ours: pd.DataFrame) -> pd.DataFrame:
    """Of smoothed means, in their published SDs, and of smoothed variances, as a share."""
    means, variances = columns_of("smoothed"), columns_of("smoothed", "_variance")
    scales = np.hstack([np.sqrt(table[variances]), table[variances]])
    return (ours[means + variances] - table[means + variances]) / scales


def recover_steps(table: pd.DataFrame, years: Collection[int]) -> Array:
    """The W that best leads from the filtered columns to the smoothed ones of these years."""
    (mean, covariance), chosen = moments(table, "filtered"), table.index.isin(years)
    target, variances = (
        table.loc[chosen, columns_of("smoothed", s)].to_numpy() for s in ("", "_variance")
    )
    typical_sds = np.sqrt(table[columns_of("filtered", "_variance")].median().to_numpy())
    if swings(table):
        ratios = table["filtered_slope_variance"] / table["filtered_intercept_variance"]
        typical_sds[1] = typical_sds[0] * np.sqrt(ratios.median())

    def steps(point: Array, swinging_correlation: float) -> Array:
        correlation = swinging_correlation if swings(table) else np.tanh(point[2])
        intercept_sd, slope_sd = typical_sds * np.exp(point[:2])
        return covariance_matrix(intercept_sd, slope_sd, correlation)

    def scaled_misfits(point: Array) -> Array:
        ours = smooth(random_walk_history(mean, covariance, steps(point, 0)))
        of_means = (ours.mean[chosen] - target) / np.sqrt(variances)
        of_variances = ours.covariance[chosen].diagonal(axis1=1, axis2=2) / variances - 1
        return (np.hstack([of_means, of_variances]) / TYPICAL_MISFIT).ravel()

    point = np.array(
        [0.5] if swings(table) else [0.5, 0.5, np.arctanh(table["filtered_correlation"].median())]
    )
    for loss in ("soft_l1", "cauchy"):  # the first has one minimum, and leads to the second's
        point = least_squares(scaled_misfits, point, loss=loss).x
    return steps(point, -np.sign(pivot(table)[0]))


def smooth_leaving_out(table: pd.DataFrame) -> pd.DataFrame:
    """Each year by a W that was fitted without that year's smoothed values."""
    rows = [
        smooth_published(table, recover_steps(table, table.index.drop(year))).loc[year]
        for year in table.index
    ]
    return pd.DataFrame(rows, index=table.index)


def pivot(table: pd.DataFrame) -> tuple[float, float]:
    """The (x, y) about which the filtered lines swing, by medians, which a misprint cannot move."""
    intercept, slope = table[columns_of("filtered")].to_numpy().T
    first, second = np.nonzero(slope[:, None] - slope > np.std(slope) / 2)
    x = -np.median((intercept[first] - intercept[second]) / (slope[first] - slope[second]))
    return float(x), float(np.median(intercept + x * slope))
