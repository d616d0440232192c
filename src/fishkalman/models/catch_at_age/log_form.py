"""Catch at age on the log scale, with a plus group: SAM on the catches, and on any surveys."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from math import inf

import numpy as np
import pandas as pd

from fishkalman.models import sam
from fishkalman.models.result import Fit

COLUMNS = [
    "year",
    "age",
    "abundance",
    "abundance_sd",
    "fishing_mortality",
    "log_fishing_mortality_sd",
]


def fit_log_form(
    catch: pd.DataFrame,
    natural_mortality: float,
    surveys: Mapping[str, sam.Survey],
    plus_groups: list[bool],
    plateau_age: int,
) -> tuple[Fit, str]:
    """In the layout of the filter's fit, and with any way in which the model had to be simpler.

    `plus_groups` has an entry for the catch and then for each survey. Zeros count as missing.
    """
    stock = sam.Stock(catch, natural_mortality, maturity=1.0, stock_weight=1.0, surveys=surveys)
    is_caught = (catch > 0).any().to_numpy()
    keys = np.where(is_caught, np.minimum(catch.columns, plateau_age) - catch.columns[0], -1)
    usual = sam.Settings(
        ages=(catch.columns[0], catch.columns[-1]),
        plus_groups=plus_groups,
        fishing_keys=keys.tolist(),
    )
    tried = []
    for change, settings in _simpler(usual):
        tried.append((sam.fit(stock, settings), change))
        if tried[-1][0].converged:
            break
    fit, change = tried[-1] if tried[-1][0].converged else tried[0]
    states, residuals = fit.states, fit.residuals
    if len(states):
        states = states.assign(abundance_sd=states["abundance"] * states["log_abundance_sd"])[
            COLUMNS
        ]
    if fit.converged:
        residuals = sam.one_step_residuals(fit).rename(columns={"one_step_prediction": "predicted"})
        # The first two years' forecasts are mostly the wide prior.
        residuals = residuals[residuals["year"] > catch.index[0] + 1].reset_index(drop=True)
    if len(residuals):
        residuals = residuals.rename(columns={"fleet": "series"})[
            ["year", "age", "series", "observed", "predicted", "residual"]
        ]
    # The remedies name settings that this form does not offer.
    message = "; ".join(part.partition(": ")[0] for part in fit.message.split("; "))
    return Fit(
        "catch-at-age", fit.converged, message, fit.nll, fit.parameters, states, residuals
    ), change


def plus_group_gain(catch: pd.DataFrame, natural_mortality: float) -> float:
    """In log-likelihood, over a true oldest age. Infinite if only one of the two converges."""
    stock = sam.Stock(catch, natural_mortality, maturity=1.0, stock_weight=1.0)
    fits = (sam.fit(stock, sam.Settings(plus_groups=[flag])) for flag in (False, True))
    true_age, plus = (float(fit.nll) if fit.converged else inf for fit in fits)
    return true_age - plus


def _simpler(usual: sam.Settings) -> Iterator[tuple[str, sam.Settings]]:
    yield "", usual
    yield "F takes independent steps at each age", replace(usual, fishing_correlation="independent")
