"""Refit Table 1 with each of the recovered settings undone, and with other changes."""

from fishkalman.errors import require
from fishkalman.io.fits import write_fits
from fishkalman.models.catch_at_age import Settings, fit
from fishkalman.workflow.job import Job, run
from gudmundsson1994.tables import read_catch


def main(job: Job) -> None:
    catch = read_catch(job)
    fits = {}
    for variant in [{"label": "Our settings", "changes": {}}, *job.params.variants]:
        label, config = str(variant["label"]), job.params.model | variant["changes"]
        require(label not in fits, f"config: gudmundsson1994.sensitivity: label {label!r} is taken")
        fits[label] = fit(catch, Settings.from_config(config, catch.columns.tolist()))
        print(f"{label}\n{fits[label].summary()}\n")
    write_fits(job.output.fits, fits)


if __name__ == "__main__":
    run(main)
