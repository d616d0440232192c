"""Number the states in time order, and gather the inputs of equations from the grid."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field

import casadi as ca
import numpy as np

from fishkalman.models.sam.data import Grid
from fishkalman.models.sam.keys import Keys, Mask, Numbers
from fishkalman.statespace.laplace.terms import ZERO, Tables, Terms
from fishkalman.statespace.symbolic import Expression

SPAWNERS = "stock_weight", "maturity", "fishing_before", "natural_before"


def logistic(x: Expression) -> Expression:
    return 1 / (1 + ca.exp(-x))


# From the state of a modelled table to its value.
LINKS = dict.fromkeys(["natural", "stock_weight", "catch_weight"], ca.exp) | {"maturity": logistic}


@dataclass(frozen=True)
class Inputs:
    """The tables of a `Terms`, which can be put together from pieces with `|`."""

    states: Tables = field(default_factory=dict)
    parameters: Tables = field(default_factory=dict)
    constants: Tables = field(default_factory=dict)

    def __or__(self, other: "Inputs") -> "Inputs":
        pairs = zip(vars(self).values(), vars(other).values(), strict=True)
        return Inputs(*({**mine, **theirs} for mine, theirs in pairs))

    def as_part(self, number: int) -> "Inputs":
        kinds = vars(self).values()
        return Inputs(*({f"{number}.{name}": t for name, t in kind.items()} for kind in kinds))

    def terms(self, equation: Callable[..., Expression], *options: Hashable) -> Terms:
        return Terms(equation, self.states, self.parameters, self.constants, options, LINKS)


class Layout:
    """Arrays of the states' numbers, by year and age. Within a year, N comes first and then F."""

    def __init__(self, grid: Grid, keys: Keys, fields: Mapping[str, int], missing: Numbers) -> None:
        """`fields` has the number of years of each modelled table, and `missing` the year of each
        observation that is a state."""
        self._grid, (n_years, n_ages) = grid, grid.shape
        distinct = np.unique(keys.fishing[keys.fishing != ZERO])
        shapes = [grid.shape, (n_years, distinct.size), *((n, n_ages) for n in fields.values())]
        years = [*(np.repeat(np.arange(n), width) for n, width in shapes), missing]
        self.years = np.sort(np.concatenate(years))  # of each state
        numbers = np.argsort(np.argsort(np.concatenate(years), kind="stable"))
        *parts, self.missing = np.split(numbers, np.cumsum([each.size for each in years[:-1]]))
        self.log_n, self.fishing, *rest = map(np.reshape, parts, shapes)
        self.fields = dict(zip(fields, rest, strict=True))
        self.log_f = np.where(
            keys.fishing == ZERO, ZERO, self.fishing[:, distinct.searchsorted(keys.fishing)]
        )
        self.ends = np.cumsum(np.bincount(self.years))  # how many states there are up to each year
        self.size = self.years.size
        self.effort_q = np.full((n_ages, grid.effort.shape[1]), ZERO)  # set with the catchabilities

    def cells(self, years: Numbers, ages: Numbers, *tables: str) -> Inputs:
        """A row for each year, over its row of `ages`, with these `tables` of biology."""
        grid = self._grid
        at = years[:, None], np.broadcast_to(ages, (len(years), np.shape(ages)[-1]))
        effort_q, flat = self.effort_q[at[1]], (len(years), at[1].shape[1] * grid.effort.shape[1])
        states = {"log_n": self.log_n[at], "log_f": self.log_f[at]}
        constants = {
            "fished": self.log_f[at] != ZERO,
            "effort": (grid.effort[at[0]] * (effort_q != ZERO)).reshape(flat),
        }
        for name in ("natural", *tables):
            if name in self.fields:
                states[name] = self.fields[name][at]
            else:
                constants[name] = grid.tables[name][at]
        return Inputs(states, {"log_effort_q": effort_q.reshape(flat)}, constants)

    def spawners(self, years: Numbers) -> Inputs:
        is_spawning = self._grid.spawning_weight.any(axis=0) | ("maturity" in self.fields)
        return self.cells(years, np.flatnonzero(is_spawning), *SPAWNERS)

    @property
    def is_fished(self) -> Mask:
        """By age."""
        return (self.log_f[0] != ZERO) | (self.effort_q != ZERO).any(axis=1)

    def name_of(self, state: int) -> str:
        year, tables = self.years[state], {"N": self.log_n, "F": self.log_f, **self.fields}
        when = self._grid.years[0] + year
        for name, table in tables.items():
            for age in self._grid.ages[table[year] == state] if year < len(table) else ():
                return f"{name.replace('_', ' ')} at age {age} in {when}"
        return f"a missing observation in {when}"
