"""Checks on the standardized catch prediction errors (Gudmundsson 1994, section 4)."""

import numpy as np
import pandas as pd

from fishkalman.models.result import Fit


def residual_correlations(fit: Fit) -> pd.DataFrame:
    """Correlations pooled over ages, with the number of pairs behind each.

    `serial` pairs (a, t) with (a, t-1), `cohort` with (a-1, t-1) and `age` with (a-1, t).
    """
    catch = fit.residuals[fit.residuals["series"] == "catch"]
    table = catch.pivot(index="year", columns="age", values="residual")
    lagged = {
        "serial": table.shift(1),
        "cohort": table.shift(1).shift(1, axis=1),
        "age": table.shift(1, axis=1),
    }
    rows = {}
    for name, earlier in lagged.items():
        paired = (table.notna() & earlier.notna()).to_numpy()
        correlation = np.corrcoef(table.to_numpy()[paired], earlier.to_numpy()[paired])[0, 1]
        rows[name] = {"correlation": correlation, "pairs": paired.sum()}
    return pd.DataFrame.from_dict(rows, orient="index")
