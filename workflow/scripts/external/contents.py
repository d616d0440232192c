"""List the reports on real data, and the data sets that were skipped."""

from fishkalman.audit.render import render
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    render(job.input.template, job.output.report, lacking=job.params.lacking)


if __name__ == "__main__":
    run(main)
