"""Join every paper's claims into one ledger, and count the verdicts."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fishkalman.audit.auditor import UNEXPLAINED, read_terms
from fishkalman.audit.exhibits import exhibits_of, read_review
from fishkalman.audit.ledger import count_verdicts, read_ledger, with_total, write_ledger
from fishkalman.audit.render import render
from fishkalman.io.atomic import write_text
from fishkalman.report.tables import markdown
from fishkalman.workflow.job import Job, run

IN_README = re.compile(r"(?<=<!-- verdicts -->\n).*?(?=\n<!-- end -->)", re.DOTALL)


def main(job: Job) -> None:
    ledger = read_ledger(*job.input.claims)
    write_ledger(job.output.claims, ledger)
    papers = {Path(path).parent.name: read_terms(path) for path in job.input.terms}
    differing = ledger.query("verdict == 'differs' and printed != 'true'")
    causes = {
        paper: count_causes(differing.loc[differing["paper"] == paper, "note"], terms)
        for paper, terms in papers.items()
    }
    render(job.input.template, job.output.report, ledger=ledger, papers=papers, causes=causes)
    exhibits = [
        exhibit
        for path in job.input.reviews
        for exhibit in exhibits_of(Path(path).parent.name, read_review(path))
        if exhibit.in_paper
    ]
    lineage = job.params.lineage
    render(job.input.exhibits_template, job.output.exhibits, exhibits=exhibits, lineage=lineage)
    refresh_readme(Path("README.md"), ledger)


def refresh_readme(path: Path, ledger: pd.DataFrame) -> None:
    """It is not declared as an output, because Snakemake would delete it first."""
    counts = with_total(count_verdicts(ledger, ["paper"]))
    table = markdown(
        counts.rename({p: f"[{p}](reports/{p}.md)" for p in ledger["paper"]}).reset_index()
    )
    text = path.read_text("utf-8", "replace") if path.is_file() else ""
    if (refreshed := IN_README.sub(table, text)) != text:
        write_text(path, refreshed)


def count_causes(notes: Iterable[str], terms: Mapping[str, Any]) -> dict[str, int]:
    entries = [*terms["cells"].values(), *terms["claims"].values()]
    known = [*(entry.get("if_differs", UNEXPLAINED) for entry in entries), UNEXPLAINED]
    causes = (next(filter(note.endswith, known), "We have no value.") for note in notes)
    return dict(Counter(causes).most_common())


if __name__ == "__main__":
    run(main)
