"""The claims ledger: a row for each printed result."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import pandas as pd

from fishkalman.io.atomic import write_csv

AGREES, DIFFERS, NOT_CHECKABLE = "agrees", "differs", "not checkable"


@dataclass(frozen=True)
class Claim:
    """Numbers are text, rounded as they were judged, so a reader can redo the verdict."""

    paper: str
    exhibit: str
    item: str
    printed: str
    regenerated: str
    tolerance: str
    evidence: str
    calibrated: bool
    verdict: str
    note: str


def as_ledger(claims: Iterable[Claim]) -> pd.DataFrame:
    return pd.DataFrame(claims, columns=[field.name for field in fields(Claim)])


def write_ledger(path: str | Path, ledger: pd.DataFrame) -> None:
    write_csv(
        path, ledger.assign(calibrated=ledger["calibrated"].map({True: "true", False: "false"}))
    )


def read_ledger(*paths: str | Path) -> pd.DataFrame:
    parts = [pd.read_csv(path, dtype=str, keep_default_na=False) for path in paths]
    ledger = pd.concat(parts, ignore_index=True)
    return ledger.assign(calibrated=ledger["calibrated"] == "true")


def judged_value(claim: Any) -> str:
    """The printed value, or the correction that the note gives."""
    corrected = re.search(r"Read as (.+?):", claim.note)
    return corrected[1] if corrected else claim.printed


def with_total(counts: pd.DataFrame) -> pd.DataFrame:
    return pd.concat([counts, counts.sum().to_frame("all").T]).rename_axis(counts.index.name)


def count_verdicts(ledger: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Calibrated verdicts are counted apart, as weaker evidence."""
    verdict, calibrated = ledger["verdict"], ledger["calibrated"]
    flags = pd.DataFrame(
        {
            "claims": True,
            AGREES: (verdict == AGREES) & ~calibrated,
            DIFFERS: (verdict == DIFFERS) & ~calibrated,
            f"{AGREES} (calibrated)": (verdict == AGREES) & calibrated,
            f"{DIFFERS} (calibrated)": (verdict == DIFFERS) & calibrated,
            NOT_CHECKABLE: verdict == NOT_CHECKABLE,
        }
    )
    return flags.groupby([ledger[name] for name in by]).sum()
