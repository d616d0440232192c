"""Fit SAM by maximum marginal likelihood."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.sam.advice import verdict
from fishkalman.models.sam.assessment import Assessment, residual_table, state_table, yearly_table
from fishkalman.models.sam.settings import Settings
from fishkalman.models.sam.several_peaks import approach, has_several_peaks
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
    for name in dict({} if start is None else start):
        names = system.parameters.names
        require(name in names, f"start: {name!r} is not one of {', '.join(names)}")
    return fit_system(system, start)


def fit_system(system: System, start: Mapping[str, float] | None) -> Assessment:
    names = pd.Index(system.parameters.names, name="name")
    states, values, bounds = starting_values(system)
    if start is not None:
        values = np.array(
            [start.get(name, usual) for name, usual in zip(names, values, strict=True)]
        )
    result = None
    if (
        start is None
        and has_several_peaks(system.settings)
        and (near := approach(system, states, values, bounds))
    ):
        result = estimate(
            system.joint, near.states, near.parameters, bounds, system.parameters.names
        )
    if result is None or not result.converged:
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
        stock=system.stock,
        settings=system.settings,
        **tables,
    )


def without_unused(stock: Stock, settings: Settings) -> Settings:
    """Without the fixed values of parameters that this stock's model does not have."""
    if not settings.fixed:
        return settings
    parameters = System(stock, settings).parameters
    used = {name: v for name, v in settings.fixed.items() if parameters.number_of(name) is not None}
    return replace(settings, fixed=used)
