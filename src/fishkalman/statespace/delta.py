"""Standard errors from the Hessian, for any smooth function of the parameters."""

from collections.abc import Callable

import casadi as ca
import numpy as np

from fishkalman.statespace.many_optima import Optima
from fishkalman.statespace.optimise import Optimum
from fishkalman.statespace.symbolic import Array, Expression, FastFunction


class DeltaMethod:
    def __init__(
        self, quantities: Callable[[Expression], dict[str, Expression]], n_parameters: int
    ) -> None:
        parameters = ca.SX.sym("parameters", n_parameters)
        named = quantities(parameters)
        self._names = list(named)
        values = ca.densify(ca.vertcat(*named.values()))
        gradients = ca.densify(ca.jacobian(values, parameters).T)
        self._evaluate = FastFunction(ca.Function("quantities", [parameters], [values, gradients]))

    def __call__(
        self, optimum: Optimum, dispersion: float = 1.0
    ) -> tuple[dict[str, float], dict[str, float]]:
        """Estimates and standard errors by name. `dispersion` multiplies the inverse Hessian."""
        values, gradients = self._evaluate(optimum.parameters)
        errors = _errors(gradients.reshape(values.size, -1), dispersion * optimum.covariance)
        return (
            dict(zip(self._names, values.tolist(), strict=True)),
            dict(zip(self._names, errors.tolist(), strict=True)),
        )

    def on_each(
        self, optima: Optima, dispersions: Array | float = 1.0
    ) -> tuple[dict[str, Array], dict[str, Array]]:
        values, gradients = self._evaluate.on_each(optima.parameters)
        covariances = np.reshape(dispersions, (-1, 1, 1)) * optima.covariance
        errors = _errors(gradients.reshape(*values.shape, -1), covariances)
        return (
            dict(zip(self._names, values.T, strict=True)),
            dict(zip(self._names, errors.T, strict=True)),
        )


def _errors(jacobian: Array, covariance: Array) -> Array:
    return np.sqrt(((jacobian @ covariance) * jacobian).sum(axis=-1))
