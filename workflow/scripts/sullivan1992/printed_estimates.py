"""Tables 1 and 2 of Sullivan (1992), with their labels checked."""

from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from fishkalman.io.printed import numbers, read_printed, require_labels

Paths = Mapping[str, str | Path]
FIRST_YEAR = 1983  # of the quarters that f0 to f11 belong to
COLUMNS = [
    f"{name}{survey}" for name in ("full", "observation", "state") for survey in ("_survey", "")
]
ESTIMATED = ["N0", "R4", "R8", "alpha_s", "beta_s", *(f"f{time}" for time in range(12))]
ESTIMATED += ["Linf", "k", "beta", "alpha_r", "beta_r"]
PAIRS = [
    "N0 R4",
    "beta_s f0",
    "R4 alpha_r",
    "R4 beta_r",
    "alpha_r beta_r",
    "k beta",
    "Linf beta",
    "Linf k",
]


def read_estimates(paths: Paths) -> pd.DataFrame:
    table = read_printed(paths["table1"], paths["corrections"], ["parameter"])
    rows = [*ESTIMATED, *(f"R{time}" for time in range(1, 12)), "M", "SSE"]
    require_labels(paths["table1"], table.index, rows)
    require_labels(paths["table1"], table.columns, COLUMNS)
    return table[COLUMNS]


def read_truth(paths: Paths) -> dict[str, float]:
    """The first column, by letter."""
    return numbers(read_estimates(paths))[COLUMNS[0]].to_dict()


def read_errors(paths: Paths) -> pd.Series:
    table = read_printed(paths["table2"], paths["corrections"], ["statistic", "parameters"])
    rows = [*(("se", name) for name in ESTIMATED), *(("correlation", pair) for pair in PAIRS)]
    require_labels(paths["table2"], table.index.tolist(), rows)
    require_labels(paths["table2"], table.columns, ["value"])
    return table["value"]
