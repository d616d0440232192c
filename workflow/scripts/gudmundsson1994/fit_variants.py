"""Refit Table 1 with other guesses at the settings that the paper leaves unstated."""

from fishkalman.errors import require
from fishkalman.io.fits import write_fits
from fishkalman.io.printed import numbers, read_printed
from fishkalman.models.catch_at_age import Settings, fit
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    catch = numbers(read_printed(job.input.table1, job.input.corrections, ["year"]))
    fits = {}
    for variant in [{"label": "Our settings", "changes": {}}, *job.params.variants]:
        label, config = str(variant["label"]), job.params.model | variant["changes"]
        require(label not in fits, f"config: gudmundsson1994.sensitivity: label {label!r} is taken")
        fits[label] = fit(catch, Settings.from_config(config, catch.columns.tolist()))
        print(f"{label}\n{fits[label].summary()}\n")
    write_fits(job.output.fits, fits)


if __name__ == "__main__":
    run(main)
