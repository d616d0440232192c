"""How far a SAM fit is from the same fit by the R package."""

import json
from pathlib import Path

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.io.text import read_text
from fishkalman.models.sam import Assessment, one_step_residuals, retrospective
from fishkalman.models.sam.refits import QUANTITIES

LIMITS = {"nll": 1e-4, "estimates": 1e-3, "limits": 1e-2, "mohn_rho": 2e-3, "residuals": 2e-2}
# The package's first residuals are erratic; docs/models/sam.md has the evidence.
NOISY_YEARS = 3


def gaps(ours: Assessment, reference: Path) -> dict[str, float]:
    """The largest of each kind: relative for estimates and limits, and otherwise absolute."""
    found = {"nll": abs(ours.nll - json.loads(read_text(reference / "fit.json"))["nll"])}
    if not ours.converged:
        return found
    theirs, yearly = pd.read_csv(reference / "summary.csv"), ours.yearly
    require(theirs["year"].tolist() == yearly["year"].tolist(), f"{reference} is for other years")
    errors = (yearly / theirs - 1).abs().max(skipna=False)
    found["estimates"] = errors[QUANTITIES].max(skipna=False)
    found["limits"] = errors[[q + end for q in QUANTITIES for end in ("_low", "_high")]].max(
        skipna=False
    )

    if (path := reference / "retro.json").exists():
        peels = json.loads(read_text(path))
        rho = retrospective(ours, len(peels["peel_nll"])).mohn_rho
        found["mohn_rho"] = (rho - pd.Series(peels["mohn_rho"])).abs().max(skipna=False)
    if (path := reference / "osa_residuals.csv").exists():
        theirs, residuals = pd.read_csv(path), one_step_residuals(ours)["residual"]
        require(len(theirs) == len(residuals), f"{path} is for other observations")
        apart = (residuals.fillna(np.inf) - theirs["residual"]).abs()
        found["residuals"] = apart[theirs["year"] >= theirs["year"].min() + NOISY_YEARS].max()
        found |= {
            "residuals_off": (apart > LIMITS["residuals"]).sum(),
            "residuals_compared": apart.count(),
        }
    return found
