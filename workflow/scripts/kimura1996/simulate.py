"""One batch of replications of one scenario."""

from fishkalman.errors import require
from fishkalman.io.atomic import write_csv
from fishkalman.models.delay_difference.study import Scenario, replicate
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    scenario, years = Scenario(**job.params.scenario), job.params.error_years
    require(
        max(years) <= scenario.n_years,
        f"config: kimura1996.simulation.error_years: {max(years)} is beyond n_years",
    )
    replications = range(int(job.wildcards.first), int(job.wildcards.last) + 1)
    write_csv(job.output.batch, replicate(scenario, replications, years, job.params.runaway))


if __name__ == "__main__":
    run(main)
