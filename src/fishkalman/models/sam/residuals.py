"""Residuals that are independent if the model holds."""

from math import log
from typing import Protocol

import numpy as np
import pandas as pd

from fishkalman.errors import InputError
from fishkalman.models.sam.assessment import Assessment, observation_table, reopened
from fishkalman.models.sam.extensions import tags
from fishkalman.models.sam.settings import SEPARABLE
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.derived import draw, evaluated
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.laplace.one_step import one_step
from fishkalman.statespace.laplace.terms import Normal, Terms, independent
from fishkalman.statespace.symbolic import Expression

FIRST_YEAR_SD = 10  # about zero, as in the R package
SMALLEST_SD, LARGEST_ATANH_RHO = 0.005, 4.0


class _FirstYear(Protocol):
    states: Expression


def one_step_residuals(assessment: Assessment) -> pd.DataFrame:
    """Each observation against its forecast from those before it, by year, then fleet, then age.

    The first two years' depend on a wide prior for the first states, and so on the catch's unit.
    """
    system, mode, _ = reopened(assessment)
    layout, listed = system.layout, system.observations
    is_seen = np.isfinite(listed.log)
    numbers, first = np.cumsum(is_seen) - 1, np.append(layout.log_n[0], layout.fishing[0])
    given, observed = [Terms(_first_year, {"states": first}), *system.background], []
    for rows, terms in system.observing.terms:
        observed.append((numbers[rows[is_seen[rows]]], terms.rows(is_seen[rows])))
        given.append(terms.rows(~is_seen[rows]))
    observed, given = [each for each in observed if each[0].size], list(filter(len, given))
    residuals, sds = one_step(
        given, observed, layout.ends[listed.year[is_seen]], _eased(system, mode)
    )
    with np.errstate(over="ignore"):
        prediction = np.exp(listed.log[is_seen] - residuals * sds)
    return observation_table(system).assign(residual=residuals, one_step_prediction=prediction)


def process_residuals(assessment: Assessment, *, seed: int = 0) -> pd.DataFrame:
    """The standardised steps of N and F into each year, in one random draw of the states.

    At their estimates the steps would be too smooth. Separable F has none by age.
    """
    system, mode, covariance = reopened(assessment)
    layout, grid = system.layout, system.grid
    states = draw(mode, covariance, 0, 1, np.random.default_rng(seed))[0]
    ages = np.zeros(layout.size + 1, int)
    ages[layout.log_n], ages[layout.log_f[:, ::-1]] = grid.ages, grid.ages[::-1]
    steps = [("N", terms) for terms in system.process.abundance]
    steps += [("F", system.process.fishing)] * (system.settings.fishing_correlation != SEPARABLE)
    tables = []
    for name, terms in steps:
        reached = terms.states["log_next"].ravel()
        errors = evaluated(terms, terms.derivatives.errors, states, mode.parameters).ravel()
        columns = {"year": grid.years[layout.years[reached]], "state": name, "age": ages[reached]}
        tables.append(pd.DataFrame(columns | {"residual": errors}))
    return pd.concat(tables).sort_values(["year", "state", "age"], ignore_index=True)


def tag_residuals(assessment: Assessment) -> pd.DataFrame:
    """The tags, with `predicted` recaptures and Pearson's `residual` about the fitted states."""
    system, mode, _ = reopened(assessment)
    if system.tags is None or assessment.stock.tags is None:
        raise InputError("the stock has no tags")
    counts = system.tags.terms(tags.count)
    return assessment.stock.tags.assign(
        predicted=tags.means(system.tags, mode.states, mode.parameters),
        residual=evaluated(counts, counts.derivatives.errors, mode.states, mode.parameters)[:, 0],
    )


def _eased(system: System, mode: Mode) -> Mode:
    """Rounding swamps a forecast if an SD is next to nothing. A small one forecasts the same."""
    kinds, parameters = [kind.r_name for kind in system.parameters.kinds], mode.parameters.copy()
    sds = ["logSdLogN", "logSdLogFsta", *["logSdLogObs"] * (not system.settings.sd_link_keys)]
    is_sd, is_rho = np.isin(kinds, sds), np.isin(kinds, "itrans_rho")
    parameters[is_sd] = parameters[is_sd].clip(log(SMALLEST_SD))
    parameters[is_rho] = parameters[is_rho].clip(-LARGEST_ATANH_RHO, LARGEST_ATANH_RHO)
    return find_mode(system.joint, parameters, mode.states) or mode


def _first_year(x: _FirstYear) -> Normal:
    return independent(x.states, log(FIRST_YEAR_SD))
