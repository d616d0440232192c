"""What else may set an observation's SD: a weight, a factor (keyXtraSd), or its own prediction."""

from typing import Protocol

import casadi as ca
import numpy as np

from fishkalman.models.sam.keys import Mask
from fishkalman.models.sam.parameters import Kind
from fishkalman.statespace.symbolic import Array, Expression

EXTRA = Kind("log_extra_sd", "logXtraSd", 0, (-9, 9), "share its key in extra_sd_keys (keyXtraSd)")
LINK = Kind(
    "log_sd_link",
    "predVarObs",
    0,
    (-12, 2),
    "share its key in sd_link_keys (predVarObsLink)",
    ("the errors shrink as fast as they can with the prediction", ""),
)
# With a link, the parameter of the SD depends on the unit of the observations.
LINKED_BOUNDS = -80.0, 80.0


class Spread(Protocol):
    log_sd: Expression  # the parameters that are added up
    log_weight: Expression  # what its weight adds to them
    log_link: Expression


def stated(x: Spread, mean: Expression) -> Expression:
    return ca.sum1(x.log_sd) + x.log_weight


def linked(x: Spread, mean: Expression) -> Expression:
    """predVarObsLink. The package has the parameter here, and not its square."""
    return ca.log(ca.log1p(ca.exp(ca.sum1(x.log_sd) + (ca.exp(x.log_link) - 1) * mean))) / 2


def log_weights(weights: Array, are_variances: Mask) -> Array:
    """Zero where there is none."""
    return np.nan_to_num(np.log(weights)) * np.where(are_variances, 0.5, -0.5)
