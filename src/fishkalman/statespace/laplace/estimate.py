"""Maximum marginal likelihood."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from fishkalman.statespace.laplace.joint import Joint
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.scoring import Bounds, Likelihood, Mask, covariance_of, maximise
from fishkalman.statespace.symbolic import Array

SEARCH_TOLERANCE, TOLERANCE = 1e-3, 0.01  # of the step that remains, in standard errors
DIFFERENCE = 1e-4
FLATTEST_CURVATURE = 1e-3  # a standard error of 30
NO_LOSS = 1e-6
MOST_ITERATIONS, MOST_SEARCHES = 150, 3


@dataclass(frozen=True)
class Estimate:
    """`mode` is None if none was found. Parameters that are not `free` ended at a bound."""

    mode: Mode | None
    free: Mask
    covariance: Array  # of the parameters, given those at a bound; NaN without convergence
    converged: bool
    message: str
    culprit: int | None = None  # the parameter that `message` blames


def estimate(
    joint: Joint, states: Array, start: Array, bounds: Bounds, names: Sequence[str]
) -> Estimate:
    """Converged means a positive definite Hessian, and a negligible Newton step."""
    free, unknown = np.ones(start.size, bool), np.full((start.size, start.size), np.nan)
    mode = find_mode(joint, np.clip(start, *bounds), states)
    if mode is None:
        return Estimate(None, free, unknown, False, "the data do not determine the states")

    for _ in range(MOST_SEARCHES):
        mode = _search(mode, bounds, names)
        mode = _at_flat_bounds(mode, bounds)
        free = (mode.parameters > bounds[0]) & (mode.parameters < bounds[1])
        hessian, gradient = _hessian(mode, free), mode.gradient * free
        if not np.isfinite(hessian).all():
            fault, culprit = "the likelihood breaks off along {}", np.isnan(hessian).sum(0).argmax()
            break
        curvatures, axes = np.linalg.eigh(hessian + np.diag(~free))
        if curvatures[0] < FLATTEST_CURVATURE:
            fault, culprit = "the data do not determine {}", np.abs(axes[:, 0]).argmax()
            break
        covariance = covariance_of(free, hessian)
        step = covariance @ gradient
        if step @ gradient < TOLERANCE**2:
            return Estimate(mode, free, covariance, True, "converged")
        fault, culprit = "{} had not settled", np.abs(step).argmax()
    return Estimate(mode, free, unknown, False, fault.format(names[culprit]), int(culprit))


def _search(best: Mode, bounds: Bounds, names: Sequence[str]) -> Mode:
    def evaluate(_: list[int], points: Array) -> Likelihood:
        nonlocal best
        mode = best if np.array_equal(points[0], best.parameters) else _moved(best, points[0])
        if mode is None:
            return Likelihood([np.nan], points, points, points)
        best = mode if mode.nll < best.nll else best
        information = mode.information[None]
        return Likelihood([mode.nll], mode.gradient[None], information, information)

    options: dict = {"tolerance": SEARCH_TOLERANCE, "max_iterations": MOST_ITERATIONS}
    maximise(evaluate, [best.parameters], [bounds], names, **options)
    return best


def _moved(mode: Mode, parameters: Array) -> Mode | None:
    return find_mode(mode.joint, parameters, mode.states_at(parameters), mode.states)


def _at_flat_bounds(mode: Mode, bounds: Bounds) -> Mode:
    """A log that heads for minus infinity soon has no slope, and stops short of its bound."""
    for i in np.flatnonzero(mode.information.diagonal() < FLATTEST_CURVATURE):
        parameters = mode.parameters.copy()
        parameters[i] = min(bounds[0][i], bounds[1][i], key=lambda x: abs(x - parameters[i]))
        if np.isfinite(parameters[i]) and parameters[i] != mode.parameters[i]:
            there = find_mode(mode.joint, parameters, mode.states)
            mode = there if there and there.nll < mode.nll + NO_LOSS else mode
    return mode


def _hessian(mode: Mode, free: Mask) -> Array:
    """Differences of the exact gradient. So small a move of the mode is as good as linear."""
    hessian = np.zeros((free.size, free.size))
    for i in np.flatnonzero(free):
        parameters = mode.parameters + DIFFERENCE * (np.arange(free.size) == i)
        there = find_mode(mode.joint, parameters, mode.states_at(parameters), tolerance=np.inf)
        hessian[i] = (there.gradient - mode.gradient) * free / DIFFERENCE if there else np.nan
    return (hessian + hessian.T) / 2
