"""Maximum likelihood within bounds, by the method of scoring in a trust region.

SciPy's bounded methods either ignore the information matrix or need sums of squares.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dger
from scipy.linalg.lapack import dposv

from fishkalman.progress import steps
from fishkalman.statespace.symbolic import Array

NEAR_THE_PEAK = 20.0  # a gain in log-likelihood below this
SECANTS = 8  # older ones mislead on a bent ridge
SMALLEST_RADIUS, LARGEST_RADIUS = 1e-9, 4.0
UNINFORMED = 1e-8  # a parameter with less information than this plays no part
DAMPINGS = UNINFORMED * 1.5 ** np.arange(150)

Bounds = tuple[Array, Array]
Mask = NDArray[np.bool_]


class Likelihood(NamedTuple):
    nll: Any  # a number, or one for each of a stack
    gradient: Array
    information: Array  # whose inverse is the covariance of the estimates
    curvature: Array  # a stand-in for the Hessian to steer by, never negative

    @property
    def defined(self) -> bool:
        return bool(np.isfinite(self.nll + self.gradient.sum() + self.curvature.sum()))


@dataclass(frozen=True)
class BoundedOptimum:
    parameters: Array
    likelihood: Likelihood
    free: Mask  # not held by a bound, and with some effect on the likelihood
    converged: bool
    message: str

    @property
    def covariance(self) -> Array:
        """Given the parameters that are not free. NaN without convergence."""
        if not self.converged:
            return np.full_like(self.likelihood.information, np.nan)
        return covariance_of(self.free, self.likelihood.information)


def covariance_of(free: Mask, information: Array) -> Array:
    covariance, block = np.zeros_like(information), np.ix_(free, free)
    covariance[block] = np.linalg.inv(information[block])
    return covariance


def maximise(
    evaluate: Callable[[list[int], Array], Likelihood],
    starts: Sequence[Array],
    bounds: Sequence[Bounds],
    names: Sequence[str],
    *,
    tolerance: float = 0.01,
    max_iterations: int = 300,
) -> list[BoundedOptimum]:
    """Several searches in step. Parameters should be logs, or else scaled to be near one.

    `evaluate` gets the numbers of the searches that are still going and a row for each one's point,
    and gives their likelihoods stacked, NaN where a point is impossible. `tolerance` is the step
    that may remain, in standard errors.
    """
    searches = [
        _search(start, limits, names, tolerance, max_iterations)
        for start, limits in zip(starts, bounds, strict=True)
    ]
    waiting, optima = dict(enumerate(map(next, searches))), {}
    progress = steps("Searching")
    while waiting:
        next(progress)
        with np.errstate(all="ignore"):
            stacked = evaluate(list(waiting), np.array(list(waiting.values())))
        for number, *parts in zip(list(waiting), *stacked, strict=True):
            try:
                waiting[number] = searches[number].send(Likelihood(*parts))
            except StopIteration as finished:
                optima[number] = finished.value
                del waiting[number]
    return [optima[number] for number in range(len(searches))]


def _search(
    start: Array, bounds: Bounds, names: Sequence[str], tolerance: float, max_iterations: int
) -> Generator[Array, Likelihood, BoundedOptimum]:
    """Yields each point whose likelihood it needs."""
    point, radius, better = np.clip(start, *bounds), 1.0, 0
    here = yield point
    if not here.defined:
        message = "the likelihood is undefined at the starting values"
        return BoundedOptimum(point, here, np.zeros(point.size, bool), False, message)

    secants: deque[tuple[Array, Array]] = deque(maxlen=SECANTS)
    for iteration in range(max_iterations + 1):
        free = ~_leaves(point, -here.gradient, bounds) & (here.information.diagonal() > UNINFORMED)
        remaining = _whole_step(here.curvature, here.gradient, free)
        if -remaining @ here.gradient < tolerance**2:
            return _verdict(point, here, free, names)
        if iteration == max_iterations or radius < SMALLEST_RADIUS:
            break

        models = here.curvature, _corrected(here.curvature, secants)
        curvature = models[better]
        trial = _trial(point, curvature, here.gradient, free, radius, bounds)
        step, there = trial - point, (yield trial)
        gain = here.nll - there.nll if there.defined else -np.inf
        promises = np.array([-step @ (here.gradient + model @ step / 2) for model in models])
        promised, length = promises[better], float(np.linalg.norm(step))
        better = int(np.abs(promises - gain).argmin())  # as in Dennis, Gay and Welsch's NL2SOL
        if gain <= max(promised / 4, 0):
            radius = min(length, radius) / 2
        elif gain > promised / 2:
            radius = min(max(radius, 2 * length), LARGEST_RADIUS)

        if abs(gain) < NEAR_THE_PEAK:
            secants.append((step, there.gradient - here.gradient))
        elif gain > 0:
            secants.clear()
        if gain > 0:
            point, here = trial, there

    message = (
        f"{names[int(np.abs(remaining).argmax())]} had not settled after {iteration} iterations"
    )
    return BoundedOptimum(point, here, free, False, message)


def _leaves(point: Array, direction: Array, bounds: Bounds) -> Mask:
    low, high = bounds
    return ((point <= low) & (direction < 0)) | ((point >= high) & (direction > 0)) | (low == high)


def _whole_step(curvature: Array, gradient: Array, free: Mask) -> Array:
    """As `_step` without a radius, but several times quicker if the curvature is positive."""
    if not free.any():
        return np.zeros_like(gradient)
    damped = curvature[free][:, free] + UNINFORMED * np.eye(int(free.sum()))
    _, solution, failed = dposv(damped, gradient[free])
    if failed:
        return _step(curvature, gradient, free, np.inf)
    step = np.zeros_like(gradient)
    step[free] = -solution
    return step


def _step(curvature: Array, gradient: Array, free: Mask, radius: float) -> Array:
    """Marquardt's step, with the least damping that keeps it within the radius."""
    sharpness, axes = np.linalg.eigh(curvature[free][:, free])
    moves = -(gradient[free] @ axes) / (np.abs(sharpness) + DAMPINGS[:, None])
    too_long = np.count_nonzero(np.vecdot(moves, moves)[:-1] > radius**2)
    step = np.zeros_like(gradient)
    step[free] = axes @ moves[too_long]
    return step


