"""Join every paper's claims into one ledger, and count the verdicts."""

from pathlib import Path

from fishkalman.audit.auditor import read_terms
from fishkalman.audit.ledger import read_ledger, write_ledger
from fishkalman.report.render import render
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    ledger = read_ledger(*job.input.claims)
    write_ledger(job.output.claims, ledger)
    papers = {Path(path).parent.name: read_terms(path) for path in job.input.terms}
    render(job.input.template, job.output.report, ledger=ledger, papers=papers)


if __name__ == "__main__":
    run(main)
