"""The joint density of states and data: every row of every term, added up."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from fishkalman.statespace.in_step import InStep
from fishkalman.statespace.laplace.band import Band, Places
from fishkalman.statespace.laplace.terms import ZERO, Entries, Terms
from fishkalman.statespace.symbolic import Array

MANY_ROWS = 150


class Local(NamedTuple):
    """The joint nll about a point, as a function of the states."""

    nll: float
    gradient: Array
    hessian: Array  # the entries of a `Band`


class Slot(NamedTuple):
    """Where each row's entries of one matrix are added, and with what factor."""

    places: Places
    factor: Array | float = 1.0


class Rows:
    """The rows of one `Terms`. Its `constants` and `weights` may be changed in place."""

    def __init__(self, terms: Terms, n_states: int) -> None:
        self.derivatives = terms.derivatives
        self.states, self.parameters, constants = terms.matrices
        shifted = np.where(self.parameters == ZERO, ZERO, self.parameters + n_states)
        self.variables = np.hstack([self.states, shifted])
        self.constants, self.weights = constants.copy("C"), np.ones(len(terms))


class Evaluator:
    """From all states, all parameters and a zero, to the entries of each row of each group in turn.

    CasADi reads and writes these arrays in place, since copying them would cost as much as it does.
    """

    def __init__(
        self, groups: Sequence[Rows], entries: Sequence[Entries], often: bool = False
    ) -> None:
        """If it will be called `often`, large groups are worth preparing to run in step."""
        self._chosen = np.concatenate([rows.variables.ravel() for rows in groups])
        pairs = [
            (len(rows.weights), own.function) for rows, own in zip(groups, entries, strict=True)
        ]
        self._variables, variables = _pieces([rows.variables.size for rows in groups])
        self.more, more = _pieces([n * f.nnz_in(3) if f.n_in() > 3 else 0 for n, f in pairs])
        self._results, results = _pieces([n * f.nnz_out(0) for n, f in pairs])
        self._calls: list[Callable[[], None]] = []
        self._kept: list[object] = []  # the buffers and their arrays must outlive the calls
        for i, (rows, (count, function)) in enumerate(zip(groups, pairs, strict=True)):
            arguments = (variables[i], rows.constants, rows.weights, more[i])[: function.n_in()]
            if often and count >= MANY_ROWS and (run := entries[i].in_step):
                tables = [each.reshape(count, -1) for each in (results[i], *arguments)]
                self._calls.append(partial(_run_into, run, *tables))
                continue
            buffer, evaluate = function.map(count).buffer()
            for number, argument in enumerate(arguments):
                buffer.set_arg(number, argument.reshape(-1).data)
            buffer.set_res(0, results[i].data)
            self._calls.append(evaluate)
            self._kept += [buffer, arguments]

    def __call__(self, point: Array) -> Array:
        """The next call overwrites the result."""
        point.take(self._chosen, out=self._variables, mode="wrap")
        for evaluate in self._calls:
            evaluate()
        return self._results


def _run_into(run: InStep, results: Array, *arguments: Array) -> None:
    (results[:],) = run(*arguments)


def _pieces(sizes: Sequence[int]) -> tuple[Array, list[Array]]:
    whole, ends = np.zeros(sum(sizes)), list(accumulate(sizes))
    return whole, [whole[end - size : end] for size, end in zip(sizes, ends, strict=True)]


class Sum:
    """Adds the entries of all rows into flat matrices of these sizes."""

    def __init__(
        self,
        rows: Sequence[Rows],
        name: str,
        sizes: Sequence[int],
        slots: Callable[..., Sequence[Slot]],
    ) -> None:
        entries = [getattr(group.derivatives, name) for group in rows]
        self.evaluator, ends = (
            Evaluator(rows, entries, often=name != "gauss_newton"),
            list(accumulate(sizes)),
        )
        self._spans = [slice(end - size, end) for size, end in zip(sizes, ends, strict=True)]
        places, factors = [], []
        for group, own in zip(rows, entries, strict=True):
            each = list(zip(slots(group, *own.places), self._spans, strict=True))
            places.append(np.hstack([np.maximum(s.places, 0) + at.start for s, at in each]).ravel())
            factors.append(np.hstack([(s.places >= 0) * s.factor for s, _ in each]).ravel())
        self._places, self._factors = np.concatenate(places), np.concatenate(factors)

    def __call__(self, point: Array) -> list[Array]:
        weighted = self.evaluator(point) * self._factors
        total: np.ndarray = np.bincount(self._places, weighted, self._spans[-1].stop)
        return [total[span] for span in self._spans]


class Unscaled(NamedTuple):
    """A normal prior whose terms lack its constant, because that has a determinant in it.

    The Laplace approximation of these terms alone is exact, and gives the constant.
    """

    states: Places  # their numbers in the whole model
    joint: "Joint"


