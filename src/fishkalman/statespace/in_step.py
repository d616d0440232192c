"""Run a CasADi function on many inputs in step: one NumPy call does an operation for all of them.

CasADi's own interpreter pays to decode each operation for each input, which takes several
times as long as the arithmetic.
"""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import accumulate, pairwise, starmap
from operator import call
from typing import Any

import casadi as ca
import numpy as np
from numpy.typing import NDArray

Table = NDArray[np.floating[Any]]
WIDEST, GRAIN = 2016, 72  # rows whose length is a power of two would collide in the cache


def _if_else_zero(condition: Table, value: Table, out: Table) -> None:
    out[:] = np.where(condition, value, 0)


OPERATIONS: dict[int, Callable[..., Any]] = {
    ca.OP_ADD: np.add,
    ca.OP_SUB: np.subtract,
    ca.OP_MUL: np.multiply,
    ca.OP_DIV: np.divide,
    ca.OP_NEG: np.negative,
    ca.OP_INV: np.reciprocal,
    ca.OP_SQ: np.square,
    ca.OP_SQRT: np.sqrt,
    ca.OP_TWICE: lambda x, out: np.add(x, x, out),
    ca.OP_POW: np.power,
    ca.OP_CONSTPOW: np.power,
    ca.OP_EXP: np.exp,
    ca.OP_LOG: np.log,
    ca.OP_EXPM1: np.expm1,
    ca.OP_LOG1P: np.log1p,
    ca.OP_TANH: np.tanh,
    ca.OP_FLOOR: np.floor,
    ca.OP_LT: np.less,
    ca.OP_NOT: np.logical_not,
    ca.OP_IF_ELSE_ZERO: _if_else_zero,
}


class InStep:
    """Arguments and results have a row for each case."""

    def __init__(self, function: ca.Function) -> None:
        """Raises KeyError for an operation that is not in OPERATIONS."""
        # The work space has CasADi's own rows, then the arguments', then results and constants.
        self._arguments = _spans(map(function.nnz_in, range(function.n_in())), function.sz_w())
        outputs = map(function.nnz_out, range(function.n_out()))
        self._results = _spans(outputs, self._arguments[-1].stop)
        size = self._results[-1].stop
        self._steps: list[tuple[Callable[..., Any], list[int]]] = []
        self._constants: dict[int, float] = {}
        where = list(range(function.sz_w()))  # so that arguments and constants are read in place
        for k in range(function.n_instructions()):
            code, reads = function.instruction_id(k), function.instruction_input(k)
            writes = function.instruction_output(k)
            if code == ca.OP_INPUT:
                where[writes[0]] = self._arguments[reads[0]].start + reads[1]
            elif code == ca.OP_CONST:
                self._constants[size] = function.instruction_constant(k)
                where[writes[0]], size = size, size + 1
            elif code == ca.OP_OUTPUT:
                row = self._results[writes[0]].start + writes[1]
                self._steps.append((np.positive, [where[reads[0]], row]))
            else:
                self._steps.append((OPERATIONS[code], [*map(where.__getitem__, reads), *writes]))
                where[writes[0]] = writes[0]
        self._size, self._memory = size, np.empty(size * WIDEST)
        self._program, self._width = lru_cache(8)(self._bound), 0

    def __call__(self, *arguments: Table) -> list[Table]:
        count = len(arguments[0])
        width = -(-count // (-(-count // WIDEST) * GRAIN)) * GRAIN
        work, program = self._program(width)
        results: list[Table] = [np.empty((count, rows.stop - rows.start)) for rows in self._results]
        if width != self._width:  # all widths share one memory
            work[:], self._width = 1, width
            work[list(self._constants)] = np.array(list(self._constants.values()))[:, None]
        for first in range(0, count, width):
            cases, used = slice(first, first + width), min(width, count - first)
            for span, argument in zip(self._arguments, arguments, strict=True):
                work[span, :used] = argument[cases].T
            with np.errstate(all="ignore"):  # as in CasADi, the result is then NaN
                deque(starmap(call, program), maxlen=0)
            for rows, result in zip(self._results, results, strict=True):
                result[cases] = work[rows, :used].T
        return results

    def _bound(self, width: int) -> tuple[Table, list[tuple]]:
        work = self._memory[: self._size * width].reshape(self._size, width)
        row = list(work).__getitem__
        return work, [(operation, *map(row, rows)) for operation, rows in self._steps]


def _spans(sizes: Iterable[int], first: int) -> list[slice]:
    return list(starmap(slice, pairwise(accumulate(sizes, initial=first))))


def in_step(function: ca.Function) -> InStep | None:
    """None if it cannot be run so."""
    with suppress(KeyError):
        return InStep(function) if function.is_a("SXFunction") else None
    return None
