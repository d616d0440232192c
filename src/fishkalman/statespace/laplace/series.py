"""Cut a model's terms into windows of time."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fishkalman.statespace.laplace.band import Places
from fishkalman.statespace.laplace.sums import Rows
from fishkalman.statespace.laplace.terms import ZERO, Terms
from fishkalman.statespace.laplace.window import Past, Window
from fishkalman.statespace.scoring import Mask

OBSERVED = "observed"  # the constant that holds a term's observation


class Observation(NamedTuple):
    """Its place among the constants of some rows."""

    rows: Rows
    row: int
    column: int


class Series:
    """`observed` pairs terms with the numbers of their observations.

    Those up to any one depend only on the states below its horizon.
    """

    def __init__(
        self,
        process: Sequence[Terms],
        observed: Sequence[tuple[Places, Terms]],
        horizons: Places,
        n_parameters: int,
    ) -> None:
        self.terms = [*(terms for _, terms in observed), *process]
        self.ends = np.unique(horizons)  # of each time's states
        self._observed, self._n_parameters = observed, n_parameters
        states = [terms.matrices[0] for terms in self.terms]
        self._firsts = [each.min(1, where=each != ZERO, initial=self.ends[-1]) for each in states]
        self._ends = [horizons[numbers] for numbers, _ in observed]
        self._ends += [each.max(axis=1) + 1 for each in states[len(observed) :]]
        self._all_firsts, self._all_ends = np.concatenate(self._firsts), np.concatenate(self._ends)

    def window(self, start: int, end: int, past: Past) -> Window:
        chosen = zip(self.terms, self._within(start, end), strict=True)
        terms = [each.window(rows, start) for each, rows in chosen if rows.any()]
        return Window(terms, end - start, self._n_parameters, past)

    def observations(self, window: Window, start: int, end: int) -> dict[int, Observation]:
        """Those of a window, by their numbers."""
        groups = zip(self._observed, self._within(start, end), strict=False)
        kept = [(numbers[rows], terms) for (numbers, terms), rows in groups if rows.any()]
        found: dict[int, Observation] = {}
        for (numbers, terms), rows in zip(kept, window.rows, strict=False):
            column = terms.column(OBSERVED)
            found |= {n: Observation(rows, row, column) for row, n in enumerate(numbers.tolist())}
        return found

    def start_for(self, needed: Mask, end: int, n_times: int = 1) -> int:
        """The latest start of a window that has `n_times` times, and all that this or a later time
        refers to. `needed` marks more that it must have, among the last states before `end`."""
        starts = np.append(0, self.ends[self.ends < end])
        first = min(end - needed.size + np.append(needed, True).argmax(), starts[-n_times:][0])
        whole_time = starts[starts <= first].max()
        return int(self._all_firsts[self._all_ends >= end].min(initial=whole_time))

    def _within(self, start: int, end: int) -> list[Mask]:
        pairs = zip(self._firsts, self._ends, strict=True)
        return [(firsts >= start) & (ends <= end) for firsts, ends in pairs]
