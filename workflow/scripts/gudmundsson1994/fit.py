"""The paper's fits to Table 1, the fits that test what it says in words, and Tables 2-4."""

from dataclasses import replace

import pandas as pd

from fishkalman.io.atomic import write_csv
from fishkalman.io.fits import write_fits
from fishkalman.io.printed import numbers, read_printed
from fishkalman.models.catch_at_age import Settings, fit
from fishkalman.models.catch_at_age.retrospective import fit_until
from fishkalman.models.result import Fit
from fishkalman.workflow.job import Job, run
from gudmundsson1994.tables import (
    FIRST_OF_TABLE_4,
    abundance_table,
    last_years,
    mortality_table,
)


def main(job: Job) -> None:
    catch = numbers(read_printed(job.input.table1, job.input.corrections, ["year"]))
    settings = Settings.from_config(job.params.model, catch.columns.tolist())
    years = range(job.params.retrospective_from, catch.index.max() + 1)
    retrospective = {f"until_{year}": fit_until(catch, settings, year) for year in years}
    earliest, whole = (retrospective[f"until_{year}"] for year in (FIRST_OF_TABLE_4, years[-1]))
    fits = {"no_trend": whole, "trend": fit(catch, replace(settings, trend=True)), **retrospective}
    fits |= check_fits(catch, settings, whole, earliest, **job.params.checks)

    for name, result in fits.items():
        print(f"{name}\n{result.summary()}\n")
    write_fits(job.output.fits, fits)
    write_csv(job.output.table2, abundance_table(whole), index=True)
    write_csv(job.output.table3, mortality_table(whole), index=True)
    write_csv(job.output.table4, last_years(retrospective.values()), index=True)


def check_fits(
    catch: pd.DataFrame,
    settings: Settings,
    whole: Fit,
    earliest: Fit,
    h1_factor: float,
    natural_mortality_step: float,
    correlation: float,
) -> dict[str, Fit]:
    h1 = whole.parameters.loc["h1", "estimate"]
    early_sds = earliest.parameters.loc[["h1", "h2", "h3", "h4"], "estimate"].to_dict()
    natural = settings.natural_mortality
    assert isinstance(natural, int | float), "the config has one rate for all ages"
    variants = {
        "early_parameters": replace(settings, fixed_sd=early_sds),
        "low_h1": replace(settings, fixed_sd={"h1": h1 / h1_factor}),
        "high_h1": replace(settings, fixed_sd={"h1": h1 * h1_factor}),
        "high_natural_mortality": replace(
            settings, natural_mortality=natural + natural_mortality_step
        ),
        "correlated": replace(
            settings, transient_correlation=correlation, catch_error_correlation=-correlation
        ),
        "simplest": replace(settings, catch_error_sd={}, transient_sd={}, outliers=()),
    }
    return {name: fit(catch, variant) for name, variant in variants.items()}


if __name__ == "__main__":
    run(main)
