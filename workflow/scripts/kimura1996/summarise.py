"""Gather the batches, and regenerate Tables 2-4."""

import pandas as pd

from fishkalman.io.atomic import write_csv
from fishkalman.workflow.job import Job, run
from kimura1996.performance import summarise


def main(job: Job) -> None:
    replications = pd.concat([pd.read_csv(path) for path in job.input.batches])
    write_csv(job.output.replications, replications)
    summary = summarise(replications)
    for exhibit, scenarios in job.params.tables.items():
        write_csv(job.output[exhibit], summary.loc[scenarios], index=True)


if __name__ == "__main__":
    run(main)
