"""A SAM fit, and how its tables are laid out."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.special import expit

from fishkalman.errors import InputError, require
from fishkalman.models.result import Fit
from fishkalman.models.sam import equations
from fishkalman.models.sam.data import BIOMASS
from fishkalman.models.sam.settings import MATURITY, Settings
from fishkalman.models.sam.stock import Stock
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.derived import derived
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.laplace.terms import Terms
from fishkalman.statespace.symbolic import Array

LIMITS = {"": 0, "_low": -2, "_high": 2}  # SDs on the log scale, as in the R package


@dataclass(frozen=True)
class Assessment(Fit):
    """`yearly` has `ssb`, `fbar`, `rec` and `tsb` by `year`, each with `_low` and `_high`.

    Every SD includes the uncertainty of the parameters. `residuals` are about the fitted states.
    `states` also has any biology that was modelled. `settings` are complete, and `covariance` is
    that of the parameters.
    """

    yearly: pd.DataFrame
    covariance: pd.DataFrame
    stock: Stock
    settings: Settings


def reopened(assessment: Assessment, *, with_fields: bool = False) -> tuple[System, Mode, Array]:
    """The model at its estimates, and their covariance, for the steps that follow a fit.

    Unless `with_fields`, modelled biology is taken as known, at its estimates.
    """
    require(assessment.converged, f"the fit has not converged: {assessment.message}")
    stock, settings, table = assessment.stock, assessment.settings, assessment.states
    fitted = {
        name: table.pivot(index="year", columns="age", values=name) for name in settings.processes
    }
    if not with_fields:
        stock, settings = replace(stock, **fitted), replace(settings, processes={})
    system = System(stock, settings)
    layout, names = system.layout, system.parameters.names
    states = np.zeros(layout.size + 1)
    states[layout.log_n.ravel()] = np.log(table["abundance"])
    states[layout.log_f.ravel()] = table["log_residual_fishing"]
    for field in system.fields.values():
        states[field.states] = field.start
    own = assessment.parameters.index.get_indexer(names)
    estimates, states = assessment.parameters["estimate"].to_numpy()[own], states[:-1]
    if layout.missing.size:
        states[layout.missing] = system.predictions(states, estimates)[0][
            np.isnan(system.observations.log)
        ]
    mode = find_mode(system.joint, estimates, states) if own.min() >= 0 else None
    if mode is None:
        raise InputError("the fit's states do not belong to its stock and settings")
    return system, mode, assessment.covariance.to_numpy()[np.ix_(own, own)]


def yearly_terms(system: System) -> dict[str, Terms]:
    layout, (years, ages) = system.layout, map(np.arange, system.grid.shape)
    return {
        "ssb": layout.spawners(years).terms(equations.log_spawning_biomass),
        "fbar": layout.cells(years, system.keys.fbar).terms(equations.log_mean_fishing),
        "rec": Terms(equations.log_abundance, {"log_n": layout.log_n[:, 0]}),
        "tsb": layout.cells(years, ages, "stock_weight").terms(equations.log_biomass),
    }


def with_limits(name: str, mode: Mode, covariance: Array, terms: Terms) -> dict[str, Array]:
    log, sd = derived(mode, covariance, terms)
    return {name + end: np.exp(log + side * sd if side else log) for end, side in LIMITS.items()}


def yearly_table(system: System, mode: Mode, covariance: Array) -> pd.DataFrame:
    columns = {"year": system.grid.years}
    for name, terms in yearly_terms(system).items():
        columns |= with_limits(name, mode, covariance, terms)
    return pd.DataFrame(columns)


def state_table(system: System, mode: Mode, covariance: Array) -> pd.DataFrame:
    grid, (year, age) = system.grid, np.indices(system.grid.shape).reshape(2, -1)
    abundance = Terms(equations.log_abundance, {"log_n": system.layout.log_n.ravel()})
    log_n, log_n_sd = derived(mode, covariance, abundance)
    log_f, log_f_sd = derived(
        mode, covariance, system.layout.cells(year, age[:, None]).terms(equations.log_mean_fishing)
    )
    columns = {
        "year": year + grid.years[0],
        "age": age + grid.ages[0],
        "abundance": np.exp(log_n),
        "log_abundance_sd": log_n_sd,
        "fishing_mortality": np.exp(log_f),
        "log_fishing_mortality_sd": log_f_sd,
        "log_residual_fishing": np.append(mode.states, np.nan)[system.layout.log_f.ravel()],
    }
    for name, field in system.fields.items():
        numbers = field.states[np.minimum(year, len(field.states) - 1), age]
        columns[name] = (
            expit(mode.states[numbers]) if name == MATURITY else np.exp(mode.states[numbers])
        )
    return pd.DataFrame(columns)


def observation_table(system: System) -> pd.DataFrame:
    grid, is_seen = system.grid, np.isfinite(system.observations.log)
    year, fleet, age, log, *_ = system.observations.chosen(is_seen)
    ageless = np.array([source.kind == BIOMASS for source in grid.sources])[fleet]
    columns = {
        "year": year + grid.years[0],
        "fleet": np.array([source.name for source in grid.sources], object)[fleet],
        "age": np.where(ageless, np.nan, age + grid.ages[0]),
        "observed": np.exp(log),
    }
    return pd.DataFrame(columns)


def residual_table(system: System, mode: Mode) -> pd.DataFrame:
    mean, sd = system.predictions(mode.states, mode.parameters)
    errors, is_seen = (system.observations.log - mean) / sd, np.isfinite(system.observations.log)
    return observation_table(system).assign(
        predicted=np.exp(mean[is_seen]), residual=errors[is_seen]
    )
