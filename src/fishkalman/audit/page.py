"""The referee's page for one or more replicated papers."""

from base64 import b64encode
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

import pandas as pd
from markupsafe import Markup

from fishkalman.audit import grid, overview
from fishkalman.audit.ledger import kinds
from fishkalman.audit.prose import as_html
from fishkalman.audit.provenance import Lineage, Provenance
from fishkalman.audit.review import GRAVITY, KINDS, Review, ranked
from fishkalman.audit.terms import PaperTerms
from fishkalman.report.html import load, page

TEMPLATES = Path(__file__).with_name("templates")


class Paper(NamedTuple):
    terms: PaperTerms
    review: Review
    claims: pd.DataFrame
    lines: list[overview.Line]
    grids: dict[str, grid.Grid]  # by exhibit
    figures: dict[str, Markup]  # by file
    report: Markup


def referee_page(
    ledger: pd.DataFrame,
    *,
    terms: Mapping[str, PaperTerms],
    reviews: Mapping[str, Review],
    lineage: Mapping[str, Lineage],
    provenance: Provenance,
) -> str:
    """The figures and the papers' reports are read from the working directory."""
    papers = {
        paper: _paper(paper, ledger[ledger["paper"] == paper], terms[paper], review, lineage)
        for paper, review in reviews.items()
    }
    return ledger_page(
        "index.html.j2",
        ledger,
        papers=papers,
        remarks={kind: ranked(kind, reviews, ledger) for kind in KINDS},
        headings=KINDS,
        gravity=GRAVITY,
        overview=overview,
        lineage=lineage,
        provenance=provenance,
    )


def ledger_page(template: str, ledger: pd.DataFrame, **context: object) -> str:
    """A page that includes ledger.html.j2, and so needs its script."""
    script = (TEMPLATES / "ledger.js").read_text("utf-8")
    return page(
        TEMPLATES / template,
        ledger=ledger,
        kinds=kinds(ledger),
        steps=grid.STEPS,
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        **context,
    )


def _paper(
    paper: str,
    claims: pd.DataFrame,
    terms: PaperTerms,
    review: Review,
    lineage: Mapping[str, Lineage],
) -> Paper:
    show = vars(load(TEMPLATES / "exhibit.html.j2").module)
    figures = {
        each.output: show["figure"](each, Path(each.output).read_bytes(), lineage[each.output])
        for each in review.exhibits
        if each.output and not each.is_table
    }
    by_exhibit = dict(list(claims.groupby("exhibit")))
    grids = {
        each.name: grid.as_grid(by_exhibit[each.name], each.layout or grid.ONE_COLUMN)
        for each in review.exhibits
        if each.is_table and each.name in by_exhibit
    }
    text = Path(f"reports/{paper}.md").read_text("utf-8")
    report = as_html(text, paper, lambda path: figures.get(path, ""))
    return Paper(
        terms, review, claims, overview.overview(claims, review.topics), grids, figures, report
    )
