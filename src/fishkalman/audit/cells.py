"""Judged table cells with their place in the table, for figures and side-by-side tables."""

from typing import Any

import pandas as pd

from fishkalman.audit.ledger import DIFFERS, Claim
from fishkalman.io.printed import Printed
from fishkalman.report.tables import number


def cell_record(claim: Claim, printed: Printed, ours: float, **place: Any) -> dict[str, Any]:
    return {
        "exhibit": claim.exhibit,
        **place,
        "printed": printed.value,
        "ours": ours,
        "decimals": max(printed.decimals, 0),
        "corrected": bool(printed.corrected),
        "tolerance": claim.tolerance,
        "verdict": claim.verdict,
    }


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
