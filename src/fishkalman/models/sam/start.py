"""Starting values from the data alone, in whatever units they have."""

import numpy as np

from fishkalman.models.sam.data import EFFORT, filled
from fishkalman.models.sam.extensions import recruitment, tags
from fishkalman.models.sam.system import System
from fishkalman.models.vpa import cohort_analysis
from fishkalman.statespace.laplace.terms import ZERO
from fishkalman.statespace.scoring import Bounds
from fishkalman.statespace.symbolic import Array

TERMINAL_F, LARGEST_F, RECENT_YEARS = 0.4, 3, 10


def starting_values(system: System) -> tuple[Array, Array, Bounds]:
    """States, parameters, and the parameters' bounds. Call it once for a system."""
    grid, layout, parameters, listed = (
        system.grid,
        system.layout,
        system.parameters,
        system.observations,
    )
    least = float(np.nanmin(grid.sources[0].logs)) - 5  # for an age that is never caught
    fleets = [source for i, source in enumerate(grid.sources) if not i or source.kind == EFFORT]
    catches = [np.exp(filled(source.logs, least)) for source in fleets]
    total = np.sum(catches, axis=0)
    abundance, fishing = _cohorts(total, grid.tables["natural"])
    states = np.zeros(layout.size + 1)  # the last takes what belongs to ZERO
    states[layout.log_n] = np.log(abundance)
    states[layout.log_f] = np.log(fishing * catches[0] / total)
    for field in system.fields.values():
        states[field.states] = field.start
    states = states[:-1]

    log_ssb = np.log((abundance * grid.spawning_weight).sum(axis=1)).mean()
    curve, log_recruits = system.process.curve(grid.years[1:]), np.log(abundance[:, 0]).mean()
    recruitment.set_starts(system.settings.recruitment, curve, parameters, log_recruits, log_ssb)
    if system.tags:
        tags.set_starts(system.tags, parameters, states)
    _set_catchabilities(system, states, np.log(total / fishing))
    parameters.hold(system.settings.fixed)
    values = parameters.start[:-1].copy()
    if layout.missing.size:
        states[layout.missing] = system.predictions(states, values)[0][np.isnan(listed.log)]
    return states, values, parameters.bounds


def _set_catchabilities(system: System, states: Array, log_catch_per_fishing: Array) -> None:
    (year, fleet, age, log, *_), grid = system.observations, system.grid
    expected = system.predictions(states, system.parameters.start[:-1])[0]
    # An effort fleet's catchability is also part of F, so its prediction is not yet of use.
    if (fishes := fleet >= len(grid.sources) - grid.effort.shape[1]).any():
        effort = grid.effort[year[fishes], fleet[fishes] - len(grid.sources)]
        expected[fishes] = np.log(effort) + log_catch_per_fishing[year[fishes], age[fishes]]
    numbers = np.where(np.isfinite(log), system.observing.catchability[fleet, age], ZERO)
    for number in np.unique(numbers[numbers != ZERO]):
        system.parameters.start[number] = np.median((log - expected)[numbers == number])


def _cohorts(catch: Array, natural: Array) -> tuple[Array, Array]:
    """The last year's F is that of the years before it, so that young fish are not undercounted."""
    terminal = np.full(catch.shape, TERMINAL_F)
    for _ in range(3):
        abundance, fishing = cohort_analysis(catch, natural, terminal)
        terminal[-1] = np.median(fishing[-1 - RECENT_YEARS : -1], axis=0).clip(max=1)
    return abundance, fishing.clip(max=LARGEST_F)
