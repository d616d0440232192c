"""Markdown tables."""

from math import isfinite

import pandas as pd

from fishkalman.audit.ledger import DIFFERS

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


def side_by_side(cells: pd.DataFrame, rows: list[str], column: str) -> pd.DataFrame:
    """A printed row, and ours under it to the same digits. Ours is bold where it differs."""
    records = []
    for labels, row in cells.groupby(rows, sort=False):
        printed = dict(zip(rows, labels, strict=True)) | {"": "printed"}
        ours = dict.fromkeys(rows, "") | {"": "ours"}
        for cell in row.to_dict("records"):
            theirs, mine = (number(cell[k], f",.{cell['decimals']}f") for k in ("printed", "ours"))
            printed[cell[column]] = theirs + "†" * cell["corrected"]
            ours[cell[column]] = f"**{mine}**" if cell["verdict"] == DIFFERS else mine
        records += [printed, ours]
    return pd.DataFrame(records)
