"""Join every paper's claims into one ledger, and say what holds."""

import re
from pathlib import Path

from fishkalman.audit.ledger import count_verdicts, read_ledger, with_total, write_ledger
from fishkalman.audit.render import render
from fishkalman.audit.review import KINDS, ranked, read_review
from fishkalman.audit.terms import read_terms
from fishkalman.io.atomic import write_text
from fishkalman.report.tables import markdown
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    ledger = read_ledger(*job.input.claims)
    write_ledger(job.output.claims, ledger)
    papers = {Path(path).parent.name: read_terms(path) for path in job.input.terms}
    reviews = {Path(path).parent.name: read_review(path) for path in job.input.reviews}
    outcomes = [
        f"- [{papers[paper].name}]({{reports}}{paper}.md): **{outcome.headline.lower()}**, "
        f"{outcome.data}. {outcome.know}"
        for paper, review in reviews.items()
        if (outcome := review.outcome)
    ]
    counts = with_total(count_verdicts(ledger, ["paper"]))
    table = markdown(counts.rename({p: terms.name for p, terms in papers.items()}).reset_index())
    render(
        job.input.template,
        job.output.report,
        ledger=ledger,
        papers=papers,
        reviews=reviews,
        outcomes="\n".join(outcomes).replace("{reports}", ""),
        counts=table,
        remarks={kind: ranked(kind, reviews, ledger) for kind in KINDS},
    )
    exhibits = [each for review in reviews.values() for each in review.exhibits if each.in_paper]
    lineage = job.params.lineage
    render(job.input.exhibits_template, job.output.exhibits, exhibits=exhibits, lineage=lineage)
    in_readme = "\n".join(outcomes).replace("{reports}", "reports/")
    refresh(Path("README.md"), outcomes=in_readme, verdicts=table)


def refresh(path: Path, **parts: str) -> None:
    """The README is not declared as an output, because Snakemake would delete it first."""
    text = refreshed = path.read_text("utf-8", "replace") if path.is_file() else ""
    for name, part in parts.items():
        if found := re.search(rf"<!-- {name} -->\n(.*?)\n<!-- end -->", refreshed, re.DOTALL):
            refreshed = refreshed[: found.start(1)] + part + refreshed[found.end(1) :]
    if refreshed != text:
        write_text(path, refreshed)


if __name__ == "__main__":
    run(main)
