"""Markdown tables."""

from math import isfinite

import pandas as pd

NO_VALUE = "none"


def number(value: float, spec: str) -> str:
    sign = "+" * spec.startswith("+")
    return format(value, f"{sign}z{spec.removeprefix(sign)}") if isfinite(value) else NO_VALUE


def markdown(table: pd.DataFrame, labels: int = 1) -> str:
    """The first `labels` columns are text and the rest are numbers, which are shown as they are.

    Cells are not padded, so that a change in one shows as one line of a diff.
    """
    text = table.astype(object).map(
        lambda cell: "" if pd.isna(cell) else str(cell).replace("|", r"\|")
    )
    rule = [":--" if column < labels else "--:" for column in range(table.shape[1])]
    lines = [list(map(str, table.columns)), rule, *text.to_numpy()]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
