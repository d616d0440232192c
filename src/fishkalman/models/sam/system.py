"""Lay the equations over a stock's years, ages and observations."""

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from fishkalman.models.sam import equations
from fishkalman.models.sam.data import BIOMASS, BY_AGE, EFFORT, RESIDUAL, Grid
from fishkalman.models.sam.defaults import completed
from fishkalman.models.sam.parameters import Numbers, Parameters
from fishkalman.models.sam.settings import INDEPENDENT, RANDOM_WALK, Settings
from fishkalman.models.sam.stock import Stock
from fishkalman.statespace.laplace.joint import Joint
from fishkalman.statespace.laplace.terms import ZERO, Terms


class Observations(NamedTuple):
    """Positions in the grid and logs, by year, then fleet, then age."""

    year: Numbers
    fleet: Numbers
    age: Numbers
    log: np.ndarray


class System:
    """`log_n` and `log_f` hold the number of the state in each cell of the grid."""

    def __init__(self, stock: Stock, settings: Settings) -> None:
        new = list(vars(settings).values())[11:]
        if any(new) or stock.observation_weights or stock.tags is not None:
            raise NotImplementedError("options beyond the note")
        self.stock, self.grid = stock, Grid(stock, settings.ages)
        self.settings: Any = completed(settings, self.grid, stock)
        (n_years, n_ages), keys = self.grid.shape, np.array(self.settings.fishing_keys)
        distinct = np.unique(keys[keys != ZERO])
        self.width = n_ages + distinct.size
        self.states = np.arange(n_years * self.width).reshape(n_years, -1)
        self.log_n, self.fishing_states = np.hsplit(self.states, [n_ages])
        self.log_f = np.where(
            keys == ZERO, ZERO, self.fishing_states[:, distinct.searchsorted(keys)]
        )

        logs = np.array([source.logs for source in self.grid.sources])
        logs[0][:, keys == ZERO] = np.nan
        self.parameters = Parameters(self.grid, self.settings, np.isfinite(logs))
        year, fleet, age = np.nonzero(np.isfinite(logs.swapaxes(0, 1)))
        self.observations = Observations(year, fleet, age, logs[fleet, year, age])

    @cached_property
    def joint(self) -> Joint:
        terms = [*self.process, *(terms for _, terms in self.observed)]
        return Joint(terms, self.states.size, len(self.parameters.names), self.width)

    @cached_property
    def process(self) -> list[Terms]:
        """The step in F, recruitment, and then survival. The first year has no density."""
        return [self._fishing_steps(), self._recruitment(), *self._survival()]

    @cached_property
    def observed(self) -> list[tuple[Numbers, Terms]]:
        """Terms, each with the numbers of its observations."""
        return [(rows, terms) for rows, terms in self._observed() if rows.size]

    @property
    def parents(self) -> Numbers:
        """For each year, that whose spawners gave its recruits."""
        return np.maximum(np.arange(self.grid.shape[0]) - self.grid.ages[0], 0)

    def cells(
        self,
        equation: Callable[..., Any],
        years: Numbers,
        ages: Any,
        *options: Hashable,
        **more: Any,
    ) -> Terms:
        """A row for each year, over its row of `ages`. `more` adds to the tables of `Terms`."""
        at, grid = (
            (years[:, None], np.broadcast_to(ages, (len(years), np.shape(ages)[-1]))),
            self.grid,
        )
        effort_q = self.parameters.catchability[len(grid.sources) - grid.effort.shape[1] :].T[at[1]]
        flat = len(years), at[1].shape[1] * grid.effort.shape[1]
        constants = {
            "fished": self.log_f[at] != ZERO,
            "natural": grid.natural[at],
            "effort": (grid.effort[at[0]] * (effort_q != ZERO)).reshape(flat),
        }
        if more.get("spawning"):
            names = "spawning_weight", "fishing_before", "natural_before"
            constants |= {name: getattr(grid, name)[at] for name in names}
        return Terms(
            equation,
            {"log_n": self.log_n[at], "log_f": self.log_f[at], **more.get("states", {})},
            {"log_effort_q": effort_q.reshape(flat), **more.get("parameters", {})},
            constants | more.get("constants", {}),
            options,
        )

    def state_name(self, number: int) -> str:
        year, ages = number // self.width, self.grid.ages
        kind, table = ("N", self.log_n) if number in self.log_n[year] else ("F", self.log_f)
        return f"{kind} at age {ages[table[year] == number][0]} in {self.grid.years[year]}"

    def _fishing_steps(self) -> Terms:
        before, after, rho = self.fishing_states[:-1], self.fishing_states[1:], self.parameters.rho
        parameters = {
            "log_sd": np.broadcast_to(self.parameters.fishing_sd, after.shape),
            "atanh_rho": np.full(len(after), rho),
        }
        structure = INDEPENDENT if rho == ZERO else self.settings.fishing_correlation
        states = {"log_f": before, "log_next": after}
        return Terms(equations.fishing_step, states, parameters, options=(structure,))

    def _recruitment(self) -> Terms:
        numbers, recruits, curve = self.parameters, self.log_n[1:, 0], self.settings.recruitment
        chosen = {
            "log_sd": numbers.abundance_sd[0],
            "log_alpha": numbers.alpha,
            "log_beta": numbers.beta,
        }
        parameters = {name: np.full(recruits.size, number) for name, number in chosen.items()}
        if curve == RANDOM_WALK:
            states = {"log_n": self.log_n[:-1, 0], "log_next": recruits}
            return Terms(
                equations.next_abundance, states, parameters, {}, (equations.log_abundance,)
            )
        return self.cells(
            equations.next_abundance,
            self.parents[1:],
            self.spawning_ages,
            equations.log_recruits,
            curve,
            spawning=True,
            states={"log_next": recruits},
            parameters=parameters,
        )

    @property
    def spawning_ages(self) -> Numbers:
        return np.flatnonzero(self.grid.spawning_weight.any(axis=0))

    def _survival(self) -> Iterator[Terms]:
        n_years, n_ages = self.grid.shape
        year, age = np.indices((n_years - 1, n_ages - 1)).reshape(2, -1)
        pooled = (age == n_ages - 2) & self.settings.plus_groups[0]
        for rows, span in ((~pooled, 1), (pooled, 2)):
            if rows.any():
                yield self.cells(
                    equations.next_abundance,
                    year[rows],
                    age[rows, None] + np.arange(span),
                    equations.log_alive,
                    states={"log_next": self.log_n[year[rows] + 1, age[rows] + 1]},
                    parameters={"log_sd": self.parameters.abundance_sd[age[rows] + 1]},
                )

    def _observed(self) -> Iterator[tuple[Numbers, Terms]]:
        (year, fleet, age, log), grid, numbers = self.observations, self.grid, self.parameters
        kind = np.array([source.kind for source in grid.sources])[fleet]
        oldest = np.array([source.ages[-1] for source in grid.sources])[fleet]
        pooled = (age == oldest) & np.array(self.settings.plus_groups)[fleet]
        span = np.where(pooled, grid.shape[1] - age, 1)

        def terms(
            chosen: Any, predict: Callable[..., Any], ages: Any, **constants: Any
        ) -> tuple[Numbers, Terms]:
            rows = np.flatnonzero(chosen)
            at = fleet[rows], age[rows]
            parameters = {
                "log_sd": numbers.observation_sd[at],
                "log_q": numbers.catchability[at],
                "log_scale": numbers.catch_scale[year[rows], age[rows]],
            }
            return rows, self.cells(
                equations.observation,
                year[rows],
                ages[rows] if ages.ndim == 2 else ages,
                predict,
                spawning=predict is equations.log_biomass_index,
                parameters=parameters,
                constants={
                    name: each[rows] for name, each in {"observed": log, **constants}.items()
                },
            )

        yield terms(kind == RESIDUAL, equations.log_residual_catch, age[:, None])
        yield terms(kind == BIOMASS, equations.log_biomass_index, self.spawning_ages)
        timing = np.array([source.timing for source in grid.sources])[fleet]
        for size in np.unique(span[kind == BY_AGE]):
            ages = age[:, None] + np.arange(size)
            yield terms((kind == BY_AGE) & (span == size), equations.log_index, ages, timing=timing)
        if (fishes := kind == EFFORT).any():
            log_effort = np.zeros_like(log)
            log_effort[fishes] = np.log(
                grid.effort[year[fishes], fleet[fishes] - len(grid.sources)]
            )
            yield terms(fishes, equations.log_fleet_catch, age[:, None], log_effort=log_effort)
