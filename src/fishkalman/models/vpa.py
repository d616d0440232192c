"""Virtual population analysis: catches are exact, and each cohort is followed back from its end.

Tables are years by ages. `terminal` gives F in the last year and at the oldest age.
"""

import numpy as np
from scipy.optimize import brentq

from fishkalman.models.baranov import fraction_caught, survival
from fishkalman.statespace.symbolic import Array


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
            fishing[year, age] = brentq(_excess_catch, 1e-12, 50, known)
        stock[year, age] = catch[year, age] / fraction_caught(
            fishing[year, age], natural[year, age]
        )
    return stock, fishing


def _excess_catch(fishing: float, natural: float, catch_per_survivor: float) -> float:
    return fraction_caught(fishing, natural) - catch_per_survivor * survival(fishing, natural)
