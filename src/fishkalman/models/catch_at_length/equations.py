"""The biology of Sullivan (1992), section 3.3. `lengths` are even class midpoints."""

from functools import cache
from typing import Any

import casadi as ca
import numpy as np
from scipy.special import gammainc, gammaincc, gammaln, xlogy

from fishkalman.models import baranov
from fishkalman.statespace.dual import DIFFERENCE_STEP, Dual
from fishkalman.statespace.symbolic import Array, FastFunction

CORNER = 0.05  # in class widths
SMALL_SHAPE = 1e-3  # below it, the upper tail is too small to be found by subtraction


def class_edges(lengths: Array) -> Array:
    half = (lengths[1] - lengths[0]) / 2
    return np.concatenate([lengths - half, lengths[-1:] + half])


def gamma_shares(lower_edges: Array, shape: Array, scale: Array) -> Array:
    """Eq. 15 integrated over each class, along the last axis. The last class has no end."""
    scaled = np.maximum(lower_edges, 0) / scale
    # Near zero, SciPy finds one less the lower tail ten times as fast as the upper tail.
    is_near = (scaled <= 1) & (shape > SMALL_SHAPE)
    shares = gammaincc(shape, np.where(is_near, 0, scaled)) - gammainc(shape, scaled * is_near)
    shares[..., :-1] -= shares[..., 1:]
    return shares


def length_shares(lengths: Array, mean: Array, sd: Array) -> Array:
    """Eq. 17. Fish below the first class are left out, so the sum may be less than one."""
    mean, sd = mean[..., None], sd[..., None]
    return gamma_shares(class_edges(lengths)[:-1], (mean / sd) ** 2, sd**2 / mean)


def growth_matrix(lengths: Array, asymptotic_length: Any, rate: Any, scale: Any) -> Array:
    """Eq. 16: column l is where the fish of class l go. Arrays of parameters give a stack.

    Growth stops at the asymptotic length. That corner is rounded, or a fit would stick in it.
    """
    shape = growth_shapes(lengths, asymptotic_length, rate, scale)[..., None]
    shares = gamma_shares(_steps(lengths), shape, np.expand_dims(scale, (-2, -1)))
    return np.ascontiguousarray(shares.mT)


def growth_shapes(lengths: Array, asymptotic_length: Any, rate: Any, scale: Any) -> Array:
    """Of the gamma step from each class."""
    limit, rate, scale = (np.expand_dims(each, -1) for each in (asymptotic_length, rate, scale))
    corner = CORNER * (lengths[1] - lengths[0])
    to_grow = corner * np.logaddexp(0, (limit - lengths) / corner)
    return np.maximum(to_grow * -np.expm1(-rate) / scale, 1e-100)


def growth_with_slope(lengths: Array, shapes: Dual, log_scale: Dual) -> Dual:
    """`growth_matrix`. The gamma function is dear, and the slope in the scale does without it."""
    steps, shape = _steps(lengths), shapes.value[..., None]
    scale = np.exp(log_scale.value)[..., None]
    shares = gamma_shares(steps, shape, scale)
    by_shape = (gamma_shares(steps, shape + DIFFERENCE_STEP, scale) - shares) / DIFFERENCE_STEP
    scaled = np.maximum(steps, 0) / scale
    by_scale = np.exp(xlogy(shape, scaled) - scaled - gammaln(shape))
    by_scale[..., :-1] -= by_scale[..., 1:]
    inner = np.stack(np.broadcast_arrays(shapes.slope, log_scale.slope), axis=-2)
    slope = np.stack([by_shape, by_scale], axis=-1) @ inner
    return Dual(np.ascontiguousarray(shares.mT), np.ascontiguousarray(slope.swapaxes(-2, -3)))


def _steps(lengths: Array) -> Array:
    """From the midpoint of each row's class to the lower edge of each column's."""
    return class_edges(lengths)[:-1] - lengths[:, None]


def selectivity_terms(lengths: Array) -> Array:
    """Log selectivity is (shape, rate) times these rows, less its largest value."""
    return np.array([np.log(lengths), -lengths])


def caught_and_surviving(fishing: Dual, natural: Array) -> tuple[Dual, Dual]:
    """Eqs. 13 and 14, for tables of times by classes."""
    shape = fishing.value.shape
    cells = (each.reshape(-1, 1) for each in np.broadcast_arrays(fishing.value, natural))
    caught, by_fishing, surviving, by_fishing_too = (
        each.reshape(shape) for each in _baranov().on_each(*cells)
    )
    return fishing.chain(caught, by_fishing), fishing.chain(surviving, by_fishing_too)


@cache
def _baranov() -> FastFunction:
    fishing, natural = ca.SX.sym("fishing"), ca.SX.sym("natural")
    fractions = baranov.fraction_caught(fishing, natural), baranov.survival(fishing, natural)
    outputs = [part for value in fractions for part in (value, ca.gradient(value, fishing))]
    return FastFunction(ca.Function("baranov", [fishing, natural], outputs))
