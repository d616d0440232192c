"""How little the likelihood says about h1 to h4: its profile, and the cost of the printed values.

These fits are given printed numbers, so they explain differences and earn no verdict.
"""

from dataclasses import replace

import pandas as pd

from fishkalman.audit.terms import read_terms
from fishkalman.io.atomic import write_csv
from fishkalman.io.fits import write_fits
from fishkalman.models.catch_at_age import Settings, fit
from fishkalman.models.catch_at_age.retrospective import fit_until
from fishkalman.workflow.job import Job, run
from gudmundsson1994.tables import FIRST_OF_TABLE_4, SHOCKS, read_catch


def main(job: Job) -> None:
    catch, claims = read_catch(job), read_terms(job.input.terms).claims
    settings = Settings.from_config(job.params.model, catch.columns.tolist())

    def as_printed(label: str) -> Settings:
        held = {name: float(claims[f"{label}_{name}"].printed) for name in SHOCKS}
        return replace(settings, fixed_sd=held, trend=label == "trend")

    fits = {label: fit(catch, as_printed(label)) for label in ("trend", "no_trend")}
    for year in range(FIRST_OF_TABLE_4, catch.index.max()):
        fits[f"until_{year}"] = fit_until(catch, as_printed("until_1984"), year)
    write_fits(job.output.fits, fits)

    profile = {h1: fit(catch, replace(settings, fixed_sd={"h1": h1})) for h1 in job.params.h1}
    rows = [
        (h1, held.nll, held.parameters.loc["sigma", "estimate"], held.converged)
        for h1, held in profile.items()
    ]
    write_csv(job.output.profile, pd.DataFrame(rows, columns=["h1", "nll", "sigma", "converged"]))


if __name__ == "__main__":
    run(main)
