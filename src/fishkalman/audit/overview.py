"""What holds and what does not. The groups are ours, and the ledger decides where each goes."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from fishkalman.audit.ledger import AGREES, DIFFERS, NOT_CHECKABLE

SHARE_TO_REPLICATE = 0.9
HEADINGS = REPLICATES, FAILS, UNKNOWN = "Replicates", "Does not replicate", "Cannot be checked"
OTHERS = "Other numbers and statements that agree"
GRAVITY = {
    "conclusion": "changes a conclusion",
    "numbers": "changes numbers",
    "slip": "slip or omission",
}


class Line(NamedTuple):
    heading: str
    title: str
    claims: pd.DataFrame


class Error(NamedTuple):
    paper: str
    title: str
    gravity: str
    text: str
    claims: pd.DataFrame | None  # those that differ, if the ledger can show it


def overview(claims: pd.DataFrame, topics: Sequence[Mapping[str, str]]) -> list[Line]:
    """Every claim of the paper is in just one line."""
    lines = list[Line]()
    for topic in topics:
        own = matching(claims, topic)
        claims = claims.drop(own.index)
        checked = own[own["verdict"] != NOT_CHECKABLE]
        holds = (checked["verdict"] == AGREES).mean() >= SHARE_TO_REPLICATE
        rest = own.drop(checked.index)
        few, title = len(checked) < len(rest), topic["title"]
        lines.append(
            Line(REPLICATES if holds else FAILS, f"{title}: in part" if few else title, checked)
        )
        lines.append(Line(UNKNOWN, title if few else f"{title}: the rest", rest))
    return [line for line in (*lines, *_others(claims)) if len(line.claims)]


def ranked_errors(ledger: pd.DataFrame, reviews: Mapping[str, Any]) -> list[Error]:
    """By gravity, and then by how many claims they touch."""
    differing, errors = ledger[ledger["verdict"] == DIFFERS], []
    for paper, review in reviews.items():
        own = differing[differing["paper"] == paper]
        for entry in review["errors"]:
            claims = matching(own, entry["claims"]) if "claims" in entry else None
            errors.append(Error(paper, entry["title"], entry["gravity"], entry["text"], claims))
    order = list(GRAVITY)
    return sorted(
        errors, key=lambda e: (order.index(e.gravity), 0 if e.claims is None else -len(e.claims))
    )


def matching(claims: pd.DataFrame, patterns: Mapping[str, str]) -> pd.DataFrame:
    in_exhibit = claims["exhibit"].str.fullmatch(patterns.get("exhibit", ".*"))
    return claims[in_exhibit & claims["item"].str.contains(patterns.get("item", ""))]


def _others(claims: pd.DataFrame) -> Iterator[Line]:
    yield Line(REPLICATES, OTHERS, claims[claims["verdict"] == AGREES])
    for index, item in claims.loc[claims["verdict"] == DIFFERS, "item"].items():
        title = re.sub(r"^[a-z](?!\d)", lambda letter: letter[0].upper(), item)  # h1 is not H1
        yield Line(FAILS, title, claims.loc[[index]])
    yield Line(UNKNOWN, "Numbers in the text that we fed in", claims[claims["evidence"] == "input"])
    lost = claims[claims["evidence"] == "none"]
    yield Line(UNKNOWN, "Numbers and statements whose data were not published", lost)
