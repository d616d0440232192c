"""Run a CasADi function on many inputs in step: one NumPy call does an operation for all of them.

CasADi's own interpreter pays to decode each operation for each input, which takes several
times as long as the arithmetic.
"""

from collections import deque
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import accumulate, chain, pairwise, starmap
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
        # The rows are the arguments' entries, the results', CasADi's registers, constants.
        sizes = [*map(function.nnz_in, range(function.n_in()))]
        sizes += map(function.nnz_out, range(function.n_out()))
        self._spans = spans(sizes)
        self._n_arguments, self._n_entries = function.n_in(), sum(sizes)
        self._n_registers = function.sz_w()
        self._constants: list[float] = []
        self._read(function)
        self._program, self._width = lru_cache(8)(self._for_width), 0

    def __call__(self, *arguments: Table) -> list[Table]:
        count = len(arguments[0])
        width = -(-count // (-(-count // WIDEST) * GRAIN)) * GRAIN
        work, run = self._program(width)
        if width != self._width:  # all widths share one memory
            work[:], self._width = 1, width
            self._set_constants(work)
        tables = [work[span] for span in self._spans]
        inputs, outputs = tables[: self._n_arguments], tables[self._n_arguments :]
        results: list[Table] = [np.empty((count, len(table))) for table in outputs]
        for first in range(0, count, width):
            cases, used = slice(first, first + width), min(width, count - first)
            for table, argument in zip(inputs, arguments, strict=True):
                table[:, :used] = argument[cases].T
            with np.errstate(all="ignore"):  # as in CasADi, the result is then NaN
                run()
            for table, result in zip(outputs, results, strict=True):
                result[cases] = table[:, :used].T
        return results

    def in_place(self, *tables: Table) -> Callable[[], object]:
        """A call that reads and writes these arguments and results, with a column for each case."""
        work = np.empty((self._n_registers + len(self._constants), tables[0].shape[1]))
        self._set_constants(work)
        return self._bound([*chain(*tables), *work])

    def _read(self, function: ca.Function) -> None:
        homes = list(range(self._n_entries))  # the row of each value
        registers = range(self._n_entries, self._n_entries + self._n_registers)
        held = [0] * len(registers)  # the value in each
        steps: list[tuple[Callable[..., Any], int, int | None, int]] = []
        for k in range(function.n_instructions()):
            code, writes = function.instruction_id(k), function.instruction_output(k)
            if code == ca.OP_CONST:
                held[writes[0]] = len(homes)
                homes.append(registers.stop + len(self._constants))
                self._constants.append(function.instruction_constant(k))
                continue
            reads = function.instruction_input(k)
            if code == ca.OP_INPUT:
                held[writes[0]] = self._spans[reads[0]].start + reads[1]
            elif code != ca.OP_OUTPUT:
                second = held[reads[1]] if len(reads) > 1 else None
                steps.append((OPERATIONS[code], held[reads[0]], second, len(homes)))
                held[writes[0]] = len(homes)
                homes.append(registers[writes[0]])
            else:
                value = held[reads[0]]
                entry = self._spans[self._n_arguments + writes[0]].start + writes[1]
                if homes[value] in registers:
                    homes[value] = entry  # so it is made where it is wanted
                else:
                    steps.append((np.positive, value, None, entry))
        self._steps, self._homes = steps, homes

    def _set_constants(self, work: Table) -> None:
        work[len(work) - len(self._constants) :] = np.array(self._constants)[:, None]

    @cached_property
    def _memory(self) -> Table:
        return np.empty((self._n_entries + self._n_registers + len(self._constants), WIDEST))

    def _for_width(self, width: int) -> tuple[Table, Callable[[], object]]:
        work = self._memory.ravel()[: len(self._memory) * width].reshape(-1, width)
        return work, self._bound(list(work))

    def _bound(self, rows: list[Table]) -> Callable[[], object]:
        at = list(map(rows.__getitem__, self._homes))
        program = [
            (step, at[x], at[out]) if y is None else (step, at[x], at[y], at[out])
            for step, x, y, out in self._steps
        ]
        return lambda: deque(starmap(call, program), maxlen=0)


def spans(sizes: Iterable[int]) -> list[slice]:
    """Of pieces of these sizes, laid end to end."""
    return list(starmap(slice, pairwise(accumulate(sizes, initial=0))))


def in_step(function: ca.Function) -> InStep | None:
    """None if it cannot be run so."""
    with suppress(KeyError):
        return InStep(function) if function.is_a("SXFunction") else None
    return None
