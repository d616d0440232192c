"""Run a CasADi function on many inputs in step: one NumPy call does an operation for all of them.

CasADi's own interpreter pays to decode each operation for each input, which takes several
times as long as the arithmetic.
"""

from collections import deque
from collections.abc import Callable
from functools import lru_cache
from itertools import starmap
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
    ca.OP_FLOOR: np.floor,
    ca.OP_LT: np.less,
    ca.OP_NOT: np.logical_not,
    ca.OP_IF_ELSE_ZERO: _if_else_zero,
}


class InStep:
    """Arguments and results have a row for each case."""

    def __init__(self, function: ca.Function) -> None:
        n_in, n_out = function.n_in(), function.n_out()
        sizes = [*map(function.nnz_in, range(n_in)), *map(function.nnz_out, range(n_out))]
        # The rows of the work space: CasADi's own, then the arguments, then the results.
        starts = np.cumsum([function.sz_w(), *sizes]).tolist()
        spans = [slice(*starts[i : i + 2]) for i in range(len(sizes))]
        self._arguments, self._results, self._size = spans[:n_in], spans[n_in:], starts[-1]
        self._steps: list[tuple[Callable[..., Any], list[int], float | None]] = []
        for k in range(function.n_instructions()):
            code, reads = function.instruction_id(k), list(function.instruction_input(k))
            writes = list(function.instruction_output(k))
            if code == ca.OP_CONST:
                self._steps.append((np.copyto, writes, function.instruction_constant(k)))
            elif code == ca.OP_INPUT:
                self._steps.append((np.copyto, [*writes, starts[reads[0]] + reads[1]], None))
            elif code == ca.OP_OUTPUT:
                self._steps.append(
                    (np.copyto, [starts[n_in + writes[0]] + writes[1], *reads], None)
                )
            else:
                self._steps.append((OPERATIONS[code], reads + writes, None))
        self._memory = np.zeros(self._size * WIDEST)
        self._program = lru_cache(8)(self._bound)

    @staticmethod
    def can_run(function: ca.Function) -> bool:
        known = {*OPERATIONS, ca.OP_CONST, ca.OP_INPUT, ca.OP_OUTPUT}
        return function.is_a("SXFunction") and known.issuperset(
            map(function.instruction_id, range(function.n_instructions()))
        )

    def __call__(self, *arguments: Table) -> list[Table]:
        count, parts = len(arguments[0]), []
        for cases in np.array_split(np.arange(count), -(-count // WIDEST)):
            work, program = self._program(-(-cases.size // GRAIN) * GRAIN)
            padded = np.resize(cases, work.shape[1])
            for span, argument in zip(self._arguments, arguments, strict=True):
                work[span] = argument[padded].T
            with np.errstate(all="ignore"):  # as in CasADi, the result is then NaN
                deque(starmap(call, program), maxlen=0)
            parts.append([work[span, : cases.size].T.copy() for span in self._results])
        return [np.concatenate(each) for each in zip(*parts, strict=True)]

    def _bound(self, width: int) -> tuple[Table, list[tuple]]:
        work = self._memory[: self._size * width].reshape(self._size, width)
        row = list(work).__getitem__
        return work, [
            (operation, *map(row, rows)) if constant is None else (operation, row(*rows), constant)
            for operation, rows, constant in self._steps
        ]
