"""What a filter records on its way through a series of T periods, with n states and m series."""

from dataclasses import dataclass

import numpy as np

from fishkalman.statespace.symbolic import Array


@dataclass(frozen=True)
class StateHistory:
    """All that the smoother needs. With innovation v, its covariance F and observation matrix Z."""

    predicted_mean: Array  # (T, n), given the periods before
    predicted_covariance: Array  # (T, n, n)
    mean: Array  # (T, n), given the period itself too
    covariance: Array  # (T, n, n)
    transition_matrix: Array  # (T, n, n)
    score: Array  # (T, n), Z' F^-1 v
    information: Array  # (T, n, n), Z' F^-1 Z


@dataclass(frozen=True)
class Filtered(StateHistory):
    """If the likelihood is concentrated, all is already multiplied by the estimated `scale`."""

    nll: float
    scale: float
    forecast: Array  # (T, m), the observations predicted one step ahead
    residuals: Array  # (T, m), each innovation over its own SD; NaN if missing


def random_walk_history(mean: Array, covariance: Array, step_covariance: Array) -> StateHistory:
    """Fill in what a filter did, from its estimates of a random walk alone.

    Its first prediction is unknown, and is taken to be its first estimate.
    """
    predicted_mean = np.concatenate([mean[:1], mean[:-1]])
    predicted = np.concatenate([covariance[:1], covariance[:-1] + step_covariance])
    precision = np.linalg.inv(predicted)
    return StateHistory(
        predicted_mean=predicted_mean,
        predicted_covariance=predicted,
        mean=mean,
        covariance=covariance,
        transition_matrix=np.broadcast_to(np.eye(mean.shape[1]), covariance.shape),
        score=np.einsum("tij,tj->ti", precision, mean - predicted_mean),
        information=precision @ (predicted - covariance) @ precision,
    )
