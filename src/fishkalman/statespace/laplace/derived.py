"""Quantities that follow from the states and parameters, and their uncertainty."""

from collections.abc import Callable, Hashable

import numpy as np

from fishkalman.statespace.laplace.mode import Mode
from fishkalman.statespace.laplace.sums import Evaluator, Rows, point_of
from fishkalman.statespace.laplace.terms import ZERO, Entries, Terms
from fishkalman.statespace.symbolic import Array, Expression


def evaluated(terms: Terms, entries: Entries, states: Array, parameters: Array) -> Array:
    """With a row for each term."""
    evaluate = Evaluator([Rows(terms, states.size)], [entries])
    return evaluate(point_of(states, parameters)).reshape(len(terms), -1)


def numerically(equation: Callable[..., Expression], *options: Hashable, **tables: Array) -> Array:
    """An equation on plain numbers, with a row for each case."""
    terms, nothing = Terms(equation, {}, {}, tables, options), np.empty(0)
    if len(terms) == 1:  # as when one path is simulated, a year at a time
        return terms.derivatives.values.for_one_row(nothing, terms.matrices[2][0])[0][None]
    return evaluated(terms, terms.derivatives.values, nothing, nothing)


def derived(mode: Mode, covariance: Array, terms: Terms) -> tuple[Array, Array]:
    """Each row's value and SD, by the delta method, with the uncertainty of the parameters."""
    rows = Rows(terms, mode.states.size)
    table = evaluated(terms, terms.derivatives.quantity, mode.states, mode.parameters)
    by_states, by_parameters = np.hsplit(table[:, 1:], [rows.states.shape[1]])
    states = np.where(rows.states == ZERO, rows.states.max(axis=1, keepdims=True), rows.states)
    by_states = by_states * (rows.states != ZERO)

    first, second = states[:, :, None], states[:, None]
    if np.abs(first - second).max() > mode.joint.band.reach:
        raise ValueError("a derived quantity joins states that are beyond the band's reach")
    places = mode.joint.band.inverse_place(np.maximum(first, second), np.minimum(first, second))
    given = np.einsum("ri,rij,rj->r", by_states, mode.inverse[places], by_states)
    chosen = rows.parameters[..., None] == np.arange(mode.parameters.size)
    slope = (by_states[:, None] @ mode.sensitivity[states] + by_parameters[:, None] @ chosen)[:, 0]
    return table[:, 0], np.sqrt(given + ((slope @ covariance) * slope).sum(axis=1))


def draw(
    mode: Mode, covariance: Array, first: int, count: int, random: np.random.Generator
) -> Array:
    """Rows of the states from number `first` on, with the uncertainty of the parameters."""
    given = mode.hessian.colour(random.standard_normal((mode.states.size - first, count)))
    variances, axes = np.linalg.eigh(covariance)
    # A symmetric root, because the signs of the axes are LAPACK's to choose.
    root = axes * np.sqrt(variances.clip(0)) @ axes.T
    moves = mode.sensitivity[first:] @ root @ random.standard_normal((len(root), count))
    return mode.states[first:] + (given + moves).T
