"""Arrays that carry their derivatives, for system matrices that CasADi cannot express."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fishkalman.statespace.symbolic import Array

DIFFERENCE_STEP = 1e-7  # for arguments near one; the relative error is about as large


class Dual:
    """`slope[..., i]` is the derivative of `value` by parameter i.

    Leading axes of the parameters stand for separate problems, and lead every array made from them.
    """

    __slots__ = ("slope", "value")
    __array_ufunc__ = None  # so that `array @ dual` comes here

    def __init__(self, value: Array, slope: Array) -> None:
        self.value, self.slope = value, slope

    @classmethod
    def parameters(cls, point: Array) -> "Dual":
        size = point.shape[-1]
        return cls(point, np.broadcast_to(np.eye(size), (*point.shape, size)))

    def __getitem__(self, index: Any) -> "Dual":
        return Dual(self.value[index], self.slope[*np.index_exp[index], :])

    def __add__(self, other: "Dual") -> "Dual":
        return Dual(self.value + other.value, self.slope + other.slope)

    def __mul__(self, other: "Dual | Array") -> "Dual":
        if not isinstance(other, Dual):
            return self.chain(self.value * other, other)
        slope = self.slope * other.value[..., None] + self.value[..., None] * other.slope
        return Dual(self.value * other.value, slope)

    def __rmatmul__(self, matrix: Array) -> "Dual":
        """A known matrix times this vector."""
        return Dual(np.matvec(matrix, self.value), matrix @ self.slope)

    def chain(self, value: Array, derivative: ArrayLike) -> "Dual":
        """An elementwise function of this array, given its value and derivative."""
        return Dual(value, self.slope * np.asarray(derivative)[..., None])

    def exp(self) -> "Dual":
        value = np.exp(self.value)
        return self.chain(value, value)

    def through(self, function: Callable[[Array], Array]) -> "Dual":
        """Any smooth function of this short vector, by finite differences."""
        *problems, size = self.value.shape
        value = function(self.value)
        moved = [function(self.value + step) for step in DIFFERENCE_STEP * np.eye(size)]
        changes = (np.stack(moved, axis=-1) - value[..., None]) / DIFFERENCE_STEP
        slope = changes.reshape(*problems, -1, size) @ self.slope
        return Dual(value, slope.reshape(*value.shape, -1))

    def pull_back(self, gradient: Array, problems: tuple[int, ...]) -> Array:
        """Turn a gradient by this array into one by the parameters."""
        flat = gradient.reshape(*problems, -1)
        return np.vecmat(flat, self.slope.reshape(*flat.shape, self.slope.shape[-1]))
