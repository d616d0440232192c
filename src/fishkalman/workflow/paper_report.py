"""What every paper's report is given."""

from fishkalman.audit.ledger import read_ledger
from fishkalman.audit.render import render
from fishkalman.audit.review import read_review
from fishkalman.audit.terms import read_terms
from fishkalman.workflow.job import Job


def write_report(job: Job, **context: object) -> None:
    """The template also gets `terms`, `review` and `ledger`."""
    render(
        job.input.template,
        job.output.report,
        terms=read_terms(job.input.terms),
        review=read_review(job.input.review),
        ledger=read_ledger(*job.input.claims),
        **context,
    )
