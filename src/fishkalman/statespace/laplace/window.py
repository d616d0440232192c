"""The latest states of a model, with all that went before them summed up as a normal prior."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fishkalman.statespace.in_step import spans
from fishkalman.statespace.laplace.joint import Joint, Local
from fishkalman.statespace.laplace.mode import Mode
from fishkalman.statespace.laplace.terms import Terms
from fishkalman.statespace.symbolic import Array


class Past(NamedTuple):
    """A quadratic in the first states of a window."""

    centre: Array
    gradient: Array
    hessian: Array
    volume_slope: Array  # of half the log determinant, as the past's own Hessian follows them


NO_PAST = Past(np.empty(0), np.empty(0), np.empty((0, 0)), np.empty(0))


class Window(Joint):
    def __init__(
        self, terms: Sequence[Terms], n_states: int, n_parameters: int, past: Past
    ) -> None:
        super().__init__(terms, n_states, n_parameters, reach=past.centre.size - 1)
        self.weights: Array = np.ones(sum(rows.count for rows in self.rows))
        pairs = zip(self.rows, spans(rows.count for rows in self.rows), strict=True)
        self.weights_of = {rows: self.weights[span] for rows, span in pairs}
        self._past, lower = past, np.tril_indices(past.centre.size)
        self._places, self._entries = self.band.place(*lower), past.hessian[lower]

    def local(self, states: Array, parameters: Array) -> Local:
        (nll, gradient, hessian), past = super().local(states, parameters), self._past
        move = states[: past.centre.size] - past.centre
        bend = past.hessian @ move
        gradient[: move.size] += past.gradient + bend
        hessian[self._places] += self._entries
        return Local(nll + float(move @ (past.gradient + bend / 2)), gradient, hessian)

    def gauss_newton(self, states: Array, parameters: Array) -> Array:
        hessian = super().gauss_newton(states, parameters)
        hessian[self._places] += self._entries
        return hessian

    def past_volume(self, move: Array) -> float:
        """What such a move of the states adds to the marginal nll, beyond what a `Mode` counts."""
        return float(move[: self._past.centre.size] @ self._past.volume_slope)

    def without_first(self, count: int, mode: Mode) -> Past:
        """Integrate out the first states, about this mode. It changes the rows' weights."""
        size = max(self._past.centre.size, count)
        for rows in self.rows:
            is_leaving = ((rows.states >= 0) & (rows.states < count)).any(axis=1)
            self.weights_of[rows][:] = is_leaving
            size = max(size, rows.states[is_leaving].max(initial=0) + 1)
        at = mode.states, mode.parameters
        volume_slope = self.marginal(*at, mode.inverse)[0][:size] - super().local(*at)[1][:size]
        volume_slope[: self._past.centre.size] += self._past.volume_slope
        _, gradient, entries = self.local(*at)
        columns = self.band.dense_columns(entries, count, size)
        gain = mode.hessian.leading(count).solve(columns[:count]).T
        return Past(
            mode.states[count:size].copy(),
            gradient[count:size] - gain @ gradient[:count],
            columns[count:] - gain @ columns[:count],
            volume_slope[count:] - gain @ volume_slope[:count],
        )
