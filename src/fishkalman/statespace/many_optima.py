"""Minimise one objective for many sets of data, by the same steps as `minimise` takes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fishkalman.statespace.objective import Objective
from fishkalman.statespace.optimise import (
    MOST_ITERATIONS,
    STEP_TOLERANCE,
    good_enough,
    minimise,
    newton_step,
    shortened,
)
from fishkalman.statespace.symbolic import Array

FEWEST_TOGETHER, MOST_ROUNDS = 8, 30


class Optima(NamedTuple):
    """As `Optimum`, with a row for each case."""

    parameters: Array
    value: Array
    hessian: Array
    converged: NDArray[np.bool_]

    @property
    def covariance(self) -> Array:
        covariance = np.full_like(self.hessian, np.nan)
        covariance[self.converged] = np.linalg.inv(self.hessian[self.converged])
        return covariance


def minimise_each(objective: Objective, starts: Array, data: Array, names: Sequence[str]) -> Optima:
    """They go in step while all is plain. One that is slow or odd is finished on its own."""
    count, size = starts.shape
    found = Optima(
        starts.copy(), np.zeros(count), np.zeros((count, size, size)), np.zeros(count, bool)
    )
    gradients, steps, iterations = (
        np.zeros((count, size)),
        np.zeros((count, size)),
        np.full(count, -1),
    )
    going = np.arange(count * objective.hessian_is_cheap)
    for _ in range(MOST_ROUNDS):
        if going.size < FEWEST_TOGETHER:
            break
        trials = found.parameters[going] + steps[going]
        value, gradient, hessian = objective.with_hessians(trials, data[going])
        is_first = iterations[going] < 0
        is_better = is_first | (
            value <= good_enough(found.value[going], gradients[going], steps[going])
        )
        with np.errstate(all="ignore"):
            is_taken = is_better & np.isfinite(
                value + gradient.sum(axis=1) + hessian.sum(axis=(1, 2))
            )
        moved, refused = going[is_taken], going[~is_better]
        found.parameters[moved], found.value[moved] = trials[is_taken], value[is_taken]
        found.hessian[moved], gradients[moved] = hessian[is_taken], gradient[is_taken]
        iterations[moved] += 1

        step, curvatures, _, floor = newton_step(gradients[moved], found.hessian[moved])
        has_stopped = np.abs(step).max(axis=1) < STEP_TOLERANCE
        found.converged[moved] = has_stopped & (curvatures[:, 0] > floor)
        steps[moved], steps[refused] = shortened(step), steps[refused] / 2
        going = np.append(moved[~has_stopped], refused)

    for i in np.flatnonzero(~found.converged):
        left = MOST_ITERATIONS - max(iterations[i], 0)
        alone = minimise(objective, found.parameters[i], data[i], names, max_iterations=left)
        for name, column in found._asdict().items():
            column[i] = getattr(alone, name)
    return found
