"""One batch of simulated stocks, each fitted six ways."""

from fishkalman.io.atomic import write_csv
from fishkalman.models.catch_at_length.design import Design
from fishkalman.models.catch_at_length.study import replicate
from fishkalman.workflow.job import Job, run
from sullivan1992.printed_estimates import read_truth


def main(job: Job) -> None:
    design = Design.from_letters(read_truth(job.input), job.params.design)
    replications = range(int(job.wildcards.first), int(job.wildcards.last) + 1)
    write_csv(job.output.batch, replicate(design, job.params.floors, job.params.seed, replications))


if __name__ == "__main__":
    run(main)
