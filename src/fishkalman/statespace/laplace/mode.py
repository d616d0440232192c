"""The likeliest states, and the marginal likelihood about them. Nielsen (2011), last equation."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import log, pi

import numpy as np

from fishkalman.statespace.laplace.band import Cholesky, Places
from fishkalman.statespace.laplace.joint import Joint, Local
from fishkalman.statespace.symbolic import Array

TOLERANCE = 1e-8  # of Newton's step; states should be logs, or else scaled to be near one
FLAT = 2e-5
SURE_STEP = 1e-4  # shorter ones are taken untested, as rounding can hide their gain
LONGEST_STEP = 5.0
MOST_STEPS, MOST_HALVINGS = 200, 25
DAMPINGS = 10.0 ** np.arange(-8, 9, 2)


@dataclass(frozen=True)
class Mode:
    joint: Joint
    parameters: Array
    states: Array
    joint_nll: float
    joint_gradient: Array  # next to nothing
    hessian: Cholesky

    @cached_property
    def nll(self) -> float:
        volume = (self.hessian.log_determinant - self.states.size * log(2 * pi)) / 2
        return self.joint_nll + volume - sum(peak.nll for _, peak in self._priors)

    @cached_property
    def inverse(self) -> Array:
        return self.hessian.inverse()

    @property
    def sds(self) -> Array:
        """Of the states, given the parameters."""
        return np.sqrt(self.inverse[self.joint.band.diagonal])

    @cached_property
    def gradient(self) -> Array:
        """Of the nll; exact, as it allows for the move of the mode."""
        (partial, mixed), n = self._partial, self.states.size
        own = partial[n:] - self.hessian.solve(partial[:n]) @ mixed
        return own - sum(peak.gradient for _, peak in self._priors)

    @cached_property
    def sensitivity(self) -> Array:
        """The slope of the states in the parameters."""
        return -self.hessian.solve(self._partial[1])

    @cached_property
    def information(self) -> Array:
        """Close to the Hessian of the nll, and far cheaper.

        For a linear model this is the "average information" of mixed-model software.
        """
        mixed, own = self.joint.information(self.states, self.parameters)
        factors = np.where(self.joint.scales, np.sqrt(2), 1)
        halfway = self.hessian.whiten(mixed)
        # A prior with more terms than states would seem to know its own parameters.
        surplus = (replace(peak, states=self.states[at]).information for at, peak in self._priors)
        return (own - halfway.T @ halfway) * np.outer(factors, factors) - sum(surplus)

    def states_at(self, parameters: Array) -> Array:
        """To first order."""
        return self.states - self.hessian.solve(self._partial[1] @ (parameters - self.parameters))

    @cached_property
    def _priors(self) -> list[tuple[Places, "Mode"]]:
        return [
            (at, _normal_peak(joint, self.parameters, self.states[at]))
            for at, joint in self.joint.unscaled
        ]

    @cached_property
    def _partial(self) -> tuple[Array, Array]:
        return self.joint.marginal(self.states, self.parameters, self.inverse)


def find_mode(
    joint: Joint, parameters: Array, *starts: Array, tolerance: float = TOLERANCE
) -> Mode | None:
    """Newton's method from the first start at which the density is defined. None if it fails."""
    with np.errstate(all="ignore"):
        for states in starts:
            here = joint.local(states, parameters)
            if np.isfinite(here.nll):
                return _descend(joint, parameters, states, here, tolerance)
    return None


def least_determined(joint: Joint, parameters: Array, states: Array) -> int:
    """The state of largest variance about this point, for when there is no mode."""
    with np.errstate(all="ignore"):
        hessian = _stand_in(joint, joint.gauss_newton(states, parameters))
    return int(hessian.inverse()[joint.band.diagonal].argmax()) if hessian else 0


def _normal_peak(joint: Joint, parameters: Array, states: Array) -> Mode:
    here = joint.local(states, parameters)
    hessian = joint.band.factor(here.hessian) or _stand_in(joint, here.hessian)
    assert hessian, "a prior's precision is positive definite"
    states = states - hessian.solve(here.gradient)
    return Mode(joint, parameters, states, *joint.local(states, parameters)[:2], hessian)


def _descend(
    joint: Joint, parameters: Array, states: Array, here: Local, tolerance: float
) -> Mode | None:
    polished = False
    for _ in range(MOST_STEPS):
        exact = joint.band.factor(here.hessian)
        hessian = exact or _stand_in(joint, joint.gauss_newton(states, parameters))
        if hessian is None:
            return None
        step = -hessian.solve(here.gradient)
        length = np.abs(step).max()
        if not np.isfinite(length):
            return None
        # Under a tiny SD, a negligible step still changes the Hessian; the gradient shows it.
        if length <= tolerance and (polished or np.abs(here.gradient).max() < FLAT):
            return (
                Mode(joint, parameters, states, here.nll, here.gradient, hessian) if exact else None
            )
        polished = length <= tolerance
        step *= min(1, LONGEST_STEP / length)
        for _ in range(MOST_HALVINGS):
            there = joint.local(states + step, parameters)
            if there.nll < here.nll or (exact and length < SURE_STEP):
                break
            step /= 2
        else:
            return None
        states, here = states + step, there
    return None


def _stand_in(joint: Joint, entries: Array) -> Cholesky | None:
    for damping in DAMPINGS:
        entries[:: joint.band.reach + 1] += damping
        if factor := joint.band.factor(entries):
            return factor
    return None
