"""Virtual population analysis: catches are exact, and each cohort is followed back from its end.

Tables are years by ages. `terminal` gives F in the last year and at the oldest age.
"""

from functools import lru_cache

import numpy as np
import pandas as pd

from fishkalman.models.baranov import fraction_caught, survival
from fishkalman.statespace.symbolic import Array

ROUNDS, RECENT_YEARS = 20, 5


def cohort_analysis(catch: Array, natural: Array, terminal: Array) -> tuple[Array, Array]:
    """N and F by Pope's shortcut, in which all fish are caught in the middle of the year."""
    half = np.exp(natural / 2)
    stock = catch * half / -np.expm1(-terminal)
    for year in range(len(catch) - 2, -1, -1):
        stock[year, :-1] = half[year, :-1] * (
            stock[year + 1, 1:] * half[year, :-1] + catch[year, :-1]
        )
    fishing = terminal.copy()
    fishing[:-1, :-1] = np.log1p((catch / half)[:-1, :-1] / stock[1:, 1:])
    return stock, fishing


def vpa(catch: Array, natural: Array, terminal: Array) -> tuple[Array, Array]:
    """N and F by Baranov's equation. Every catch must be positive."""
    stock, fishing = np.empty(catch.shape), np.array(terminal, float)
    for year, age in reversed(list(np.ndindex(catch.shape))):
        if year + 1 < len(catch) and age + 1 < catch.shape[1]:
            known = natural[year, age], catch[year, age] / stock[year + 1, age + 1]
            fishing[year, age] = _fishing(*map(float, known))
        stock[year, age] = catch[year, age] / fraction_caught(
            fishing[year, age], natural[year, age]
        )
    return stock, fishing


def plain_vpa(catch: pd.DataFrame, natural: float, terminal: float) -> pd.DataFrame:
    """N and F in a row for each year and age, from one guess at the F that ends each cohort.

    In the last year, each age keeps the share of the highest F that it lately had.
    """
    ends = np.full(catch.shape, terminal, float)
    for _ in range(ROUNDS):
        abundance, fishing = vpa(catch.to_numpy(), np.full(catch.shape, natural), ends)
        recent = fishing[-1 - RECENT_YEARS : -1].mean(axis=0)
        ends[-1] = terminal * np.minimum(recent / recent[:-1].max(), 1)
        ends[-1, -1] = terminal
    cells = pd.MultiIndex.from_product(catch.axes, names=["year", "age"]).to_frame(index=False)
    return cells.assign(abundance=abundance.ravel(), fishing_mortality=fishing.ravel())


@lru_cache(maxsize=4096)  # most cohorts are the same in each round of `plain_vpa`
def _fishing(natural: float, catch_per_survivor: float) -> float:
    from scipy.optimize import brentq  # a slow import

    return brentq(_excess_catch, 1e-12, 50, (natural, catch_per_survivor))


def _excess_catch(fishing: float, natural: float, catch_per_survivor: float) -> float:
    return fraction_caught(fishing, natural) - catch_per_survivor * survival(fishing, natural)
