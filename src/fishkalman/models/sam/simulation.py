"""Simulated data, with the years, ages and gaps of a stock's own."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.models.sam.assessment import Assessment, reopened, yearly_terms
from fishkalman.models.sam.extensions import tags
from fishkalman.models.sam.extensions.correlated import correlate
from fishkalman.models.sam.extensions.robust import draw_errors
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
    """New observations of the fitted states, or of `new_states` drawn from the first year on.

    Modelled biology stays at its estimates, and its tables stay as they are.
    """
    (system, mode, _), random = reopened(assessment), np.random.default_rng(seed)
    states, layout = mode.states, system.layout
    if new_states:
        states = draw_states(
            system, mode.parameters, states[layout.log_n[0]], states[layout.fishing[0]], random
        )
    stock, truth = observe(system, states, mode.parameters, random)
    return Simulated(replace(assessment.stock.with_tables(stock.tables), tags=stock.tags), truth)


def draw_states(
    system: System, parameters: Array, log_n: Array, log_f: Array, random: np.random.Generator
) -> Array:
    """From those of the first year."""
    paths, layout, log_f = Projection(system, parameters, random), system.layout, log_f[None]
    past, states = (
        [Year(log_n[None], paths.fishing(log_f, 0), paths.biology(slice(1)))],
        np.zeros(layout.size),
    )
    for year, when in enumerate(system.grid.years):
        if year:
            log_f = paths.next_log_f(log_f)
            fishing, biology = paths.fishing(log_f, year), paths.biology(slice(year, year + 1))
            past.append(paths.next_year(when, past, biology, partial(_whatever_the_stock, fishing)))
        states[layout.log_n[year]], states[layout.fishing[year]] = past[-1].log_n[0], log_f[0]
    return states


def _whatever_the_stock(fishing: Array, log_n: Array) -> Array:
    return fishing


def observe(
    system: System, states: Array, parameters: Array, random: np.random.Generator
) -> Simulated:
    grid, (year, fleet, age, log, *_) = system.grid, system.observations
    values = np.full((len(grid.sources), *grid.shape), np.nan)
    mean, sd = system.predictions(states, parameters)
    errors = draw_errors(random, log.shape, system.observations.robust_share)
    errors = correlate(errors, system.observing.given, parameters)
    values[fleet, year, age] = np.where(np.isnan(log), np.nan, np.exp(mean + sd * errors))
    tables = []
    for old, new, source in zip(system.stock.tables, values, grid.sources, strict=True):
        table = pd.DataFrame(new, grid.years, grid.ages).loc[old.index].iloc[:, source.ages]
        tables.append(table if old.ndim == 2 else table.iloc[:, 0])
    stock = system.stock.with_tables(tables)
    if system.tags and stock.tags is not None:
        stock = replace(
            stock, tags=stock.tags.assign(r=tags.draw(system.tags, states, parameters, random))
        )
    return Simulated(stock, yearly_values(system, states, parameters))


def yearly_values(system: System, states: Array, parameters: Array) -> pd.DataFrame:
    columns = {
        name: np.exp(evaluated(terms, terms.derivatives.values, states, parameters)[:, 0])
        for name, terms in yearly_terms(system).items()
    }
    return pd.DataFrame({"year": system.grid.years, **columns})
