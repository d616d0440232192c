"""The fits to Table 1 behind Figure 2."""

from fishkalman.io.fits import write_fits
from fishkalman.io.printed import read_series
from fishkalman.models.delay_difference import Dynamics, fit_filter, fit_least_squares
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    tuna = job.params.tuna
    table = read_series(job.input.table1, job.input.corrections, ["catch", "index"])
    table["index"] /= tuna["index_divisor"]
    dynamics = Dynamics(**tuna["dynamics"])
    fits = {name: fit_filter(table, dynamics, **known) for name, known in tuna["variances"].items()}
    fits["least_squares"] = fit_least_squares(table, dynamics)
    for name, result in fits.items():
        print(f"{name}\n{result.summary()}\n")
    write_fits(job.output.fits, fits)


if __name__ == "__main__":
    run(main)
