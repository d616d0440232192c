"""The log of the gamma function, which CasADi lacks."""

from math import log, pi, prod

import casadi as ca

from fishkalman.statespace.symbolic import Expression

SHIFT = 8
STIRLING = 1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360


def log_gamma(x: Expression) -> Expression:
    """For a positive x, to 1e-13: Stirling's series at a larger one, and the recurrence back."""
    large, series = x + SHIFT, 0.0
    for coefficient in reversed(STIRLING):
        series = coefficient + series / large**2
    back = ca.log(prod((x + i) / large for i in range(SHIFT)))
    return (x - 0.5) * ca.log(large) - large + log(2 * pi) / 2 + series / large - back
