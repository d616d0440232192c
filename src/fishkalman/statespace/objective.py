"""A function to minimise, with derivatives by automatic differentiation."""

import casadi as ca
import numpy as np

from fishkalman.statespace.symbolic import Array, FastFunction


class Objective:
    """Wraps a CasADi function (parameters, data) -> scalar."""

    def __init__(self, function: ca.Function) -> None:
        self.n_parameters: int = function.numel_in(0)
        self.hessian_is_cheap: bool = function.is_a("SXFunction")
        kind = ca.SX if self.hessian_is_cheap else ca.MX
        parameters = kind.sym("parameters", self.n_parameters)
        arguments = [parameters, kind.sym("data", function.numel_in(1))]
        value = function(*arguments)
        value = ca.cse(value) if self.hessian_is_cheap else value
        gradient = ca.gradient(value, parameters)

        def compiled(inputs: list, outputs: list) -> FastFunction:
            return FastFunction(ca.Function("objective", inputs, [ca.densify(o) for o in outputs]))

        self._value = compiled(arguments, [value])
        self._gradient = compiled(arguments, [value, gradient])
        if self.hessian_is_cheap:
            hessian = ca.jacobian(gradient, parameters, {"symmetric": True})
            self._curvature = compiled(arguments, [value, gradient, hessian])
        else:
            # A column at a time: the graph of all columns takes longer to build than the fit.
            direction = kind.sym("direction", self.n_parameters)
            column = ca.jtimes(gradient, parameters, direction)
            self._curvature = compiled([*arguments, direction], [column])

    def value(self, parameters: Array, data: Array) -> float:
        return float(self._value(parameters, data)[0][0])

    def with_gradient(self, parameters: Array, data: Array) -> tuple[float, Array]:
        value, gradient = self._gradient(parameters, data)
        return float(value[0]), gradient

    def with_hessian(self, parameters: Array, data: Array) -> tuple[float, Array, Array]:
        if self.hessian_is_cheap:
            value, gradient, hessian = self._curvature(parameters, data)
            return float(value[0]), gradient, hessian.reshape(self.n_parameters, -1)
        columns = [self._curvature(parameters, data, unit)[0] for unit in np.eye(self.n_parameters)]
        return *self.with_gradient(parameters, data), np.array(columns)

    def values(self, points: Array, data: Array) -> Array:
        """Here and below, each argument and result has a row for each case."""
        return self._value.on_each(points, data)[0][:, 0]

    def with_hessians(self, points: Array, data: Array) -> tuple[Array, Array, Array]:
        """Only if `hessian_is_cheap`."""
        values, gradients, hessians = self._curvature.on_each(points, data)
        return values[:, 0], gradients, hessians.reshape(*gradients.shape, -1)
