"""Judged table cells with their place in the table, for figures and side-by-side tables."""

from typing import Any

from fishkalman.audit.ledger import Claim
from fishkalman.io.printed import Printed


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
