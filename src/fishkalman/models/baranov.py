"""Baranov's catch equation and its inverse."""

import casadi as ca

from fishkalman.statespace.symbolic import Expression


def survival(fishing: Expression, natural: Expression) -> Expression:
    """The fraction alive after a year at these rates of mortality."""
    return ca.exp(-fishing - natural)


def fraction_caught(fishing: Expression, natural: Expression) -> Expression:
    """Gudmundsson (1994), eq. 1; Kimura et al. (1996), eq. 5."""
    return fishing * (1 - survival(fishing, natural)) / (fishing + natural)


def solve_fishing_mortality(catch: Expression, stock: Expression, natural: float) -> Expression:
    """The F that takes `catch` from `stock`; NaN if the stock is too small.

    A fixed number of Newton steps keeps this differentiable. The relative error is below
    1e-10 up to F = 5 and below 1e-7 up to F = 10.
    """
    fraction = ca.if_else(stock > catch, catch / stock, float("nan"))
    unfished = -ca.log(1 - fraction)  # the answer if there were no natural mortality
    fishing = unfished * natural / (1 - survival(0, natural))
    fishing += natural * (fraction / (1 - fraction) - unfished) / 3
    for _ in range(4):
        total, alive = fishing + natural, survival(fishing, natural)
        slope = (fishing * alive + natural * (1 - alive) / total) / total
        fishing -= (fraction_caught(fishing, natural) - fraction) / slope
    return fishing
