"""The fits to Table 1 behind Figure 2, and the same with the index on other scales."""

import pandas as pd

from fishkalman.io.fits import write_fits
from fishkalman.io.printed import read_series
from fishkalman.models.delay_difference import Dynamics, fit_filter, fit_least_squares
from fishkalman.workflow.job import Job, run


def main(job: Job) -> None:
    tuna = job.params.tuna
    table = read_series(job.input.table1, job.input.corrections, ["catch", "index"])
    printed, table = table, divided(table, tuna["index_divisor"])
    dynamics = Dynamics(**tuna["dynamics"])
    fits = {name: fit_filter(table, dynamics, **known) for name, known in tuna["variances"].items()}
    fits["least_squares"] = fit_least_squares(table, dynamics)
    for name, result in fits.items():
        print(f"{name}\n{result.summary()}\n")
    write_fits(job.output.fits, fits)
    rescaled = {
        f"{name} over {divisor}": fit_filter(divided(printed, divisor), dynamics, **known)
        for divisor in tuna.get("other_divisors", [])
        for name, known in tuna["variances"].items()
    }
    write_fits(job.output.rescaled_fits, rescaled)


def divided(table: pd.DataFrame, divisor: float) -> pd.DataFrame:
    return table.assign(index=table["index"] / divisor)


if __name__ == "__main__":
    run(main)
