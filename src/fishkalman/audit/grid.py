"""A printed table rebuilt from the ledger, with each cell's distance from ours."""

import re
from bisect import bisect_left
from typing import Any, NamedTuple

import pandas as pd

from fishkalman.audit.ledger import AGREES, NOT_CHECKABLE, judged_value
from fishkalman.errors import InputError

# The gap over the tolerance, at the top of each shade. The first three agree.
STEPS = 0.25, 0.5, 1, 2, 4


class Cell(NamedTuple):
    claim: Any
    corrected: bool
    shade: int | None


class Grid(NamedTuple):
    columns: list[str]
    rows: dict[str, dict[str, Cell]]


def as_grid(claims: pd.DataFrame, layout: str) -> Grid:
    rows, columns = dict[str, dict[str, Cell]](), dict[str, None]()
    for claim in claims.itertuples():
        if not (match := re.fullmatch(layout, claim.item)):
            raise InputError(f"{claim.paper}: {claim.item!r} does not suit the layout {layout!r}")
        column, judged = match.groupdict().get("column", ""), judged_value(claim)
        columns[column] = None
        cell = Cell(claim, judged != claim.printed, _shade(claim, judged))
        rows.setdefault(match["row"], {})[column] = cell
    return Grid(list(columns), rows)


def _shade(claim: Any, judged: str) -> int | None:
    if claim.verdict == NOT_CHECKABLE:
        return None
    if not claim.regenerated:
        return len(STEPS)
    gap = abs(float(claim.regenerated) - float(judged.replace(",", "")))
    shade = bisect_left([step * float(claim.tolerance) for step in STEPS], gap)
    # The verdict is in exact decimals, so it settles a gap that just equals the tolerance.
    last_agreeing = STEPS.index(1)
    return min(shade, last_agreeing) if claim.verdict == AGREES else max(shade, last_agreeing + 1)
