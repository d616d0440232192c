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
    mean, covariance = filtered.mean.copy(), filtered.covariance.copy()
    score, information = np.zeros(n_states), np.zeros((n_states, n_states))
    for t in range(n_periods - 1, 0, -1):
        unexplained = np.eye(n_states) - filtered.predicted_covariance[t] @ filtered.information[t]
        score = filtered.score[t] + unexplained.T @ score
        information = filtered.information[t] + unexplained.T @ information @ unexplained

        transition, before = filtered.transition_matrix[t - 1], filtered.covariance[t - 1]
        score, information = transition.T @ score, transition.T @ information @ transition
        mean[t - 1] += before @ score
        covariance[t - 1] -= before @ information @ before
    return Smoothed(mean, covariance)


def standard_deviations(covariance: Array) -> Array:
    """Of the states in each period. Rounding can leave a variance of zero just below it."""
    return np.sqrt(np.maximum(np.diagonal(covariance, axis1=-2, axis2=-1), 0))
