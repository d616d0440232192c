"""A fit's states as tables of years by ages, laid out as in Gudmundsson (1994)."""

from collections.abc import Iterable

import pandas as pd

from fishkalman.models.result import Fit

FIRST_OF_TABLE_4 = 1984


def by_year_and_age(fit: Fit, state: str) -> pd.DataFrame:
    return fit.states.pivot(index="year", columns="age", values=state)


def abundance_table(fit: Fit) -> pd.DataFrame:
    """Table 2: smoothed numbers and their SDs."""
    return _with_sd(fit, "abundance", "abundance_sd")


def mortality_table(fit: Fit) -> pd.DataFrame:
    """Table 3: smoothed F, and the SD of its logarithm."""
    return _with_sd(fit, "fishing_mortality", "log_fishing_mortality_sd")


def last_years(fits: Iterable[Fit], state: str = "fishing_mortality") -> pd.DataFrame:
    """Table 4: the last year of each fit."""
    return pd.concat([by_year_and_age(fit, state).iloc[-1:] for fit in fits])


def _with_sd(fit: Fit, estimate: str, sd: str) -> pd.DataFrame:
    parts = {"estimate": by_year_and_age(fit, estimate), "sd": by_year_and_age(fit, sd)}
    return pd.concat(parts, names=["statistic"]).swaplevel().sort_index()
