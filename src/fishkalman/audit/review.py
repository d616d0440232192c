"""What we say of a paper as a whole, as its `review.yaml` states it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from fishkalman.audit.exhibits import Exhibit
from fishkalman.audit.ledger import DIFFERS
from fishkalman.io.documents import read_yaml, validate

GRAVITY = {"conclusion": "changes a conclusion", "numbers": "changes numbers", "slip": "a slip"}
KINDS = {
    "errors": "Errors, proven from the paper's own pages",
    "omissions": "Left unsaid",
    "scan_faults": "Wrong in our copy, and perhaps right in print",
    "unmatched": "Not matched, for a cause that may be ours",
}


class Outcome(NamedTuple):
    replicated: str
    data: str
    know: str

    @property
    def headline(self) -> str:
        return (
            "Not checkable"
            if self.replicated == "not checkable"
            else f"Replicated {self.replicated}"
        )


class Rows(NamedTuple):
    """Patterns that choose rows of a ledger."""

    exhibit: str = ".*"
    item: str = ""

    def of(self, claims: pd.DataFrame) -> pd.DataFrame:
        in_exhibit = claims["exhibit"].str.fullmatch(self.exhibit)
        return claims[in_exhibit & claims["item"].str.contains(self.item)]


class Topic(NamedTuple):
    title: str
    rows: Rows


@dataclass(frozen=True)
class Remark:
    """One of our findings about a paper. `kind` is a key of KINDS."""

    paper: str
    kind: str
    title: str
    text: str
    rows: Rows | None = None
    gravity: str = ""
    figure: str = ""

    def evidence(self, ledger: pd.DataFrame) -> pd.DataFrame:
        """Its rows that differ. What was left unsaid, or corrected, need not make any differ."""
        rows = self.rows.of(ledger[ledger["paper"] == self.paper]) if self.rows else ledger[:0]
        differing = rows[rows["verdict"] == DIFFERS]
        return differing if len(differing) or self.kind in ("errors", "unmatched") else rows


@dataclass(frozen=True)
class Review:
    outcome: Outcome | None
    symbols: Mapping[str, str]
    exhibits: Sequence[Exhibit]
    topics: Sequence[Topic]
    remarks: Sequence[Remark]

    def of_kind(self, kind: str) -> list[Remark]:
        return [remark for remark in self.remarks if remark.kind == kind]


def read_review(path: str | Path) -> Review:
    """The paper's name is that of the file's folder."""
    paper, stated = Path(path).parent.name, read_yaml(path)
    validate(stated, read_yaml(Path(__file__).with_name("review.schema.yaml")), str(path))
    remarks = []
    for kind in KINDS:
        for entry in stated.get(kind, []):
            rows = Rows(**entry.pop("claims")) if "claims" in entry else None
            remarks.append(Remark(paper, kind, rows=rows, **entry))
    return Review(
        outcome=Outcome(**stated["outcome"]) if "outcome" in stated else None,
        symbols=stated.get("symbols", {}),
        exhibits=[
            Exhibit(paper, name, section == "exhibits", **entry)
            for section in ("exhibits", "our_figures")
            for name, entry in stated.get(section, {}).items()
        ],
        topics=[Topic(entry.pop("title"), Rows(**entry)) for entry in stated.get("topics", [])],
        remarks=remarks,
    )


def ranked(kind: str, reviews: Mapping[str, Review], ledger: pd.DataFrame) -> list[Remark]:
    """Errors go by gravity, and then by how many claims they touch. Others go by paper."""
    remarks = [remark for review in reviews.values() for remark in review.of_kind(kind)]
    if kind != "errors":
        return remarks
    return sorted(remarks, key=lambda r: (list(GRAVITY).index(r.gravity), -len(r.evidence(ledger))))
