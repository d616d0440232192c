"""Fit one of the data sets under the config's `own_data`."""

from pathlib import Path

# Named here so that a change in one of them reruns the job.
from fishkalman.analyses import (  # noqa: F401
    catch_at_age,
    catch_at_length,
    delay_difference,
    growth,
    regression,
    sam,
)
from fishkalman.cli.fit import fit_and_save
from fishkalman.io.atomic import write_text
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    fit, folder = job.params.fit, Path(job.output.verdict).parent
    converged, text = fit_and_save(fit["model"], Path(fit["source"]), folder, fit["keywords"])
    write_text(job.output.verdict, f"{'converged' if converged else 'DID NOT CONVERGE'}\n{text}\n")


if __name__ == "__main__":
    run(main)
