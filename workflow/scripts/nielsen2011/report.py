"""The SAM report."""

import pandas as pd

from fishkalman.audit.auditor import read_terms
from fishkalman.audit.ledger import read_ledger
from fishkalman.audit.render import render
from fishkalman.io.fits import read_fits
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    render(
        job.input.template,
        job.output.report,
        terms=read_terms(job.input.terms),
        ledger=read_ledger(*job.input.claims),
        scores=pd.read_csv(job.input.scores, index_col="estimator"),
        recovery=pd.read_csv(job.input.recovery, index_col="quantity"),
        fits=read_fits(job.input.fits),
        methods=pd.read_csv(job.input.methods),
        **dict(job.params.items()),
    )


if __name__ == "__main__":
    run(main)
