"""A stock as the texts of its Lowestoft files."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from fishkalman.io.lowestoft.names import ROLES
from fishkalman.io.lowestoft.table import BY_AGE, CONSTANT, FULL
from fishkalman.models.sam.stock import Biology, Stock


def stock_texts(stock: Stock, title: str) -> dict[str, str]:
    """By file name, for a stock whose surveys are by age."""
    lines = [title, str(100 + len(stock.surveys))]
    for name, (index, timing) in stock.surveys.items():
        years, ages = map(_ends, index.axes)
        rows = _rows([1, *row] for row in index.to_numpy())
        lines += [name, years, f"1 1 {timing} {timing}", ages, *rows]
    files = {"survey.dat": lines}
    for role, about in ROLES.items():
        if (
            role not in ("survey", "tags")
            and (value := getattr(stock, about.field, None)) is not None
        ):
            files[f"{role}.dat"] = [title, "1 1", *_table(value, stock.catch)]
    return {name: "\n".join([*lines, ""]) for name, lines in files.items()}


def _table(value: Biology, catch: pd.DataFrame) -> list[str]:
    code = [CONSTANT, BY_AGE, FULL][np.ndim(value)]
    axes = value.axes if isinstance(value, pd.DataFrame) else catch.axes
    return [*map(_ends, axes), str(code), *_rows(np.atleast_2d(value))]


def _ends(labels: pd.Index) -> str:
    return f"{labels[0]} {labels[-1]}"


def _rows(rows: Iterable[Iterable[float]]) -> list[str]:
    return [" ".join(f"{value:.5g}" for value in row) for row in rows]
