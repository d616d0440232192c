"""The model of Warren (1993) for the Kalman filter, in the units of `Samples`.

Rotating a time's rows leaves two that depend on the line, and a rest that is pure error. So the
filter sees two series however many fish there are.

The parameters are the log of the error SD and a triangular root of W. A correlation of -1 or 1
is then an ordinary point, where the root's last element is zero.
"""

from functools import lru_cache

import casadi as ca
import numpy as np

from fishkalman.models.regression.samples import Samples
from fishkalman.models.regression.settings import Line, Variances, lower_root
from fishkalman.statespace.history import Filtered
from fishkalman.statespace.kalman import KalmanFilter
from fishkalman.statespace.model import Gaussian, Linearised, StateSpaceModel, linearise
from fishkalman.statespace.objective import Objective
from fishkalman.statespace.symbolic import Array, Expression, split

NAMES = ["error_sd", "intercept_step_sd", "step_correlation", "slope_step_sd"]
VAGUE_VARIANCE = 1e4  # of the first line, if there is no prior
INPUTS = [4, 2, 4]  # the rotated design, and the prior's mean and covariance


def step_covariance(parameters: Expression) -> Expression:
    root = ca.blockcat([[parameters[1], 0], [parameters[2], parameters[3]]])
    return root @ root.T


class DriftingLine:
    def __init__(self, samples: Samples, prior: Line | None) -> None:
        self.samples, n_times = samples, samples.times.size
        self._filter, self.objective = _compiled(n_times)
        self._from_data = np.linalg.inv(samples.to_data)
        mean, covariance = np.zeros(2), VAGUE_VARIANCE * np.eye(2)
        if prior:
            mean = self._from_data @ (prior.mean - samples.pooled)
            covariance = self._from_data @ prior.covariance @ self._from_data.T

        rotated = np.where(samples.counts[:, None] > [0, 1], samples.roots[:, :2, 2], np.nan)
        first = np.tile([*mean, *covariance.ravel()], (n_times, 1))
        inputs = np.hstack([samples.roots[:, :2, :2].reshape(-1, 4), first])
        self._packed = self._filter.pack(rotated, inputs)
        rest = np.maximum(samples.counts - 2, 0).sum(), (samples.roots[:, 2, 2] ** 2).sum()
        self.data = np.append(self._packed, rest)

    def run(self, parameters: Array) -> Filtered:
        return self._filter.run(parameters, self._packed)

    def parameters(self, variances: Variances) -> Array:
        steps = self._from_data @ variances.step_covariance @ self._from_data.T
        log_error = np.log(variances.error_sd / self.samples.error_unit)
        return np.array([log_error, *lower_root(steps)[np.tril_indices(2)]])


def _initial(parameters: Expression, inputs: Expression) -> Gaussian:
    _, mean, covariance = split(inputs, INPUTS)
    return Gaussian(mean, ca.reshape(covariance, 2, 2) + step_covariance(parameters))


def _observation(state: Expression, parameters: Expression, inputs: Expression) -> Linearised:
    design = ca.reshape(split(inputs, INPUTS)[0], 2, 2).T
    return linearise(lambda line: design @ line, state, ca.exp(2 * parameters[0]) * ca.SX.eye(2))


def _transition(state: Expression, parameters: Expression, inputs: Expression) -> Linearised:
    return linearise(lambda line: line, state, step_covariance(parameters))


@lru_cache(maxsize=8)
def _compiled(n_times: int) -> tuple[KalmanFilter, Objective]:
    model = StateSpaceModel(len(NAMES), sum(INPUTS), _initial, _observation, _transition)
    kalman = KalmanFilter(model, n_times)
    parameters = ca.MX.sym("parameters", len(NAMES))
    data = ca.MX.sym("data", kalman.nll.numel_in(1) + 2)
    count, squares, variance = data[-2], data[-1], ca.exp(2 * parameters[0])
    rest = (count * ca.log(2 * np.pi * variance) + squares / variance) / 2
    nll = ca.Function("nll", [parameters, data], [kalman.nll(parameters, data[:-2]) + rest])
    return kalman, Objective(nll.expand() if kalman.nll.is_a("SXFunction") else nll)
