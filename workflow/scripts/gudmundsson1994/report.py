"""The cod report."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from fishkalman.audit.auditor import read_terms
from fishkalman.audit.ledger import read_ledger
from fishkalman.audit.render import render
from fishkalman.io.fits import read_fits
from fishkalman.models.result import Fit
from fishkalman.report.tables import number
from fishkalman.workflow.job import Job, run

QUOTED_FITS = {"trend": "with trend", "no_trend": "without trend", "until_1984": "shortest series"}


def main(job: Job) -> None:
    terms, fits = read_terms(job.input.terms), read_fits(job.input.fits)
    variants = pd.read_csv(job.input.sensitivity)
    render(
        job.input.template,
        job.output.report,
        terms=terms,
        ledger=read_ledger(*job.input.claims),
        settings=job.params.settings,
        fits=fits,
        cells=pd.read_csv(job.input.cells),
        agreement=pd.read_csv(job.input.agreement, index_col="exhibit"),
        variants=variants,
        variant_table=variant_table(variants),
        shock_table=shock_table(terms["claims"], fits),
    )


def variant_table(variants: pd.DataFrame) -> pd.DataFrame:
    """Each score is that of Table 2, then that of Table 3."""
    formats = {
        "within_sd": ("within one SD", ".0f"),
        "median_error": ("median error", ".1%"),
        "largest_error": ("largest error", ".0%"),
        "sd_ratio": ("our SDs over printed", ".2f"),
    }
    return pd.DataFrame(
        {"settings": label}
        | {
            heading: " / ".join(number(value, spec) for value in rows[column])
            for column, (heading, spec) in formats.items()
        }
        | {"sigma": number(rows["sigma"].iloc[0], ".3f")}
        for label, rows in variants.groupby("label", sort=False)
    )


def shock_table(claims: Mapping[str, Any], fits: Mapping[str, Fit]) -> pd.DataFrame:
    """The SDs of the shocks to log F, which are h times sigma."""
    rows = []
    for name, label in QUOTED_FITS.items():
        printed = {key: float(claims[f"{name}_{key}"]["printed"]) for key in ("sigma", "h1", "h4")}
        for source, values in (("printed", printed), ("ours", fits[name].parameters["estimate"])):
            sds = {"sigma": values["sigma"]}
            sds |= {f"sigma × {h}": values["sigma"] * values[h] for h in ("h1", "h4")}
            heading = {"fit": label if source == "printed" else "", "": source}
            rows.append(heading | {key: number(sd, ".3f") for key, sd in sds.items()})
    return pd.DataFrame(rows)


if __name__ == "__main__":
    run(main)
