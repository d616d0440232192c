"""Random paths of the stock, a year at a time. Arrays have a row for each path."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from fishkalman.models.sam import equations
from fishkalman.models.sam.settings import RANDOM_WALK
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.derived import evaluated, numerically
from fishkalman.statespace.symbolic import Array

BIOLOGY = "natural", "spawning_weight", "fishing_before", "natural_before"
SETTLED, MOST_ROUNDS = 1e-10, 100


class Year(NamedTuple):
    log_n: Array
    fishing: Array  # of all fleets together
    biology: Mapping[str, Array]  # by age

    def compute(
        self, equation: Callable[..., Any], *options: Any, ages: Any = slice(None), **more: Array
    ) -> Array:
        log_n = self.log_n[:, ages]
        known = {
            name: np.broadcast_to(row[ages], log_n.shape) for name, row in self.biology.items()
        }
        # With log F at zero and no effort fleets, `fished` is the whole of F.
        cells = {"log_n": log_n, "log_f": np.zeros_like(log_n), "fished": self.fishing[:, ages]}
        no_fleets = dict.fromkeys(["effort", "log_effort_q"], log_n[:, :0])
        return numerically(equation, *options, **cells, **known, **no_fleets, **more)


class Projection:
    def __init__(self, system: System, parameters: Array, random: np.random.Generator) -> None:
        self._system, self._values, self._random = system, np.append(parameters, 0), random
        self._sds = np.exp(self._values[system.parameters.abundance_sd])
        # The density's errors are linear in the step, so undoing that gives a random step.
        size, step = system.fishing_states.shape[1], system.process[0].rows(np.array([0]))
        units = np.zeros((size, 2 * system.width))
        units[np.arange(size), system.fishing_states[1]] = 1
        values = np.asarray(parameters)
        errors = [evaluated(step, step.derivatives.errors, unit, values)[0] for unit in units]
        self._step_root = np.linalg.inv(errors)

    def biology(self, years: slice) -> dict[str, Array]:
        return {name: getattr(self._system.grid, name)[years].mean(axis=0) for name in BIOLOGY}

    def fishing(self, log_f: Array, year: int) -> Array:
        """By age, from the states of F and that year's effort."""
        system = self._system
        cells = system.cells(equations.fishing, np.array([year]), np.arange(system.grid.shape[1]))
        known = {name: np.repeat(row, len(log_f), axis=0) for name, row in cells.constants.items()}
        by_age = log_f[:, (system.log_f[0] - system.fishing_states[0, 0]).clip(0)]
        log_q = self._values[cells.parameters["log_effort_q"]].repeat(len(log_f), axis=0)
        return numerically(equations.fishing, log_f=by_age, log_effort_q=log_q, **known)

    def next_log_f(self, log_f: Array) -> Array:
        return log_f + self._random.standard_normal(log_f.shape) @ self._step_root

    def next_year(
        self, past: Sequence[Year], biology: Mapping[str, Array], fish: Callable[[Array], Array]
    ) -> Year:
        """`past` starts at the first year or reaches the parents. `fish` sets F, given log N."""
        last, system = past[-1], self._system
        noise = self._sds * self._random.standard_normal(last.log_n.shape)
        log_n = np.column_stack([last.log_n[:, 0], last.compute(equations.log_survivors)[:, :-1]])
        if system.settings.plus_groups[0]:
            log_n[:, -1:] = last.compute(equations.log_alive, ages=slice(-2, None))
        log_n += noise
        lag, curve = system.grid.ages[0], system.settings.recruitment
        if curve != RANDOM_WALK and lag:
            log_n[:, 0] = self._log_recruits(past[max(-lag, -len(past))]) + noise[:, 0]
        year = Year(log_n, fish(log_n), biology)
        # Recruits of age zero come from this year's spawners, whom this year's F has thinned.
        for _ in range(MOST_ROUNDS if curve != RANDOM_WALK and not lag else 0):
            change = self._log_recruits(year) + noise[:, 0] - log_n[:, 0]
            log_n[:, 0] += change
            year = Year(log_n, fish(log_n), biology)
            if np.abs(change).max() < SETTLED:
                break
        return year

    def _log_recruits(self, parents: Year) -> Array:
        numbers, paths = self._system.parameters, len(parents.log_n)
        alpha, beta = (np.full(paths, self._values[i]) for i in (numbers.alpha, numbers.beta))
        curve = self._system.settings.recruitment
        return parents.compute(equations.log_recruits, curve, log_alpha=alpha, log_beta=beta)[:, 0]
