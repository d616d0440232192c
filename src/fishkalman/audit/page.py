"""The referee's page."""

from base64 import b64encode
from collections.abc import Mapping
from hashlib import sha256
from pathlib import Path
from typing import Any

import pandas as pd
from markupsafe import Markup

from fishkalman.audit import grid, overview
from fishkalman.audit.exhibits import exhibits_of
from fishkalman.audit.ledger import count_verdicts, with_total
from fishkalman.audit.prose import as_html
from fishkalman.report.html import load, page

TEMPLATES = Path(__file__).with_name("templates")


def referee_page(
    ledger: pd.DataFrame,
    *,
    terms: Mapping[str, Any],
    reviews: Mapping[str, Any],
    lineage: Mapping[str, Any],
    provenance: Mapping[str, Any],
) -> str:
    """The figures and the papers' reports are read from the working directory."""
    script = (TEMPLATES / "ledger.js").read_text("utf-8")
    papers = {
        paper: _paper(paper, ledger[ledger["paper"] == paper], terms[paper], review, lineage)
        for paper, review in reviews.items()
    }
    return page(
        TEMPLATES / "index.html.j2",
        ledger=ledger,
        counts=with_total(count_verdicts(ledger, ["paper"])),
        papers=papers,
        errors=overview.ranked_errors(ledger, reviews),
        overview=overview,
        steps=grid.STEPS,
        lineage=lineage,
        provenance=provenance,
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )


def _paper(
    paper: str,
    claims: pd.DataFrame,
    terms: Mapping[str, Any],
    review: Mapping[str, Any],
    lineage: Mapping[str, Any],
) -> dict[str, Any]:
    exhibits, show = exhibits_of(paper, review), vars(load(TEMPLATES / "exhibit.html.j2").module)
    figures = {
        each.output: show["figure"](each, Path(each.output).read_bytes(), lineage[each.output])
        for each in exhibits
        if each.output and not each.is_table
    }
    text = Path(f"reports/{paper}.md").read_text("utf-8")
    return {
        "name": terms["title"].partition(":")[0],
        "terms": terms,
        "claims": claims,
        "lines": overview.overview(claims, review["topics"]),
        "exhibits": [each for each in exhibits if each.in_paper],
        "grids": {
            each.name: grid.as_grid(claims[claims["exhibit"] == each.name], each.layout)
            for each in exhibits
            if each.layout
        },
        "figures": figures,
        "report": as_html(text, paper, figures.__getitem__),
    }
