"""The joint density of states and data: every row of every term, added up."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fishkalman.statespace.laplace.band import Band, Places
from fishkalman.statespace.laplace.sums import Rows, Slot, Sum, point_of
from fishkalman.statespace.laplace.terms import ZERO, Terms
from fishkalman.statespace.symbolic import Array


class Local(NamedTuple):
    """The joint nll about a point, as a function of the states."""

    nll: float
    gradient: Array
    hessian: Array  # the entries of a `Band`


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
        self.weights: Array | None = None  # of each row of each group in turn, if not all one

    def local(self, states: Array, parameters: Array) -> Local:
        nll, gradient, hessian = self._newton(point_of(states, parameters), self.weights)
        return Local(float(nll[0]), gradient, hessian)

    def gauss_newton(self, states: Array, parameters: Array) -> Array:
        return self._gauss_newton(point_of(states, parameters), self.weights)[0]

    def marginal(self, states: Array, parameters: Array, inverse: Array) -> tuple[Array, Array]:
        """The gradient of nll + ½ log det H in all variables, and d²nll / d states d parameters."""
        places, factors = self._shares
        np.multiply(inverse.take(places), factors, out=self._marginal.evaluator.shares)
        gradient, mixed = self._marginal(point_of(states, parameters), self.weights)
        return gradient, mixed.reshape(self.n_parameters, -1).T

    def information(self, states: Array, parameters: Array) -> tuple[Array, Array]:
        _, mixed, own = self._gauss_newton(point_of(states, parameters), self.weights)
        return mixed.reshape(self.n_parameters, -1).T, own.reshape(self.n_parameters, -1)

    @cached_property
    def scales(self) -> np.ndarray:
        """Which parameters shape a covariance."""
        shaping = [rows.parameters[:, rows.derivatives.scales].ravel() for rows in self.rows]
        return np.isin(np.arange(self.n_parameters), np.concatenate(shaping))

    @cached_property
    def _newton(self) -> Sum:
        def slots(rows: Rows, _: Places, gradient: Places, hessian: Places) -> list[Slot]:
            first = Slot(np.zeros((rows.count, 1), np.intp))
            return [first, Slot(rows.states[:, gradient[0]]), self._in_band(rows, hessian)]

        return Sum(self.rows, "newton", [1, self.n_states, self.band.n_entries], slots)

    @cached_property
    def _marginal(self) -> Sum:
        def slots(rows: Rows, gradient: Places, mixed: Places) -> list[Slot]:
            return [Slot(rows.variables[:, gradient[0]]), self._mixed(rows, mixed)]

        sizes = [self.n_states + self.n_parameters, self.n_states * self.n_parameters]
        return Sum(self.rows, "marginal", sizes, slots)

    @cached_property
    def _gauss_newton(self) -> Sum:
        def slots(rows: Rows, states: Places, mixed: Places, own: Places) -> list[Slot]:
            first, second = (rows.parameters[:, at] for at in own)
            by_parameters = _cell(first, second, self.n_parameters)
            return [self._in_band(rows, states), self._mixed(rows, mixed), by_parameters]

        sizes = [self.band.n_entries, self.n_states * self.n_parameters, self.n_parameters**2]
        return Sum(self.rows, "gauss_newton", sizes, slots)

    @cached_property
    def _shares(self) -> tuple[Places, Array]:
        """Half the trace of inverse times Hessian counts an entry off a row's diagonal once."""
        laid, pairs = self._marginal.evaluator.laid, self._pairs
        places = laid(
            [self.band.inverse_place(high, low) * (low != ZERO)] for high, low, _ in pairs
        )
        return places, laid([np.where(apart, 1, 0.5) * (low != ZERO)] for _, low, apart in pairs)

    def _in_band(self, rows: Rows, at: Places) -> Slot:
        high, low, off_diagonal = _pair(rows, at)
        places = np.where(low == ZERO, ZERO, self.band.place(high, low))
        # If a row has one state twice, both of the mirrored entries land on the diagonal.
        return Slot(places, np.where(off_diagonal & (high == low), 2.0, 1.0))

    def _mixed(self, rows: Rows, at: Places) -> Slot:
        return _cell(rows.states[:, at[0]], rows.parameters[:, at[1]], self.n_states)


def _pair(rows: Rows, at: Places | tuple[Places, Places]) -> tuple[Places, Places, np.ndarray]:
    first, second = rows.states[:, at[0]], rows.states[:, at[1]]
    return np.maximum(first, second), np.minimum(first, second), at[0] != at[1]


def _cell(rows: Places, columns: Places, n_rows: int) -> Slot:
    return Slot(np.where((rows == ZERO) | (columns == ZERO), ZERO, columns * n_rows + rows))
