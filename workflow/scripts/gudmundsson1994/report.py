"""The cod report."""

from collections.abc import Mapping

import pandas as pd

from fishkalman.audit.terms import Terms, read_terms
from fishkalman.io.fits import read_fits
from fishkalman.models.result import Fit
from fishkalman.report.tables import number
from fishkalman.workflow.job import Job, run
from fishkalman.workflow.paper_report import write_report

QUOTED_FITS = {"no_trend": "without trend", "trend": "with trend", "until_1984": "shortest series"}
PARAMETERS = {"h1": ".2f", "h4": ".2f", "sigma": ".3f"}


def main(job: Job) -> None:
    fits, held = read_fits(job.input.fits), read_fits(job.input.held_fits)
    write_report(
        job,
        settings=job.params.settings,
        # The controls may fail, and are then left out of the ledger.
        fits={name: fit for name, fit in fits.items() if not name.startswith("simplest_")},
        cells=pd.read_csv(job.input.cells),
        agreement=pd.read_csv(job.input.agreement, index_col=["exhibit", "statistic"]),
        profile=pd.read_csv(job.input.profile).query("converged == True"),
        variant_table=variant_table(pd.read_csv(job.input.sensitivity)),
        parameter_table=parameter_table(read_terms(job.input.terms).claims, fits, held),
    )


def variant_table(variants: pd.DataFrame) -> pd.DataFrame:
    records = []
    for label, rows in variants.groupby("label", sort=False):
        stock, fishing = rows.loc[rows["statistic"] == "estimate", "median_error"]
        records.append(
            {
                "settings": label if rows["converged"].all() else f"{label} (did not converge)",
                f"cells that differ, of {rows['cells'].sum()}": rows["differ"].sum(),
                "median error of N": number(stock, ".2%"),
                "of F": number(fishing, ".2%"),
                "sigma": number(rows["sigma"].iloc[0], ".3f"),
            }
        )
    return pd.DataFrame(records)


def parameter_table(
    claims: Mapping[str, Terms], fits: Mapping[str, Fit], held: Mapping[str, Fit]
) -> pd.DataFrame:
    rows = []
    for name, label in QUOTED_FITS.items():
        ours, theirs = (each[name].parameters["estimate"] for each in (fits, held))
        printed = {key: claims[f"{name}_{key}"].printed for key in PARAMETERS}
        rows += [
            {"fit": label, "": "printed", **printed},
            {"": "ours", **{key: number(ours[key], spec) for key, spec in PARAMETERS.items()}},
            {
                "": "ours, given the printed h's",
                "sigma": number(theirs["sigma"], ".3f"),
                "loss of log-likelihood": number(held[name].nll - fits[name].nll, ".3f"),
            },
        ]
    return pd.DataFrame(rows)


if __name__ == "__main__":
    run(main)
