"""Residuals that are independent if the model holds."""

from math import log

import pandas as pd

from fishkalman.models.sam.assessment import Assessment, observation_table, reopened
from fishkalman.statespace.laplace import one_step
from fishkalman.statespace.laplace.terms import Inputs, Normal, Terms, independent

FIRST_YEAR_SD = 10  # about zero, as in the R package


def one_step_residuals(assessment: Assessment) -> pd.DataFrame:
    """Each observation against its forecast from those before it, by year, then fleet, then age.

    The first two years' depend on a wide prior for the first states, and so on the catch's unit.
    """
    system, mode = reopened(assessment)
    process = [Terms(_first_year, {"state": system.states[0]}), *system.process]
    horizons = (system.observations.year + 1) * system.width
    residuals = one_step.one_step_residuals(process, system.observed, horizons, mode)
    return observation_table(system).assign(residual=residuals)


def _first_year(x: Inputs) -> Normal:
    return independent(x.state, log(FIRST_YEAR_SD))
