"""A SAM fit, and how its tables are laid out."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fishkalman.errors import InputError, require
from fishkalman.models.result import Fit
from fishkalman.models.sam import equations
from fishkalman.models.sam.data import BIOMASS
from fishkalman.models.sam.settings import Settings
from fishkalman.models.sam.stock import Stock
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.derived import derived, evaluated
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.laplace.terms import Terms
from fishkalman.statespace.symbolic import Array

LIMITS = {"": 0, "_low": -2, "_high": 2}  # SDs on the log scale, as in the R package


@dataclass(frozen=True)
class Assessment(Fit):
    """`yearly` has `ssb`, `fbar`, `rec` and `tsb` by `year`, each with `_low` and `_high`.

    Every SD includes the uncertainty of the parameters. `residuals` are about the fitted states.
    `settings` are complete, and `covariance` is that of the parameters.
    """

    yearly: pd.DataFrame
    covariance: pd.DataFrame
    stock: Stock
    settings: Settings


def reopened(assessment: Assessment) -> tuple[System, Mode]:
    """The model at its estimates, for the steps that follow a fit."""
    require(assessment.converged, f"the fit has not converged: {assessment.message}")
    system = System(assessment.stock, assessment.settings)
    states, table = np.empty(system.states.size + 1), assessment.states
    states[system.log_n.ravel()] = np.log(table["abundance"])
    states[system.log_f.ravel()] = table["log_residual_fishing"]
    estimates = assessment.parameters["estimate"].to_numpy()
    mode = find_mode(system.joint, estimates, states[:-1])
    if mode is None:
        raise InputError("the fit's states do not belong to its stock and settings")
    return system, mode


def yearly_terms(system: System) -> dict[str, Terms]:
    grid, (first, last) = system.grid, system.settings.fbar_ages
    years = np.arange(grid.shape[0])
    return {
        "ssb": system.cells(
            equations.log_spawning_biomass, years, system.spawning_ages, spawning=True
        ),
        "fbar": system.cells(
            equations.log_mean_fishing, years, np.arange(first, last + 1) - grid.ages[0]
        ),
        "rec": Terms(equations.log_abundance, {"log_n": system.log_n[:, 0]}),
        "tsb": Terms(
            equations.log_biomass, {"log_n": system.log_n}, {}, {"weight": grid.stock_weight}
        ),
    }


def yearly_table(system: System, mode: Mode, covariance: Array) -> pd.DataFrame:
    columns = {"year": system.grid.years}
    for name, terms in yearly_terms(system).items():
        log, sd = derived(mode, covariance, terms)
        for suffix, side in LIMITS.items():
            columns[name + suffix] = np.exp(log + side * sd if side else log)
    return pd.DataFrame(columns)


def state_table(system: System, mode: Mode, covariance: Array) -> pd.DataFrame:
    grid, (year, age) = system.grid, np.indices(system.grid.shape).reshape(2, -1)
    abundance = Terms(equations.log_abundance, {"log_n": system.log_n.ravel()})
    log_n, log_n_sd = derived(mode, covariance, abundance)
    log_f, log_f_sd = derived(
        mode, covariance, system.cells(equations.log_mean_fishing, year, age[:, None])
    )
    columns = {
        "year": year + grid.years[0],
        "age": age + grid.ages[0],
        "abundance": np.exp(log_n),
        "log_abundance_sd": log_n_sd,
        "fishing_mortality": np.exp(log_f),
        "log_fishing_mortality_sd": log_f_sd,
        "log_residual_fishing": np.append(mode.states, np.nan)[system.log_f.ravel()],
    }
    return pd.DataFrame(columns)


def predictions(system: System, states: Array, parameters: Array) -> tuple[Array, Array]:
    """The mean and SD of each log observation."""
    _, fleet, age, log = system.observations
    errors, sds = (
        np.empty(log.size),
        np.exp(parameters[system.parameters.observation_sd[fleet, age]]),
    )
    for rows, terms in system.observed:
        errors[rows] = evaluated(terms, terms.derivatives.errors, states, parameters)[:, 0]
    return log - errors * sds, sds


def observation_table(system: System) -> pd.DataFrame:
    (year, fleet, age, log), grid = system.observations, system.grid
    ageless = np.array([source.kind == BIOMASS for source in grid.sources])[fleet]
    columns = {
        "year": year + grid.years[0],
        "fleet": np.array([source.name for source in grid.sources], object)[fleet],
        "age": np.where(ageless, np.nan, age + grid.ages[0]),
        "observed": np.exp(log),
    }
    return pd.DataFrame(columns)


def residual_table(system: System, mode: Mode) -> pd.DataFrame:
    mean, sd = predictions(system, mode.states, mode.parameters)
    errors = (system.observations.log - mean) / sd
    return observation_table(system).assign(predicted=np.exp(mean), residual=errors)
