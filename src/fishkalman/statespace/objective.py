"""A function to minimise, with derivatives by automatic differentiation."""

from functools import cached_property

import casadi as ca
import numpy as np

from fishkalman.statespace.stacks import symmetrised
from fishkalman.statespace.symbolic import Array, FastFunction

DIFFERENCE, WELL_CONDITIONED = 1e-5, 1e6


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

        self._arguments, self._slope = arguments, gradient
        self._value = _compiled(arguments, [value])
        self._gradient = _compiled(arguments, [value, gradient])
        if self.hessian_is_cheap:
            hessian = ca.jacobian(gradient, parameters, {"symmetric": True})
            self._curvature = _compiled(arguments, [value, gradient, hessian])

    @cached_property
    def _column(self) -> FastFunction:
        """Of the exact Hessian. The graph of all columns takes longer to build than a fit."""
        direction = ca.MX.sym("direction", self.n_parameters)
        column = ca.jtimes(self._slope, self._arguments[0], direction)
        return _compiled([*self._arguments, direction], [column])

    def value(self, parameters: Array, data: Array) -> float:
        return float(self._value(parameters, data)[0][0])

    def with_gradient(self, parameters: Array, data: Array) -> tuple[float, Array]:
        value, gradient = self._gradient(parameters, data)
        return float(value[0]), gradient

    def with_hessian(self, parameters: Array, data: Array) -> tuple[float, Array, Array]:
        if self.hessian_is_cheap:
            value, gradient, hessian = self._curvature(parameters, data)
            return float(value[0]), gradient, hessian.reshape(self.n_parameters, -1)
        # Differences of the exact gradient take a third of the time, but cannot see a flat ridge.
        units = np.eye(self.n_parameters)
        ahead, behind = (
            np.array([self._gradient(point, data)[1] for point in parameters + step * units])
            for step in (DIFFERENCE, -DIFFERENCE)
        )
        hessian = symmetrised(ahead - behind) / (2 * DIFFERENCE)
        if not (np.isfinite(hessian).all() and np.linalg.cond(hessian) < WELL_CONDITIONED):
            hessian = np.array([self._column(parameters, data, unit)[0] for unit in units])
        return *self.with_gradient(parameters, data), hessian

    def values(self, points: Array, data: Array) -> Array:
        """Here and below, each argument and result has a row for each case."""
        return self._value.on_each(points, data)[0][:, 0]

    def with_hessians(self, points: Array, data: Array) -> tuple[Array, Array, Array]:
        """Only if `hessian_is_cheap`."""
        values, gradients, hessians = self._curvature.on_each(points, data)
        return values[:, 0], gradients, hessians.reshape(*gradients.shape, -1)


def _compiled(inputs: list, outputs: list) -> FastFunction:
    return FastFunction(ca.Function("objective", inputs, [ca.densify(each) for each in outputs]))
