"""The tuna report."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from fishkalman.audit.auditor import read_terms
from fishkalman.audit.ledger import read_ledger
from fishkalman.audit.render import render
from fishkalman.io.fits import read_fits
from fishkalman.models.result import Fit
from fishkalman.report.tables import number
from fishkalman.statespace.profile import profile_interval
from fishkalman.workflow.job import Job, run
from kimura1996.names import METHOD_NAMES, PARAMETER_NAMES, STATISTIC_NAMES

NAMES = {"method": METHOD_NAMES, "statistic": STATISTIC_NAMES, "parameter": PARAMETER_NAMES}


def main(job: Job) -> None:
    fits = read_fits(job.input.fits)
    profile = pd.read_csv(job.input.ratio_profiles, index_col="ratio")["tuna"]
    rmses = pd.read_csv(job.input.rmse).replace(NAMES)
    render(
        job.input.template,
        job.output.report,
        terms=read_terms(job.input.terms),
        ledger=read_ledger(*job.input.claims),
        settings=job.params.settings,
        fits=fits,
        fit_table=pd.DataFrame(fit_row(name, fit) for name, fit in fits.items()),
        ratio_interval=np.exp(profile_interval(np.log(profile.index), profile.to_numpy())),
        cells=pd.read_csv(job.input.cells).replace(NAMES),
        rmses=rmses,
        exact_rmses=rmses[rmses["parameter"] != PARAMETER_NAMES["first_biomass"]],
        failure_table=failure_table(pd.read_csv(job.input.replications)),
    )


def fit_row(name: str, fit: Fit) -> Mapping[str, str]:
    formats = {"initial_biomass": ",.1f", "first_biomass": ",.1f", "recruitment": ".1f"}
    row = {"fit": METHOD_NAMES.get(name, name)}
    for parameter, heading in {"initial_biomass": "B0", **PARAMETER_NAMES}.items():
        if parameter in fit.parameters.index:
            values = fit.parameters.loc[parameter, ["estimate", "se"]]
            estimate, se = (number(value, formats.get(parameter, ".3f")) for value in values)
            row[heading] = f"{estimate} ({se})"
    for state, heading in (("fishing_mortality", "F"), ("exploitation_rate", "exploitation rate")):
        row[f"last {heading}"] = number(fit.states[state].iloc[-1], ".3f")
    # That of least squares is for the log index, and cannot be compared.
    return row | {"−log L": "" if name == "least_squares" else number(fit.nll, ".3f")}


def failure_table(replications: pd.DataFrame) -> pd.DataFrame:
    counts = replications.groupby(["scenario", "method"])["failures"].sum().unstack()
    return counts.astype("Int64").rename(columns=METHOD_NAMES).reset_index()


if __name__ == "__main__":
    run(main)
