"""What holds and what does not. The groups are ours, and the ledger decides where each goes."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import pandas as pd

from fishkalman.audit.ledger import AGREES, DIFFERS, NOT_CHECKABLE
from fishkalman.audit.review import Topic

SHARE_TO_REPLICATE = 0.9
HEADINGS = REPLICATES, FAILS, UNKNOWN = "Replicates", "Does not replicate", "Cannot be checked"
OTHERS = "Other numbers and statements"


class Line(NamedTuple):
    heading: str
    title: str
    claims: pd.DataFrame


def overview(claims: pd.DataFrame, topics: Sequence[Topic]) -> list[Line]:
    """Every claim of the paper is in just one line."""
    lines = list[Line]()
    for title, rows in topics:
        own = rows.of(claims)
        claims = claims.drop(own.index)
        checked = own[own["verdict"] != NOT_CHECKABLE]
        holds = (checked["verdict"] == AGREES).mean() >= SHARE_TO_REPLICATE
        rest = own.drop(checked.index)
        few = len(checked) < len(rest)
        lines.append(
            Line(REPLICATES if holds else FAILS, f"{title}: in part" if few else title, checked)
        )
        lines.append(Line(UNKNOWN, title if few else f"{title}: the rest", rest))
    return [line for line in (*lines, *_others(claims)) if len(line.claims)]


def _others(claims: pd.DataFrame) -> Iterator[Line]:
    yield Line(REPLICATES, OTHERS, claims[claims["verdict"] == AGREES])
    for index, item in claims.loc[claims["verdict"] == DIFFERS, "item"].items():
        title = re.sub(r"^[a-z](?!\d)", lambda letter: letter[0].upper(), item)  # h1 is not H1
        yield Line(FAILS, title, claims.loc[[index]])
    unjudged = claims[claims["verdict"] == NOT_CHECKABLE]
    fed_in, lost = (unjudged["evidence"] == evidence for evidence in ("input", "none"))
    yield Line(UNKNOWN, "Numbers in the text that we fed in", unjudged[fed_in])
    yield Line(UNKNOWN, "Numbers and statements whose data were not published", unjudged[lost])
    yield Line(
        UNKNOWN, "Statements whose verdict would hang on our limit", unjudged[~fed_in & ~lost]
    )
