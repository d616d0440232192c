"""Random paths of the stock, a year at a time. Arrays have a row for each path."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from fishkalman.models.sam import equations
from fishkalman.models.sam.extensions.recruitment import CURVES
from fishkalman.models.sam.extensions.robust import draw_errors
from fishkalman.models.sam.layout import SPAWNERS
from fishkalman.models.sam.settings import RANDOM_WALK
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.derived import evaluated, numerically
from fishkalman.statespace.symbolic import Array, Expression

SETTLED, MOST_ROUNDS = 1e-10, 100


class Year(NamedTuple):
    log_n: Array
    fishing: Array  # of all fleets together
    biology: Mapping[str, Array]  # by age

    def compute(
        self, equation: Callable[..., Expression], ages: slice = slice(None), **more: Array
    ) -> Array:
        log_n = self.log_n[:, ages]
        known = {
            name: np.broadcast_to(row[ages], log_n.shape) for name, row in self.biology.items()
        }
        # With log F at zero and no effort fleets, `fished` is the whole of F.
        cells = {"log_n": log_n, "log_f": np.zeros_like(log_n), "fished": self.fishing[:, ages]}
        no_fleets = dict.fromkeys(["effort", "log_effort_q"], log_n[:, :0])
        return numerically(equation, **cells, **known, **no_fleets, **more)


class Projection:
    """Of a system without modelled biology."""

    def __init__(self, system: System, parameters: Array, random: np.random.Generator) -> None:
        self._system, self._values, self._random = system, np.append(parameters, 0), random
        self._sds = np.exp(self._values[system.process.abundance_sd])
        # The density's errors are linear in both years' log F, so undoing that gives a random step.
        step, both = system.process.fishing.rows(np.array([0])), system.layout.fishing[:2].ravel()
        units = np.zeros((both.size + 1, both.max() + 1))
        units[np.arange(both.size), both] = 1
        errors = np.array(
            [evaluated(step, step.derivatives.errors, unit, parameters)[0] for unit in units]
        )
        self._offset = errors[-1]
        self._slopes, by_next = np.split(errors[:-1] - self._offset, 2)
        self._step_root = np.linalg.inv(by_next)

    def biology(self, years: slice) -> dict[str, Array]:
        """What is averaged is the weight of spawners, so maturity goes into that."""
        grid = self._system.grid
        tables = grid.tables | {
            "stock_weight": grid.spawning_weight,
            "maturity": np.ones(grid.shape),
        }
        return {name: tables[name][years].mean(axis=0) for name in ("natural", *SPAWNERS)}

    def fishing(self, log_f: Array, year: int) -> Array:
        """By age, from the states of F and that year's effort."""
        layout = self._system.layout
        cells = layout.cells(np.array([year]), np.arange(self._system.grid.shape[1]))
        known = {name: np.repeat(row, len(log_f), axis=0) for name, row in cells.constants.items()}
        by_age = log_f[:, (layout.log_f[0] - layout.fishing[0, 0]).clip(0)]
        log_q = self._values[cells.parameters["log_effort_q"]].repeat(len(log_f), axis=0)
        return numerically(equations.fishing, log_f=by_age, log_effort_q=log_q, **known)

    def next_log_f(self, log_f: Array) -> Array:
        errors = draw_errors(self._random, log_f.shape, self._system.keys.robust_fishing)
        return (errors - self._offset - log_f @ self._slopes) @ self._step_root

    def next_year(
        self,
        when: int,
        past: Sequence[Year],
        biology: Mapping[str, Array],
        fish: Callable[[Array], Array],
    ) -> Year:
        """The calendar year `when`. `past` starts at the first year or reaches the parents, and
        `fish` sets F, given log N."""
        last, system = past[-1], self._system
        noise = self._sds * draw_errors(
            self._random, last.log_n.shape, system.keys.robust_abundance
        )
        log_n = np.column_stack([last.log_n[:, 0], last.compute(equations.log_survivors)[:, :-1]])
        if system.keys.plus_groups[0]:
            log_n[:, -1:] = last.compute(equations.log_alive, ages=slice(-2, None))
        log_n += noise
        lag, curve = system.grid.ages[0], system.settings.recruitment
        if curve != RANDOM_WALK and lag:
            log_n[:, 0] = self._log_recruits(when, past[max(-lag, -len(past))]) + noise[:, 0]
        year = Year(log_n, fish(log_n), biology)
        # Recruits of age zero come from this year's spawners, whom this year's F has thinned.
        for _ in range(MOST_ROUNDS if curve != RANDOM_WALK and not lag else 0):
            change = self._log_recruits(when, year) + noise[:, 0] - log_n[:, 0]
            log_n[:, 0] += change
            year = Year(log_n, fish(log_n), biology)
            if np.abs(change).max() < SETTLED:
                break
        return year

    def _log_recruits(self, when: int, parents: Year) -> Array:
        values = self._values[self._system.process.curve([when])].repeat(len(parents.log_n), axis=0)
        return parents.compute(CURVES[self._system.settings.recruitment].predict, curve=values)[
            :, 0
        ]
