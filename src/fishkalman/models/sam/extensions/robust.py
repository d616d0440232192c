"""Heavier tails: each standardised error is normal, or else Student's t with three degrees."""

from collections.abc import Callable, Hashable
from math import pi, sqrt
from typing import Protocol

import casadi as ca
import numpy as np

from fishkalman.models.sam.layout import Inputs
from fishkalman.statespace.laplace.terms import Density, Normal, Terms
from fishkalman.statespace.symbolic import Array, Expression

DEGREES = 3
TAIL = 3  # SDs, about where Student's t takes over


class Mixed(Protocol):
    share: Expression  # of Student's t


def terms(
    inputs: Inputs, shares: Array, equation: Callable[..., Normal], *options: Hashable
) -> Terms:
    """The equation's own terms if no row has a share."""
    if not shares.any():
        return inputs.terms(equation, *options)
    return (inputs | Inputs(constants={"share": shares})).terms(mixture, equation, *options)


def mixture(x: Mixed, equation: Callable[..., Normal], *options: Hashable) -> Density:
    errors, log_scale = equation(x, *options)
    normal = ca.exp(-(errors**2) / 2) / sqrt(2 * pi)
    student = 2 / (pi * sqrt(DEGREES) * (1 + errors**2 / DEGREES) ** 2)
    densities = (1 - x.share) * normal + x.share * student
    return Density(
        errors, log_scale, log_scale - ca.sum1(ca.log(densities)), TAIL * ca.asinh(errors / TAIL)
    )


def draw_errors(
    random: np.random.Generator, shape: tuple[int, ...], shares: Array | float
) -> Array:
    errors = random.standard_normal(shape)
    if not np.any(shares):
        return errors
    return np.where(random.random(shape) < shares, random.standard_t(DEGREES, shape), errors)
