"""The biology of Sullivan (1992), section 3.3. `lengths` are even class midpoints."""

from functools import cache

import casadi as ca
import numpy as np
from scipy.special import gammaincc

from fishkalman.models import baranov
from fishkalman.statespace.dual import Dual
from fishkalman.statespace.symbolic import Array, FastFunction

CORNER = 0.05  # in class widths


def class_edges(lengths: Array) -> Array:
    half = (lengths[1] - lengths[0]) / 2
    return np.concatenate([lengths - half, lengths[-1:] + half])


def gamma_shares(lower_edges: Array, shape: Array | float, scale: float) -> Array:
    """Eq. 15 integrated over each class, along the first axis. The last class has no end."""
    shares = gammaincc(shape, np.maximum(lower_edges, 0) / scale)
    shares[:-1] -= shares[1:]
    return shares


def length_shares(lengths: Array, mean: float, sd: float) -> Array:
    """Eq. 17. Fish below the first class are left out, so the sum may be less than one."""
    return gamma_shares(class_edges(lengths)[:-1], (mean / sd) ** 2, sd**2 / mean)


def growth_matrix(lengths: Array, asymptotic_length: float, rate: float, scale: float) -> Array:
    """Eq. 16: column l is where the fish of class l go.

    Growth stops at the asymptotic length. That corner is rounded, or a fit would stick in it.
    """
    corner = CORNER * (lengths[1] - lengths[0])
    to_grow = corner * np.logaddexp(0, (asymptotic_length - lengths) / corner)
    shape = np.maximum(to_grow * -np.expm1(-rate) / scale, 1e-100)
    return gamma_shares(class_edges(lengths)[:-1, None] - lengths, shape, scale)


def selectivity_terms(lengths: Array) -> Array:
    """Log selectivity is (shape, rate) times these rows, less its largest value."""
    return np.array([np.log(lengths), -lengths])


def caught_and_surviving(fishing: Dual, natural: Array) -> tuple[Dual, Dual]:
    """Eqs. 13 and 14, for a table of times by classes."""
    shape = fishing.value.shape
    results = _baranov(fishing.value.size)(
        fishing.value.ravel(), np.broadcast_to(natural, shape).ravel()
    )
    caught, by_fishing, surviving, by_fishing_too = (part.reshape(shape) for part in results)
    return fishing.chain(caught, by_fishing), fishing.chain(surviving, by_fishing_too)


@cache
def _baranov(size: int) -> FastFunction:
    fishing, natural = ca.SX.sym("fishing"), ca.SX.sym("natural")
    fractions = baranov.fraction_caught(fishing, natural), baranov.survival(fishing, natural)
    outputs = [part for value in fractions for part in (value, ca.gradient(value, fishing))]
    return FastFunction(ca.Function("baranov", [fishing, natural], outputs).map(size))
