"""The paper's fits to Table 1, the fits that test what it says in words, and Tables 2-4."""

from dataclasses import replace

import pandas as pd

from fishkalman.io.atomic import write_csv
from fishkalman.io.fits import write_fits
from fishkalman.models.catch_at_age import Settings, fit
from fishkalman.models.catch_at_age.retrospective import fit_until
from fishkalman.models.result import Fit
from fishkalman.workflow.job import Job, run
from gudmundsson1994.tables import (
    FIRST_OF_TABLE_4,
    SHOCKS,
    abundance_table,
    last_years,
    mortality_table,
    read_catch,
)


def main(job: Job) -> None:
    catch = read_catch(job)
    settings = Settings.from_config(job.params.model, catch.columns.tolist())
    years = range(job.params.retrospective_from, catch.index.max() + 1)
    retrospective = {f"until_{year}": fit_until(catch, settings, year) for year in years}
    earliest, whole = (retrospective[f"until_{year}"] for year in (FIRST_OF_TABLE_4, years[-1]))
    fits = {"no_trend": whole, "trend": fit(catch, replace(settings, trend=True)), **retrospective}
    fits |= check_fits(catch, settings, whole, earliest, **job.params.checks)
    fits |= simplest_fits(catch, settings)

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
    early_sds = earliest.parameters.loc[SHOCKS, "estimate"].to_dict()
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
            settings,
            transient_correlation=correlation,
            catch_error_correlation=-correlation,
            only_adjacent_catch_errors=False,
        ),
        "uncorrelated": replace(settings, transient_correlation=0, catch_error_correlation=0),
    }
    return {name: fit(catch, variant) for name, variant in variants.items()}


def simplest_fits(catch: pd.DataFrame, settings: Settings) -> dict[str, Fit]:
    """The paper's three quoted fits, with the "simplest specification" of its section 2."""
    simplest = replace(
        settings,
        catch_error_sd={},
        transient_sd={},
        catch_error_correlation=0,
        transient_correlation=0,
        outliers=(),
        prediction_outliers=(),
    )
    return {
        "simplest": fit(catch, simplest),
        "simplest_trend": fit(catch, replace(simplest, trend=True)),
        "simplest_until_1984": fit_until(catch, simplest, FIRST_OF_TABLE_4),
    }


if __name__ == "__main__":
    run(main)
