"""Rerun each published assessment, and judge what its assessors published."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from external.parity import gaps
from fishkalman.analyses.sam_audit import audit_reported
from fishkalman.analyses.sam_inputs import read_case
from fishkalman.audit.ledger import AGREES, DIFFERS
from fishkalman.audit.render import render
from fishkalman.errors import require
from fishkalman.io.atomic import write_csv
from fishkalman.models import sam
from fishkalman.workflow.job import Job, run

REFERENCE = "reference/official"
# The R package's summary table, whose headers name the ages.
TAB1 = ["year", *(name + end for name in ("rec", "ssb", "fbar") for end in ("", "_low", "_high"))]


def main(job: Job) -> None:
    out = Path(job.output.report).parent
    rows = [
        rerun(name, case, Path(job.params.folder) / name, out / name)
        for name, case in job.params.cases.items()
    ]
    summary = pd.DataFrame(rows)
    write_csv(job.output.summary, summary)
    render(job.input.template, job.output.report, summary=summary, absent=job.params.absent)


def rerun(name: str, case: Mapping[str, Any], folder: Path, out: Path) -> dict[str, Any]:
    given = read_case(case, folder)
    fit = sam.fit(given.stock, given.settings)
    row = {"case": name, "title": case["title"], "standing": case["standing"], "ours": fit.nll}
    row |= {"converged": fit.converged, AGREES: 0, DIFFERS: 0, "calibrated": False}
    if (folder / REFERENCE / "summary.csv").is_file():
        row |= gaps(fit, folder / REFERENCE)

    yearly = given.saved.as_printed if given.saved else published(folder / REFERENCE)
    if yearly is not None or "nll" in case:
        audit = audit_reported(case["title"], fit, yearly, case.get("nll"))
        audit.save(out)
        row |= {
            verdict: (audit.claims["verdict"] == verdict).sum() for verdict in (AGREES, DIFFERS)
        }
        row["calibrated"] = audit.claims["calibrated"].any()
    return row


def published(folder: Path) -> pd.DataFrame | None:
    """With the digits as printed."""
    if (path := folder / "published_tab1.csv").is_file():
        table = pd.read_csv(path, dtype=str, keep_default_na=False).map(str.strip)
        starts = [name.strip()[:3] for name in table.columns[[1, 4, 7]]]
        require(starts == ["R(a", "SSB", "Fba"], f"{path} is not SAM's table of R, SSB and Fbar")
        return table.iloc[:, : len(TAB1)].set_axis(TAB1, axis=1).set_index("year")
    path = folder / "published.csv"
    return pd.read_csv(path, dtype=str).set_index("year") if path.is_file() else None


if __name__ == "__main__":
    run(main)
