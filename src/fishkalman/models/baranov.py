"""Baranov's catch equation and its inverse."""

import casadi as ca

from fishkalman.statespace.symbolic import Expression

FINE_GRID = 2.0**40


def survival(fishing: Expression, natural: Expression) -> Expression:
    """The fraction alive after a year at these rates of mortality."""
    return ca.exp(-fishing - natural)


def mean_survival(fishing: Expression, natural: Expression) -> Expression:
    """The fraction alive, on average over the year."""
    return (1 - survival(fishing, natural)) / (fishing + natural)


def fraction_caught(fishing: Expression, natural: Expression) -> Expression:
    """Gudmundsson (1994), eq. 1; Kimura et al. (1996), eq. 5."""
    return fishing * mean_survival(fishing, natural)


def solve_fishing_mortality(catch: Expression, stock: Expression, natural: float) -> Expression:
    """The F that takes `catch` from `stock`; NaN if the stock is too small.

    A fixed number of steps keeps this differentiable. The relative error is below 1e-12 up to
    F = 10.
    """
    # Added on, because a choice round the ratio itself would be repeated in every derivative.
    fraction = catch / stock + ca.if_else(stock > catch, 0, float("nan"))
    unfished = -ca.log(1 - fraction)  # the answer if there were no natural mortality
    fishing = unfished * natural / (1 - survival(0, natural))
    fishing += natural * (fraction / (1 - fraction) - unfished) / 3
    for _ in range(3):
        # Rounding has no derivative, so only the last step is differentiated. That step is
        # right to second order, and this makes a Hessian several times cheaper.
        fishing = _chebyshev_step(ca.floor(fishing * FINE_GRID) / FINE_GRID, fraction, natural)
    return fishing


def _chebyshev_step(fishing: Expression, fraction: Expression, natural: float) -> Expression:
    """The inverse of the catch equation, by its Taylor series about `fishing`."""
    total, alive = fishing + natural, survival(fishing, natural)
    dying_naturally = natural * (1 - alive) / total
    slope = (fishing * alive + dying_naturally) / total
    curvature = (2 * (natural * alive - dying_naturally) / total - fishing * alive) / total
    step = (fraction - fraction_caught(fishing, natural)) * (1 / slope)
    return fishing + step * (1 - step * (curvature / (2 * slope)))
