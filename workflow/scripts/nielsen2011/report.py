"""The SAM report."""

import pandas as pd

from fishkalman.io.fits import read_fits
from fishkalman.workflow.job import Job, run
from fishkalman.workflow.paper_report import write_report


def main(job: Job) -> None:
    write_report(
        job,
        scores=pd.read_csv(job.input.scores, index_col="estimator"),
        recovery=pd.read_csv(job.input.recovery, index_col="quantity"),
        fits=read_fits(job.input.fits),
        methods=pd.read_csv(job.input.methods),
        **dict(job.params.items()),
    )


if __name__ == "__main__":
    run(main)
