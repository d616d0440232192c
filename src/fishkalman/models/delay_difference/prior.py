"""The stationary distribution of biomass: Kimura et al. (1996), Appendix 1."""

import numpy as np

from fishkalman.models.delay_difference.dynamics import Dynamics
from fishkalman.statespace.symbolic import Array


def autocovariances(dynamics: Dynamics, n_lags: int) -> Array:
    """gamma_0, gamma_1, ... of the ARMA(2, 1) biomass, for a process variance of one."""
    s = dynamics.initial_survival
    phi1, phi2, theta = (1 + dynamics.rho) * s, -dynamics.rho * s**2, dynamics.shock_weight(s)
    c0, c1 = 1 - theta * phi1 + theta**2, -theta
    feedback = (1 + phi2) * phi1 / (1 - phi2)
    gamma = [(c0 + feedback * c1) / (1 - phi2**2 - feedback * phi1)]
    gamma.append((c1 + phi1 * gamma[0]) / (1 - phi2))
    while len(gamma) < n_lags:
        gamma.append(phi1 * gamma[-1] + phi2 * gamma[-2])
    return np.array(gamma[:n_lags])


def stationary_covariance(dynamics: Dynamics) -> Array:
    """Of (B_0, B_-1, ...), for a process variance of one. It ignores any stock-recruitment."""
    lags = np.arange(dynamics.n_biomasses)
    return autocovariances(dynamics, lags.size)[np.abs(lags[:, None] - lags)]
