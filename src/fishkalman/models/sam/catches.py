"""The catch and the landings in weight that a fit predicts."""

import numpy as np
import pandas as pd

from fishkalman.models.sam.assessment import Assessment, reopened, with_limits
from fishkalman.models.sam.data import EFFORT
from fishkalman.models.sam.extensions import biomass


def catches(assessment: Assessment) -> pd.DataFrame:
    """`catch` and `landings` with limits, and `observed_catch`, in each year with weights.

    The predictions include any removals that are scaled up. What was observed leaves out those, and
    any age whose catch is missing.
    """
    system, mode, covariance = reopened(assessment, with_fields=True)
    stock, grid, layout = system.stock, system.grid, system.layout
    tables = []
    for name, is_landed in (("catch", False), ("landings", True)):
        years = np.flatnonzero(
            biomass.is_weighed(is_landed, stock, grid, layout) & grid.sources[0].years
        )
        if years.size:
            terms = biomass.catches(years, is_landed, stock, grid, layout).terms(biomass.log_total)
            with np.errstate(all="ignore"):  # nothing may be landed
                tables.append(
                    pd.DataFrame(with_limits(name, mode, covariance, terms), grid.years[years])
                )
    if not tables:
        return pd.DataFrame()
    fleets = [
        source.logs for i, source in enumerate(grid.sources) if not i or source.kind == EFFORT
    ]
    weighed = np.exp(fleets) * grid.partial_table(stock.catch_weight, "catch weight")
    observed = pd.Series(np.nansum(weighed, axis=(0, 2)), grid.years)
    return (
        pd.concat(tables, axis=1)
        .sort_index()
        .assign(observed_catch=observed[observed > 0])
        .reset_index()
    )
