"""Standard errors from the Hessian, for any smooth function of the parameters."""

from collections.abc import Callable

import casadi as ca
import numpy as np

from fishkalman.statespace.optimise import Optimum
from fishkalman.statespace.symbolic import Expression, FastFunction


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
        jacobian = gradients.reshape(values.size, -1)
        variances = dispersion * ((jacobian @ optimum.covariance) * jacobian).sum(axis=1)
        return (
            dict(zip(self._names, values.tolist(), strict=True)),
            dict(zip(self._names, np.sqrt(variances).tolist(), strict=True)),
        )
