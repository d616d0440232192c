"""Fit SAM by maximum marginal likelihood."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.sam.advice import verdict
from fishkalman.models.sam.assessment import Assessment, residual_table, state_table, yearly_table
from fishkalman.models.sam.settings import Settings
from fishkalman.models.sam.start import starting_values
from fishkalman.models.sam.stock import Stock
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.estimate import estimate


def fit(
    stock: Stock, settings: Settings | None = None, *, start: Mapping[str, float] | None = None
) -> Assessment:
    """Without `settings`, those of the R package's default configuration.

    `start` gives starting values for any parameters, by name. The others come from the data.
    """
    system = System(stock, settings or Settings())
    names = pd.Index(system.parameters.names, name="name")
    states, values, bounds = starting_values(system)
    for name, value in dict({} if start is None else start).items():
        require(name in names, f"start: {name!r} is not one of {', '.join(names)}")
        values[names.get_loc(name)] = value

    result = estimate(system.joint, states, values, bounds, system.parameters.names)
    mode, covariance = result.mode, result.covariance
    tables = dict.fromkeys(["states", "residuals", "yearly"], pd.DataFrame())
    if mode:
        with np.errstate(all="ignore"):  # an age without fishing has no log F
            tables = {
                "states": state_table(system, mode, covariance),
                "residuals": residual_table(system, mode),
                "yearly": yearly_table(system, mode, covariance),
            }
    errors = np.where(result.free, np.sqrt(covariance.diagonal()), np.nan)
    return Assessment(
        model="sam",
        converged=result.converged,
        message=verdict(system, result, states, values, bounds),
        nll=mode.nll if mode else np.nan,
        parameters=pd.DataFrame(
            {"estimate": mode.parameters if mode else np.nan, "se": errors}, names
        ),
        covariance=pd.DataFrame(covariance, names, names),
        stock=stock,
        settings=system.settings,
        **tables,
    )
