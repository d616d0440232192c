"""The bridge between CasADi expressions and NumPy arrays."""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, TypeAlias

import casadi as ca
import numpy as np
from numpy.typing import ArrayLike, NDArray

from fishkalman.statespace.in_step import in_step, spans

WORTH_DOING_IN_STEP = 100  # cases

Array: TypeAlias = NDArray[np.floating[Any]]
Expression: TypeAlias = Any  # a CasADi matrix or a plain number: equations accept either


class FastFunction:
    """Call a CasADi function on arrays without converting them, which costs more than a small fit.

    Results are flat, in column-major order. The buffers are shared, so one instance
    serves one thread.
    """

    def __init__(self, function: ca.Function) -> None:
        self._function = function
        self._buffer, self._evaluate = function.buffer()
        self._arguments = [np.zeros(function.numel_in(i)) for i in range(function.n_in())]
        self._results = [np.zeros(function.numel_out(i)) for i in range(function.n_out())]
        for i, argument in enumerate(self._arguments):
            self._buffer.set_arg(i, argument.data)
        for i, result in enumerate(self._results):
            if not function.sparsity_out(i).is_dense():
                raise ValueError(f"output {i} of {function.name()} must be dense")
            self._buffer.set_res(i, result.data)

    def __call__(self, *arguments: ArrayLike) -> list[Array]:
        for target, argument in zip(self._arguments, arguments, strict=True):
            target[:] = argument
        self._evaluate()
        return [result.copy() for result in self._results]

    def on_each(self, *arguments: Array) -> list[Array]:
        """Arguments and results have a row for each case."""
        if len(arguments[0]) >= WORTH_DOING_IN_STEP and self._in_step:
            return self._in_step(*arguments)
        return [np.array(each) for each in zip(*map(self, *arguments), strict=True)]

    @cached_property
    def _in_step(self) -> Callable[..., list[Array]] | None:
        return in_step(self._function)


def symmetric(matrix: Expression) -> Expression:
    """Mirror the lower triangle: exactly symmetric, and the upper one is never computed."""
    return ca.tril2symm(ca.tril(matrix))


def split(vector: Expression, sizes: Iterable[int]) -> list[Expression]:
    return [vector[span, 0] for span in spans(sizes)]
