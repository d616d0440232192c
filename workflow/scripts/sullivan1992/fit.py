"""The six fits to the first simulated stock: the counterpart of Table 1."""

import pandas as pd

from fishkalman.io.atomic import write_csv
from fishkalman.io.fits import write_fits
from fishkalman.models.catch_at_length import fit
from fishkalman.models.catch_at_length.design import Design
from fishkalman.models.catch_at_length.study import truth, variants
from fishkalman.workflow.job import Job, run
from sullivan1992.printed_estimates import read_truth


def main(job: Job) -> None:
    design = Design.from_letters(read_truth(job.input), job.params.design)
    data, fits, columns = design.draw([job.params.seed, 1]), {}, {"simulated_truth": truth(design)}
    for name, settings, survey in variants(design, data, job.params.floors):
        fits[name] = fit(data.catch, settings, survey=survey)
        columns[name] = design.by_letter(fits[name].parameters)["estimate"]
        print(f"{name}\n{fits[name].summary()}\n")

    write_fits(job.output.fits, fits)
    write_csv(job.output.table1, pd.concat(columns, axis=1).rename_axis("parameter"), index=True)
    write_csv(job.output.abundance, data.abundance.stack().rename("simulated").reset_index())


if __name__ == "__main__":
    run(main)
