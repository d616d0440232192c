"""Starting values from the data alone, in whatever units they have."""

import numpy as np

from fishkalman.models.sam.data import BIOMASS, EFFORT
from fishkalman.models.sam.system import System
from fishkalman.models.vpa import cohort_analysis
from fishkalman.statespace.laplace.terms import ZERO
from fishkalman.statespace.scoring import Bounds
from fishkalman.statespace.symbolic import Array

TERMINAL_F, LARGEST_F, RECENT_YEARS = 0.4, 3, 10
SD, RECRUITMENT_SD, PROCESS_SD, ATANH_RHO = 0.35, 0.6, 0.2, 0.5
CROWDING, CROWDING_BOUNDS = 0.5, (1e-9, 1e6)  # beta times the typical spawning biomass


def starting_values(system: System) -> tuple[Array, Array, Bounds]:
    """States, parameters, and the parameters' bounds."""
    grid, numbers = system.grid, system.parameters
    catches = [_catches(system, i) for i, s in enumerate(grid.sources) if not i or s.kind == EFFORT]
    total = np.sum(catches, axis=0)
    abundance, fishing = _cohorts(total, grid.natural)
    states = np.empty(system.states.size + 1)  # the last takes what belongs to ZERO
    states[system.log_n] = np.log(abundance)
    states[system.log_f] = np.log(fishing * catches[0] / total)

    values = np.append(np.where(np.isfinite(numbers.low), np.log(SD), 0), 0)
    values[numbers.fishing_sd] = values[numbers.abundance_sd] = np.log(PROCESS_SD)
    values[numbers.abundance_sd[0]], values[numbers.rho] = np.log(RECRUITMENT_SD), ATANH_RHO
    log_ssb = np.log((abundance * grid.spawning_weight).sum(axis=1))
    values[numbers.alpha] = np.mean(np.log(abundance[:, 0]) - log_ssb) + CROWDING
    values[numbers.beta] = np.log(CROWDING) - log_ssb.mean()
    low, high = numbers.low.copy(), numbers.high.copy()
    if numbers.beta != ZERO:
        low[numbers.beta], high[numbers.beta] = np.log(CROWDING_BOUNDS) - log_ssb.mean()

    year, fleet, age, log = system.observations
    kind = np.array([source.kind for source in grid.sources])[fleet]
    timing = np.array([source.timing for source in grid.sources])[fleet]
    alive = np.log(abundance[year, age]) - timing * (fishing + grid.natural)[year, age]
    expected = np.where(kind == BIOMASS, log_ssb[year], alive)
    if (fishes := kind == EFFORT).any():
        effort = grid.effort[year[fishes], fleet[fishes] - len(grid.sources)]
        expected[fishes] = np.log(effort * (total / fishing)[year[fishes], age[fishes]])
    keys = numbers.catchability[fleet, age]
    for key in np.unique(keys):
        values[key] = np.median((log - expected)[keys == key])
    return states[:-1], values[:-1], (low, high)


def _catches(system: System, fleet: int) -> Array:
    """With gaps filled along the years. An age that is never caught gets next to nothing."""
    logs, years = system.grid.sources[fleet].logs, np.arange(system.grid.shape[0])
    least = np.nanmin(system.grid.sources[0].logs) - 5
    columns = [
        np.interp(years, years[known], column[known]) if known.any() else np.full(years.size, least)
        for column, known in zip(logs.T, np.isfinite(logs.T), strict=True)
    ]
    return np.exp(columns).T


def _cohorts(catch: Array, natural: Array) -> tuple[Array, Array]:
    """The last year's F is that of the years before it, so that young fish are not undercounted."""
    terminal = np.full(catch.shape, TERMINAL_F)
    for _ in range(3):
        abundance, fishing = cohort_analysis(catch, natural, terminal)
        terminal[-1] = np.median(fishing[-1 - RECENT_YEARS : -1], axis=0).clip(max=1)
    return abundance, fishing.clip(max=LARGEST_F)
