"""Where to start if heavy tails give the likelihood a peak for each choice of outliers.

A published fit is at whichever peak the R package's search came to. That starts from its own
default values and learns the curvature as it goes, so for such a model we first do the same.
"""

import numpy as np

from fishkalman.models.sam.settings import Settings
from fishkalman.models.sam.system import System
from fishkalman.statespace.laplace.mode import Mode, find_mode
from fishkalman.statespace.scoring import Bounds
from fishkalman.statespace.symbolic import Array

PACKAGE_STARTS = {"logFpar": -5, "logSdLogFsta": -0.7, "logSdLogN": -0.35, "logSdLogObs": -0.35}
MOST_ITERATIONS, IMPOSSIBLE = 300, 1e10


def has_several_peaks(settings: Settings) -> bool:
    shares = settings.robust_fishing, settings.robust_abundance, settings.robust_observations
    return any(np.any(share) for share in shares)


def approach(system: System, states: Array, usual: Array, bounds: Bounds) -> Mode | None:
    from scipy.optimize import minimize  # a slow import

    kinds = system.parameters.kinds
    start = np.clip(
        [PACKAGE_STARTS.get(k.r_name, x) for k, x in zip(kinds, usual, strict=True)], *bounds
    )
    if (first := find_mode(system.joint, start, states)) is None:
        return None
    best, free = first, bounds[0] < bounds[1]

    def nll(point: Array) -> tuple[float, Array]:
        nonlocal best
        mode = find_mode(system.joint, np.where(free, point, start), best.states)
        if mode is None:
            return IMPOSSIBLE, np.zeros_like(point)
        best = mode if mode.nll < best.nll else best
        return mode.nll, mode.gradient * free

    minimize(nll, start, jac=True, method="L-BFGS-B", options={"maxiter": MOST_ITERATIONS})
    return best
