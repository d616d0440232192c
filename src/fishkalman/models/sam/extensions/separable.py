"""Separable F (corFlag 3): its level, and each age's departure from that, are autoregressive."""

from typing import Protocol

import casadi as ca
import numpy as np

from fishkalman.errors import require
from fishkalman.models.sam.layout import Inputs
from fishkalman.models.sam.parameters import LARGEST_ATANH_RHO, LOG_SD_BOUNDS, Kind, Parameters
from fishkalman.statespace.laplace.terms import Normal, Terms, independent
from fishkalman.statespace.symbolic import Expression

PARTS = "pattern over ages", "level"
INTERCEPT = Kind("separable_intercept", "sepFalpha")
MEMORY = Kind("atanh_separable_rho", "sepFlogitRho", 1.0, (-LARGEST_ATANH_RHO, LARGEST_ATANH_RHO))
SD = Kind("log_sd_separable", "sepFlogSd", -1.0, LOG_SD_BOUNDS)


class Step(Protocol):
    log_f: Expression
    log_next: Expression
    intercept: Expression  # for each state but the last, and then minus that of the level
    atanh_rho: Expression  # for each of PARTS, as is the next
    log_sd: Expression
    log_jacobian: Expression


def step(x: Step) -> Normal:
    width = x.log_f.numel()
    level, next_level = ca.sum1(x.log_f) / width, ca.sum1(x.log_next) / width
    rho = ca.tanh(x.atanh_rho)
    pattern = (x.log_next - next_level - rho[0] * (x.log_f - level) - x.intercept)[:-1]
    errors = ca.vertcat(pattern, next_level - rho[1] * level + x.intercept[-1])
    normal = independent(errors, ca.vertcat(ca.repmat(x.log_sd[0], width - 1), x.log_sd[1]))
    return Normal(normal.errors, normal.log_scale + x.log_jacobian)


def steps(states: Inputs, parameters: Parameters, robust_share: float) -> Terms:
    n_steps, width = states.states["log_f"].shape
    require(width > 1, "separable F (corFlag 3) needs at least two states of F")
    require(not robust_share, "fracMixF together with separable F (corFlag 3) is not supported")
    places = [*(f"state {i}" for i in range(width - 1)), PARTS[1]]
    numbers = {
        name: np.tile([parameters.one(kind, place, i) for i, place in enumerate(own)], (n_steps, 1))
        for name, kind, own in (
            ("intercept", INTERCEPT, places),
            ("atanh_rho", MEMORY, PARTS),
            ("log_sd", SD, PARTS),
        )
    }
    # The package counts the change of variables in the first year too, which has no step.
    constant = np.full(n_steps, np.log(width) * (n_steps + 1) / n_steps)
    return (states | Inputs({}, numbers, {"log_jacobian": constant})).terms(step)
