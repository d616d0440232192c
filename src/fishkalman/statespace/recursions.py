"""The two halves of a Kalman filter step (Harvey 1989, section 3.2), as CasADi expressions."""

from typing import NamedTuple

import casadi as ca

from fishkalman.statespace.model import Gaussian, Linearised
from fishkalman.statespace.symbolic import Expression, symmetric


class Update(NamedTuple):
    """With innovation v, its covariance F and observation matrix Z."""

    state: Gaussian
    innovation_variance: Expression  # the diagonal of F
    log_determinant: Expression  # log |F|
    squared_error: Expression  # v' F^-1 v
    score: Expression  # Z' F^-1 v
    information: Expression  # Z' F^-1 Z


def predict(covariance: Expression, transition: Linearised) -> Gaussian:
    spread = transition.matrix @ covariance @ transition.matrix.T + transition.noise
    return Gaussian(transition.mean, symmetric(spread))


def update(
    state: Gaussian, observation: Linearised, values: Expression, observed: Expression
) -> Update:
    """Condition on those `values` whose flag in `observed` is 1."""
    # A missing value becomes an exact hit on a unit-variance series that ignores the state.
    keep = ca.diag(observed)
    design = keep @ observation.matrix
    innovation = keep @ (values - observation.mean)
    cross = design @ state.covariance
    variance = symmetric(cross @ design.T + keep @ observation.noise @ keep + ca.diag(1 - observed))
    variance += ca.diag(observed * (observation.inflation - 1) * ca.diag(variance))

    pivots, upper, _ = ca.ldl(variance, False)
    lower = upper.T + ca.SX.eye(pivots.numel())
    innovation, cross, design = (ca.solve(lower, part) for part in (innovation, cross, design))
    precision = ca.diag(1 / pivots)
    gain = cross.T @ precision
    return Update(
        state=Gaussian(state.mean + gain @ innovation, symmetric(state.covariance - gain @ cross)),
        innovation_variance=ca.diag(variance),
        log_determinant=ca.sum1(ca.log(pivots)),
        squared_error=innovation.T @ precision @ innovation,
        score=design.T @ precision @ innovation,
        information=design.T @ precision @ design,
    )
