"""The claims ledger: a row for each printed result."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, fields
from operator import attrgetter
from pathlib import Path

import pandas as pd

from fishkalman.io.atomic import write_csv

AGREES, DIFFERS, NOT_CHECKABLE = "agrees", "differs", "not checkable"
STRONG, WEAK, ARITHMETIC = "strong", "weak", "arithmetic"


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
    strength: str
    control: str


COLUMNS = [field.name for field in fields(Claim)]


def as_ledger(claims: Iterable[Claim]) -> pd.DataFrame:
    return pd.DataFrame(map(attrgetter(*COLUMNS), claims), columns=COLUMNS)


def claims_of(ledger: pd.DataFrame) -> dict[int, Claim]:
    """By the number of their row."""
    columns = (ledger[name].tolist() for name in COLUMNS)
    return dict(zip(ledger.index, map(Claim, *columns), strict=True))


def write_ledger(path: str | Path, ledger: pd.DataFrame) -> None:
    write_csv(
        path, ledger.assign(calibrated=ledger["calibrated"].map({True: "true", False: "false"}))
    )


def read_ledger(*paths: str | Path) -> pd.DataFrame:
    parts = [pd.read_csv(path, dtype=str, keep_default_na=False) for path in paths]
    ledger = pd.concat(parts, ignore_index=True)
    # A ledger of format 1 ends at `note`. It has no controls, so its verdicts count as weak.
    for column in ("strength", "control"):
        ledger[column] = ledger[column].fillna("") if column in ledger else ""
    unrated = (ledger["strength"] == "") & (ledger["verdict"] != NOT_CHECKABLE)
    return ledger.assign(
        calibrated=ledger["calibrated"] == "true", strength=ledger["strength"].mask(unrated, WEAK)
    )


def judged_value(claim: Claim) -> str:
    """The printed value, or the correction that the note gives."""
    corrected = re.search(r"Read as (.+?):", claim.note)
    return corrected[1] if corrected else claim.printed


def with_total(counts: pd.DataFrame) -> pd.DataFrame:
    return pd.concat([counts, counts.sum().to_frame("all").T]).rename_axis(counts.index.name)


def kinds(ledger: pd.DataFrame) -> pd.DataFrame:
    """Which rows are of each kind that we count, with the best evidence first."""
    verdict, strength, calibrated = ledger["verdict"], ledger["strength"], ledger["calibrated"]
    agrees = verdict == AGREES
    flags = {"claims": pd.Series(True, ledger.index)}
    for level in (STRONG, WEAK):
        flags[f"{AGREES}: {level}"] = agrees & (strength == level) & ~calibrated
        flags[f"{AGREES}: {level}, calibrated"] = agrees & (strength == level) & calibrated
    flags[f"{AGREES}: {ARITHMETIC}"] = agrees & (strength == ARITHMETIC)
    return pd.DataFrame(flags | {name: verdict == name for name in (DIFFERS, NOT_CHECKABLE)})


def count_verdicts(ledger: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    return kinds(ledger).groupby([ledger[name] for name in by]).sum()


def counts_in_brief(ledger: pd.DataFrame, by: str) -> str:
    """Narrow enough for a terminal."""
    agrees = ledger["verdict"] == AGREES
    strong = agrees & (ledger["strength"] == STRONG)
    flags = {
        "claims": True,
        AGREES: agrees,
        "(strong)": strong,
        DIFFERS: ledger["verdict"] == DIFFERS,
        NOT_CHECKABLE: ledger["verdict"] == NOT_CHECKABLE,
    }
    counts = pd.DataFrame(flags).groupby(ledger[by], sort=False).sum()
    table = (with_total(counts) if len(counts) > 1 else counts).rename_axis(None).to_string()
    if calibrated := (strong & ledger["calibrated"]).sum():
        return f"{table}\nOf the strong agreements, {calibrated} are calibrated, and so worth less."
    return table