class Joint:
    """Covariances of states can be had if their numbers are within `reach`, or share a term."""

    def __init__(
        self,
        terms: Sequence[Terms],
        n_states: int,
        n_parameters: int,
        reach: int = 1,
        unscaled: Sequence[Unscaled] = (),
    ) -> None:
        self.n_states, self.n_parameters, self.unscaled = n_states, n_parameters, unscaled
        self.rows = [Rows(each, n_states) for each in terms if len(each)]
        pairs = [_pair(rows, rows.derivatives.newton.places[2]) for rows in self.rows]
        gaps = (np.max(high - low, where=low != ZERO, initial=reach) for high, low, _ in pairs)
        self.band = Band(n_states, int(max(gaps)))
        self._pairs = pairs

    def local(self, states: Array, parameters: Array) -> Local:
        nll, gradient, hessian = self._newton(point_of(states, parameters))
        return Local(float(nll[0]), gradient, hessian)

    def gauss_newton(self, states: Array, parameters: Array) -> Array:
        return self._gauss_newton(point_of(states, parameters))[0]

    def marginal(self, states: Array, parameters: Array, inverse: Array) -> tuple[Array, Array]:
        """The gradient of nll + ½ log det H in all variables, and d²nll / d states d parameters."""
        places, factors = self._shares
        np.multiply(inverse.take(places), factors, out=self._marginal.evaluator.more)
        gradient, mixed = self._marginal(point_of(states, parameters))
        return gradient, mixed.reshape(self.n_parameters, -1).T

    def information(self, states: Array, parameters: Array) -> tuple[Array, Array]:
        mixed, own = self._information(point_of(states, parameters))
        return mixed.reshape(self.n_parameters, -1).T, own.reshape(self.n_parameters, -1)

    @cached_property
    def scales(self) -> np.ndarray:
        """Which parameters shape a covariance."""
        shaping = [rows.parameters[:, rows.derivatives.scales].ravel() for rows in self.rows]
        return np.isin(np.arange(self.n_parameters), np.concatenate(shaping))

    @cached_property
    def _newton(self) -> Sum:
        def slots(rows: Rows, _: Places, gradient: Places, hessian: Places) -> list[Slot]:
            first = Slot(np.zeros((len(rows.weights), 1), np.intp))
            return [first, Slot(rows.states[:, gradient[0]]), self._in_band(rows, hessian)]

        return Sum(self.rows, "newton", [1, self.n_states, self.band.n_entries], slots)

    @cached_property
    def _gauss_newton(self) -> Sum:
        sizes = [self.band.n_entries]
        return Sum(self.rows, "gauss_newton", sizes, lambda rows, at: [self._in_band(rows, at)])

    @cached_property
    def _marginal(self) -> Sum:
        def slots(rows: Rows, gradient: Places, mixed: Places) -> list[Slot]:
            return [Slot(rows.variables[:, gradient[0]]), self._mixed(rows, mixed)]

        sizes = [self.n_states + self.n_parameters, self.n_states * self.n_parameters]
        return Sum(self.rows, "marginal", sizes, slots)

    @cached_property
    def _information(self) -> Sum:
        def slots(rows: Rows, mixed: Places, own: Places) -> list[Slot]:
            first, second = (rows.parameters[:, at] for at in own)
            return [self._mixed(rows, mixed), _cell(first, second, self.n_parameters)]

        sizes = [self.n_states * self.n_parameters, self.n_parameters**2]
        return Sum(self.rows, "information", sizes, slots)

    @cached_property
    def _shares(self) -> tuple[Places, Array]:
        """Half the trace of inverse times Hessian counts an entry off a row's diagonal once."""
        places = [
            self.band.inverse_place(high, low) * (low != ZERO) for high, low, _ in self._pairs
        ]
        factors = [np.where(apart, 1, 0.5) * (low != ZERO) for _, low, apart in self._pairs]
        return np.concatenate(places, axis=None), np.concatenate(factors, axis=None)

    def _in_band(self, rows: Rows, at: Places) -> Slot:
        high, low, off_diagonal = _pair(rows, at)
        places = np.where(low == ZERO, ZERO, self.band.place(high, low))
        # If a row has one state twice, both of the mirrored entries land on the diagonal.
        return Slot(places, np.where(off_diagonal & (high == low), 2.0, 1.0))

    def _mixed(self, rows: Rows, at: Places) -> Slot:
        return _cell(rows.states[:, at[0]], rows.parameters[:, at[1]], self.n_states)


def point_of(states: Array, parameters: Array) -> Array:
    return np.concatenate([states, parameters, [0.0]])


def _pair(rows: Rows, at: Places | tuple[Places, Places]) -> tuple[Places, Places, np.ndarray]:
    first, second = rows.states[:, at[0]], rows.states[:, at[1]]
    return np.maximum(first, second), np.minimum(first, second), at[0] != at[1]


def _cell(rows: Places, columns: Places, n_rows: int) -> Slot:
    return Slot(np.where((rows == ZERO) | (columns == ZERO), ZERO, columns * n_rows + rows))
