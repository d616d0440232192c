"""Rerun an assessment from its data, and judge what it reports."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from fishkalman.analyses.result import timed
from fishkalman.analyses.sam_checks import one_peak
from fishkalman.analyses.sam_inputs import read_inputs
from fishkalman.audit.tables.audit import audit_tables
from fishkalman.audit.tables.result import Audit
from fishkalman.errors import require
from fishkalman.io.notes import WARNING
from fishkalman.models import sam
from fishkalman.models.sam.refits import QUANTITIES
from fishkalman.models.sam.several_peaks import has_several_peaks
from fishkalman.models.sam.simulation import yearly_values
from fishkalman.models.sam.start import starting_values
from fishkalman.models.sam.system import System

ENDS = [name + end for name in QUANTITIES for end in ("_low", "_high")]
# What two searches of one likelihood may differ by. The limits also rest on a numerical Hessian.
TOLERANCES = {
    "estimates": {"relative": 0.001},
    "limits": {"relative": 0.01},
    "likelihood": {"absolute": 0.001},
}
CONTROL = "a cohort analysis of the catches alone"
LIKELIHOOD = "negative log-likelihood"


def audit_saved_fit(path: str | Path, *, fit_name: str | None = None) -> Audit:
    """Refit the data in an `.RData` or `.rds` file, and judge the results saved with them.

    Our fit starts from the data. It reads no saved estimate, except those that were held fixed.
    """
    require(
        Path(path).is_file(),
        f"{path} is not a saved fit. To compare tables, give both PRINTED and REGENERATED",
    )
    given = read_inputs(path, fit_name=fit_name)
    assert given.saved
    fit, _ = timed(given.name, lambda: sam.fit(given.stock, given.settings))
    texts = given.saved.as_printed
    audit = audit_reported(Path(path).stem, fit, texts, f"{given.saved.nll:.6f}")
    notes = [*given.notes, *["The fit was saved without its yearly results."] * (texts is None)]
    return replace(audit, remarks=[*audit.remarks, *notes], inputs=[Path(path)])


def audit_reported(
    title: str, fit: sam.Assessment, yearly: pd.DataFrame | None, nll: str | None
) -> Audit:
    """`yearly` has the years as its index, and some of our columns, with the numbers as printed."""
    printed = _tables(yearly, nll)
    first, last = fit.settings.fbar_ages or ("", "")
    notes = [
        (
            f"ssb is the spawning biomass, fbar the mean F at ages {first}-{last}, rec the "
            f"recruitment, and low and high their 95% limits. The control is {CONTROL}."
        )
    ]
    controls: Mapping[str, Mapping[str, pd.DataFrame]] = {}
    if fit.converged:
        ours, system = (
            _tables(fit.yearly.set_index("year"), fit.nll),
            System(fit.stock, fit.settings),
        )
        naive = yearly_values(system, *starting_values(system)[:2]).set_index("year")
        controls = {CONTROL: {"estimates": naive[QUANTITIES]}}
        notes += [f"Our fit: {fit.message}."] * (fit.message != "converged")
    else:
        ours = {name: table.map(lambda _: np.nan) for name, table in printed.items()}
        notes.append(
            f"{WARNING}our fit did not converge ({fit.message}), so nothing was judged. That is "
            "no evidence against the assessment."
        )
    # Our search of such a model was chosen so as to find the peak that the R package finds.
    is_calibrated = has_several_peaks(fit.settings)
    if is_calibrated and fit.converged and not (peak := one_peak(fit)).passed:
        notes.append(WARNING + peak.seen)
    config = {
        "title": title,
        "calibrated": is_calibrated,
        "tables": {name: TOLERANCES[name] for name in printed},
    }
    audit = audit_tables(
        printed, {name: ours[name] for name in printed}, controls=controls, config=config
    )
    return replace(audit, remarks=notes)


def _tables(yearly: pd.DataFrame | None, nll: str | float | None) -> dict[str, pd.DataFrame]:
    tables = {} if yearly is None else {"estimates": yearly[QUANTITIES], "limits": yearly[ENDS]}
    if nll is not None:
        tables["likelihood"] = pd.DataFrame({LIKELIHOOD: [nll]}, pd.Index(["whole fit"], name="of"))
    return tables
