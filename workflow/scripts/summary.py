"""Join every paper's claims into one ledger, and count the verdicts."""

from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from fishkalman.audit.auditor import UNEXPLAINED, read_terms
from fishkalman.audit.ledger import read_ledger, write_ledger
from fishkalman.report.render import render
from fishkalman.workflow.job import Job, run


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


def count_causes(notes: Iterable[str], terms: Mapping[str, Any]) -> dict[str, int]:
    entries = [*terms["cells"].values(), *terms["claims"].values()]
    known = [*(entry.get("if_differs", UNEXPLAINED) for entry in entries), UNEXPLAINED]
    causes = (next(filter(note.endswith, known), "We have no value.") for note in notes)
    return dict(Counter(causes).most_common())


if __name__ == "__main__":
    run(main)
