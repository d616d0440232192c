"""The fixed-interval smoother."""

from typing import NamedTuple

import numpy as np

from fishkalman.statespace.history import StateHistory
from fishkalman.statespace.symbolic import Array


class Smoothed(NamedTuple):
    mean: Array  # (T, n), given all periods
    covariance: Array  # (T, n, n)


def smooth(filtered: StateHistory) -> Smoothed:
    """Carry the score and information of later observations backward in time.

    This is the modified Bryson-Frazier form. It inverts no state covariance, so exact
    constraints and noise-free states need no special care.
    """
    n_periods, n_states = filtered.mean.shape
    unexplained = np.eye(n_states) - filtered.predicted_covariance @ filtered.information
    transitions = filtered.transition_matrix[:-1]
    # These are of each period's filtered state, from the periods after it.
    score, information = np.zeros_like(filtered.mean), np.zeros_like(filtered.covariance)
    score[:-1] = np.vecmat(filtered.score[1:], transitions)
    information[:-1] = transitions.mT @ filtered.information[1:] @ transitions
    carried = unexplained[1:] @ transitions
    for t in range(n_periods - 2, -1, -1):
        score[t] += score[t + 1].dot(carried[t])
        information[t] += carried[t].T.dot(information[t + 1]).dot(carried[t])
    before = filtered.covariance
    return Smoothed(
        filtered.mean + np.matvec(before, score), before - before @ information @ before
    )


def standard_deviations(covariance: Array) -> Array:
    """Of the states in each period. Rounding can leave a variance of zero just below it."""
    return np.sqrt(np.maximum(np.diagonal(covariance, axis1=-2, axis2=-1), 0))
