"""Simulated data, with the years, ages and gaps of a stock's own."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.models.sam.assessment import Assessment, predictions, reopened, yearly_terms
from fishkalman.models.sam.projection import Projection, Year
from fishkalman.models.sam.stock import Stock
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.derived import evaluated
from fishkalman.statespace.symbolic import Array


class Simulated(NamedTuple):
    stock: Stock
    truth: pd.DataFrame  # `ssb`, `fbar`, `rec` and `tsb`, by `year`


def simulate(
    assessment: Assessment, *, seed: int | Sequence[int], new_states: bool = False
) -> Simulated:
    """New observations of the fitted states, or of `new_states` drawn from the first year on."""
    (system, mode), random = reopened(assessment), np.random.default_rng(seed)
    states = mode.states
    if new_states:
        states = draw_states(system, mode.parameters, states[: system.width], random)
    return observe(system, states, mode.parameters, random)


def draw_states(
    system: System, parameters: Array, first: Array, random: np.random.Generator
) -> Array:
    paths = Projection(system, parameters, random)
    log_n, log_f = np.hsplit(first[None], [system.grid.shape[1]])
    past, states = [Year(log_n, paths.fishing(log_f, 0), paths.biology(slice(1)))], [first]
    for year in range(1, system.grid.shape[0]):
        log_f = paths.next_log_f(log_f)
        fishing, biology = paths.fishing(log_f, year), paths.biology(slice(year, year + 1))
        past.append(paths.next_year(past, biology, partial(_whatever_the_stock, fishing)))
        states.append(np.append(past[-1].log_n, log_f))
    return np.concatenate(states)


def _whatever_the_stock(fishing: Array, log_n: Array) -> Array:
    return fishing


def observe(
    system: System, states: Array, parameters: Array, random: np.random.Generator
) -> Simulated:
    grid, (year, fleet, age, _) = system.grid, system.observations
    values = np.full((len(grid.sources), *grid.shape), np.nan)
    values[fleet, year, age] = np.exp(random.normal(*predictions(system, states, parameters)))
    tables = []
    for old, new, source in zip(system.stock.tables, values, grid.sources, strict=True):
        table = pd.DataFrame(new, grid.years, grid.ages).loc[old.index].iloc[:, source.ages]
        tables.append(table if old.ndim == 2 else table.iloc[:, 0])
    truth = {
        name: np.exp(evaluated(terms, terms.derivatives.values, states, parameters)[:, 0])
        for name, terms in yearly_terms(system).items()
    }
    return Simulated(system.stock.with_tables(tables), pd.DataFrame({"year": grid.years, **truth}))
