"""Minimisation whose verdict on convergence can be relied on.

A small gradient is not enough: it is also found on a saddle, along a ridge, and where an
estimate drifts off to infinity. Here a fit has converged only if the Hessian is positive
definite and the Newton step that remains is negligible.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishkalman.progress import steps
from fishkalman.statespace.objective import Objective
from fishkalman.statespace.symbolic import Array

STEP_TOLERANCE = 1e-6  # parameters should be logs, or else scaled to be near one
LONGEST_STEP = 1.0
FLATTEST_CURVATURE = 1e-11  # relative to the sharpest; below it, rounding decides the sign
ROUNDING = 1e-13
MOST_ITERATIONS, LAST_STEPS = 60, 3


@dataclass(frozen=True)
class Optimum:
    parameters: Array
    value: float
    hessian: Array
    converged: bool
    message: str

    @property
    def covariance(self) -> Array:
        """The inverse Hessian; NaN without convergence, where it would mean nothing."""
        if not self.converged:
            return np.full_like(self.hessian, np.nan)
        return np.linalg.inv(self.hessian)


def minimise(
    objective: Objective,
    start: Array,
    data: Array,
    names: Sequence[str],
    *,
    max_iterations: int = MOST_ITERATIONS,
    patience: int | None = None,
) -> Optimum:
    """Damped Newton iteration. The objective may be NaN where parameters are impossible.

    SciPy's Newton methods spend longer on bookkeeping than a small model takes to
    evaluate, so SciPy only shortens the way when Hessians are dear. The search then gives up
    if that takes more than `patience` gradients, or if it does not end near a peak.
    """
    point = np.array(start, dtype=float)
    if not objective.hessian_is_cheap:
        point, is_near = _approach(objective, point, data, patience)
        if not is_near:
            unknown = np.full((point.size, point.size), np.nan)
            return Optimum(
                point, objective.value(point, data), unknown, False, "its search was slow to settle"
            )
        max_iterations = max_iterations if patience is None else LAST_STEPS

    value, gradient, hessian = objective.with_hessian(point, data)
    for iteration in range(max_iterations + 1):
        if not np.isfinite(value + gradient.sum() + hessian.sum()):
            where = "the starting values" if np.array_equal(point, start) else "the last step"
            return Optimum(point, value, hessian, False, f"the objective is undefined at {where}")

        step, curvatures, axes, floor = newton_step(gradient, hessian)
        if np.abs(step).max() < STEP_TOLERANCE:
            if curvatures[0] > floor:
                return Optimum(point, value, hessian, True, "converged")
            if curvatures[0] > -floor:
                break
            step = axes[:, 0]  # a saddle: leave along the downward curve

        if iteration == max_iterations:
            break
        better = _line_search(objective, point, data, value, gradient, step)
        if better is None:
            break
        point, (value, gradient, hessian) = better

    if abs(curvatures[0]) <= floor:
        message = f"the data do not determine {names[int(np.abs(axes[:, 0]).argmax())]}"
    else:
        message = (
            f"{names[int(np.abs(step).argmax())]} had not settled after {iteration} iterations"
        )
    return Optimum(point, value, hessian, False, message)


def newton_step(gradient: Array, hessian: Array) -> tuple[Array, Array, Array, Array]:
    """Always downhill. With the Hessian's curvatures and axes, and the least that counts as one.

    This and the next two also take stacks of cases.
    """
    curvatures, axes = np.linalg.eigh(hessian)
    floor = np.maximum(FLATTEST_CURVATURE * np.abs(curvatures).max(axis=-1), np.finfo(float).tiny)
    along = (gradient[..., None, :] @ axes)[..., 0, :]
    along /= np.maximum(np.abs(curvatures), floor[..., None])
    return -(axes @ along[..., None])[..., 0], curvatures, axes, floor


def shortened(step: Array) -> Array:
    return step * (LONGEST_STEP / np.abs(step).max(axis=-1, keepdims=True, initial=LONGEST_STEP))


def good_enough(value: Array | float, gradient: Array, step: Array) -> Array:
    """Armijo's sufficient decrease."""
    return value + 1e-4 * (gradient * step).sum(axis=-1) + ROUNDING * np.abs(value)


def _line_search(
    objective: Objective, point: Array, data: Array, value: float, gradient: Array, step: Array
) -> tuple[Array, tuple[float, Array, Array]] | None:
    """Halve the step until it is good enough."""
    step = shortened(step)
    for halvings in range(40):
        trial, ceiling = point + step, good_enough(value, gradient, step)
        # A whole step is nearly always taken, so it is not worth trying out first.
        hopeful = halvings == 0 and objective.hessian_is_cheap
        if hopeful or objective.value(trial, data) <= ceiling:
            evaluated = objective.with_hessian(trial, data)
            if evaluated[0] <= ceiling:
                return trial, evaluated
        step = step / 2
    return None


def _approach(
    objective: Objective, start: Array, data: Array, patience: int | None
) -> tuple[Array, bool]:
    from scipy.optimize import minimize  # a slow import, which small models do without

    progress = steps("Searching")

    def guarded(point: Array) -> tuple[float, Array]:
        next(progress)
        value, gradient = objective.with_gradient(point, data)
        if np.isfinite(value + gradient.sum()):
            return value, gradient
        return np.inf, np.zeros_like(point)

    with np.errstate(invalid="ignore", over="ignore"):
        found = minimize(
            guarded, start, jac=True, method="BFGS", options={"gtol": 1e-6, "maxiter": patience}
        )
    return found.x, patience is None or found.nit < patience
