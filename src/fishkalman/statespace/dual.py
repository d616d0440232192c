"""Arrays that carry their derivatives, for system matrices that CasADi cannot express."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishkalman.statespace.symbolic import Array

DIFFERENCE_STEP = 1e-7  # for arguments near one; the relative error is about as large


class Dual:
    """`slope[..., i]` is the derivative of `value` by parameter i."""

    __slots__ = ("slope", "value")
    __array_ufunc__ = None  # so that `array @ dual` comes here

    def __init__(self, value: Array, slope: Array) -> None:
        self.value, self.slope = value, slope

    @classmethod
    def parameters(cls, point: Array) -> "Dual":
        return cls(point, np.eye(point.size))

    def __getitem__(self, index: Any) -> "Dual":
        return Dual(self.value[index], self.slope[index])

    def __add__(self, other: "Dual") -> "Dual":
        return Dual(self.value + other.value, self.slope + other.slope)

    def __mul__(self, other: "Dual | Array") -> "Dual":
        if not isinstance(other, Dual):
            return self.chain(self.value * other, other)
        slope = self.slope * other.value[..., None] + self.value[..., None] * other.slope
        return Dual(self.value * other.value, slope)

    def __rmatmul__(self, matrix: Array) -> "Dual":
        """A known matrix times this vector."""
        return Dual(matrix @ self.value, matrix @ self.slope)

    def chain(self, value: Array, derivative: ArrayLike) -> "Dual":
        """An elementwise function of this array, given its value and derivative."""
        return Dual(value, self.slope * np.asarray(derivative)[..., None])

    def exp(self) -> "Dual":
        value = np.exp(self.value)
        return self.chain(value, value)

    def through(self, function: Callable[[Array], Array]) -> "Dual":
        """Any smooth function of this short vector, by finite differences."""
        value = function(self.value)
        moved = [function(self.value + step) for step in DIFFERENCE_STEP * np.eye(self.value.size)]
        changes = (np.stack(moved, axis=-1) - value[..., None]) / DIFFERENCE_STEP
        return Dual(value, changes @ self.slope)

    def pull_back(self, gradient: Array) -> Array:
        """Turn a gradient by this array into one by the parameters."""
        return np.ravel(gradient) @ self.slope.reshape(-1, self.slope.shape[-1])
