"""Evaluate the derivatives of every row of every term, and add them into whole matrices."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishkalman.statespace.in_step import spans
from fishkalman.statespace.laplace.band import Places
from fishkalman.statespace.laplace.terms import ZERO, Entries, Terms
from fishkalman.statespace.symbolic import Array

MANY_ROWS = 100


class Slot(NamedTuple):
    """Where each row's entries of one matrix are added, and with what factor."""

    places: Places
    factor: Array | float = 1.0


class Rows:
    """The rows of one `Terms`. Its `constants` may be changed in place."""

    def __init__(self, terms: Terms, n_states: int) -> None:
        self.derivatives, self.count = terms.derivatives, len(terms)
        self.states, self.parameters, constants = terms.matrices
        shifted = np.where(self.parameters == ZERO, ZERO, self.parameters + n_states)
        self.variables = np.hstack([self.states, shifted])
        self.constants = constants.copy("C")


class Evaluator:
    """From all states, all parameters and a zero, to the entries of each matrix of each group.

    They are read and written in place, since copying them would cost as much as the arithmetic.
    """

    def __init__(
        self, groups: Sequence[Rows], entries: Sequence[Entries], often: bool = False
    ) -> None:
        """If it will be called `often`, large groups are worth preparing to run in step."""
        pairs = list(zip(groups, entries, strict=True))
        in_step = [
            own.in_step if often and rows.count >= MANY_ROWS else None for rows, own in pairs
        ]
        self._by_column = [each is not None for each in in_step]
        self._chosen = self.laid([rows.variables] for rows in groups)
        self._variables, variables = _pieces([rows.variables.size for rows in groups])
        self.shares, shares = _pieces([rows.count * own.n_shares for rows, own in pairs])
        self._results, results = _pieces([rows.count * sum(own.sizes) for rows, own in pairs])
        self._calls: list[Callable[[], object]] = []
        self._kept: list[object] = []  # the buffers and their arrays must outlive the calls
        for i, (rows, own) in enumerate(pairs):
            arguments = (variables[i], rows.constants, shares[i])[: own.function.n_in()]
            if run := in_step[i]:
                flat = [*arguments, results[i]]
                tables = [a.T if a.ndim == 2 else a.reshape(-1, rows.count) for a in flat]
                self._calls.append(run.in_place(*tables))
                continue
            buffer, evaluate = own.mapped(rows.count).buffer()
            for number, argument in enumerate(arguments):
                buffer.set_arg(number, argument.reshape(-1).data)
            for number, span in enumerate(spans(rows.count * size for size in own.sizes)):
                buffer.set_res(number, results[i][span].data)
            self._calls.append(evaluate)
            self._kept += [buffer, arguments]

    def __call__(self, point: Array) -> Array:
        """The next call overwrites the result."""
        point.take(self._chosen, out=self._variables, mode="wrap")
        with np.errstate(all="ignore"):  # as in CasADi, the result is then NaN
            for evaluate in self._calls:
                evaluate()
        return self._results

    def laid(self, groups: Iterable[Iterable[np.ndarray]]) -> np.ndarray:
        """Each group's tables, which have a row for each term, flat and in the order used here."""
        pairs = zip(groups, self._by_column, strict=True)
        return np.concatenate(
            [(t.T if flip else t).ravel() for tables, flip in pairs for t in tables]
        )


class Sum:
    """Adds the entries of all rows into flat matrices of these sizes."""

    def __init__(
        self,
        groups: Sequence[Rows],
        name: str,
        sizes: Sequence[int],
        slots: Callable[..., Sequence[Slot]],
    ) -> None:
        entries = [getattr(rows.derivatives, name) for rows in groups]
        self.evaluator = Evaluator(groups, entries, often=True)
        self._spans = spans(sizes)
        self._slots = [slots(rows, *own.places) for rows, own in zip(groups, entries, strict=True)]
        self._places = self.evaluator.laid(
            [
                np.maximum(slot.places, 0) + at.start
                for slot, at in zip(own, self._spans, strict=True)
            ]
            for own in self._slots
        )
        self._factors = self.evaluator.laid(
            [(slot.places >= 0) * slot.factor for slot in own] for own in self._slots
        )

    def __call__(self, point: Array, weights: Array | None = None) -> list[Array]:
        """`weights` has one for each row of each group in turn."""
        weighted = self.evaluator(point) * self._factors
        if weights is not None:
            weighted *= weights.take(self._rows)
        total: np.ndarray = np.bincount(self._places, weighted, self._spans[-1].stop)
        return [total[span] for span in self._spans]

    @cached_property
    def _rows(self) -> Places:
        """That of each entry."""
        groups = spans(len(own[0].places) for own in self._slots)
        return self.evaluator.laid(
            [np.arange(at.start, at.stop)[:, None] + 0 * slot.places for slot in own]
            for at, own in zip(groups, self._slots, strict=True)
        )


def point_of(states: Array, parameters: Array) -> Array:
    return np.concatenate([states, parameters, [0.0]])


def _pieces(sizes: Sequence[int]) -> tuple[Array, list[Array]]:
    whole = np.zeros(sum(sizes))
    return whole, [whole[span] for span in spans(sizes)]