def _trial(
    point: Array, curvature: Array, gradient: Array, free: Mask, radius: float, bounds: Bounds
) -> Array:
    """A parameter that meets its bound stops there, and the others allow for that."""
    trial = point + _step(curvature, gradient, free, radius)
    while (stopped := free & _leaves(trial, trial - point, bounds)).any():
        free = free & ~stopped
        trial = np.where(free, point, np.clip(trial, *bounds))
        trial += _step(curvature, gradient + curvature @ (trial - point), free, radius)
    return trial


def _corrected(curvature: Array, secants: Iterable[tuple[Array, Array]]) -> Array:
    """BFGS updates by the latest steps. Scoring alone crawls if the model does not fit."""
    curvature = curvature.copy("F")  # which BLAS can update in place
    for step, change in secants:
        expected = curvature.dot(step)
        found, supposed = step.dot(change), step.dot(expected)
        if found > 1e-3 * supposed > 0:
            dger(1 / found, change, change, a=curvature, overwrite_a=True)
            dger(-1 / supposed, expected, expected, a=curvature, overwrite_a=True)
    return curvature


def _verdict(point: Array, here: Likelihood, free: Mask, names: Sequence[str]) -> BoundedOptimum:
    sharpness, axes = np.linalg.eigh(here.information[free][:, free])
    if sharpness.size and sharpness[0] < UNINFORMED:
        flattest = np.array(list(names))[free][np.abs(axes[:, 0]).argmax()]
        return BoundedOptimum(point, here, free, False, f"the data do not determine {flattest}")
    return BoundedOptimum(point, here, free, True, "converged")
