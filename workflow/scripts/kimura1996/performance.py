"""How well an estimator did over the replications of a simulation study."""

from collections.abc import Callable

import numpy as np
import pandas as pd

from fishkalman.models.delay_difference.study import PARAMETERS
from fishkalman.statespace.symbolic import Array

# Of estimates, standard errors and true values, along the last axis.
STATISTICS: dict[str, Callable[[Array, Array, Array], Array]] = {
    "true_mean": lambda estimate, se, true: true.mean(axis=-1),
    "mean": lambda estimate, se, true: estimate.mean(axis=-1),
    "sd": lambda estimate, se, true: estimate.std(axis=-1, ddof=1),
    "mean_se": lambda estimate, se, true: se.mean(axis=-1),
    "rmse": lambda estimate, se, true: np.sqrt(((estimate - true) ** 2).mean(axis=-1)),
}


def statistics(runs: pd.DataFrame, parameter: str, rows: np.ndarray | slice) -> dict[str, Array]:
    """Over these `rows` of one scenario and method; a matrix of them gives a value a line."""
    columns = [runs[parameter + suffix].to_numpy()[rows] for suffix in ("", "_se", "_true")]
    return {name: statistic(*columns) for name, statistic in STATISTICS.items()}


def summarise(replications: pd.DataFrame) -> pd.DataFrame:
    """Indexed by scenario, method and statistic, with a column for each parameter."""
    tables = {
        key: pd.DataFrame({name: statistics(runs, name, slice(None)) for name in PARAMETERS})
        for key, runs in replications.groupby(["scenario", "method"])
    }
    return pd.concat(tables, names=["scenario", "method", "statistic"]).astype(float)
