"""A stock's tables, checked and laid on one grid of years and ages."""

from numbers import Real
from typing import NamedTuple

import numpy as np
import pandas as pd

from fishkalman.errors import require
from fishkalman.models.checks import (
    as_numbers,
    checked_by_year_and_age,
    require_cells,
    require_consecutive,
    require_positive,
)
from fishkalman.models.sam.stock import Biology, Stock
from fishkalman.statespace.symbolic import Array

FEWEST_YEARS, FEWEST_AGES = 4, 2
MOST_YEARS, MOST_AGES = 2000, 100
RESIDUAL, BY_AGE, BIOMASS, EFFORT = (
    "residual catch",
    "index by age",
    "biomass index",
    "effort fleet",
)


class Source(NamedTuple):
    """One fleet or survey. A biomass index counts as being of the youngest age."""

    name: str
    kind: str
    timing: float
    ages: range  # columns of the grid
    logs: Array  # years by ages, NaN where missing


class Grid:
    """Arrays are years by ages. `effort` is years by effort fleets."""

    def __init__(self, stock: Stock, ages: tuple[int, int] | None = None) -> None:
        names = stock.fleet_names
        require(len(set(names)) == len(names), f"fleets and surveys need distinct names: {names}")
        require(isinstance(stock.catch, pd.DataFrame), "the catch must be a table of years by ages")
        tables = [_checked(table, name) for name, table in zip(names, stock.tables, strict=True)]
        by_age = [table for table in tables if table.ndim == 2]
        self.years = _span([table.index for table in tables], "year", FEWEST_YEARS, MOST_YEARS)
        labels = [pd.Index(ages)] if ages else [table.columns for table in by_age]
        self.ages = _span(labels, "age", FEWEST_AGES, MOST_AGES)
        require(self.ages[0] >= 0, f"age {self.ages[0]} is negative")
        self.shape = len(self.years), len(self.ages)
        self.sources = [self._source(stock, *pair) for pair in zip(names, tables, strict=True)]
        require(np.isfinite(self.sources[0].logs).any(), "the catch has no positive value")

        self.natural = self.table(stock.natural_mortality, "natural mortality")
        self.stock_weight = self.table(stock.stock_weight, "stock weight")
        self.spawning_weight = self.stock_weight * self.table(stock.maturity, "maturity", 1)
        self.fishing_before = self.table(stock.fishing_before_spawning, "F before spawning", 1)
        self.natural_before = self.table(stock.natural_before_spawning, "M before spawning", 1)
        spawners = pd.Series(self.spawning_weight.any(axis=1), self.years)
        require_cells(spawners, "maturity times stock weight", "is zero at every age")
        efforts = [self._effort(fleet.effort, name) for name, fleet in stock.fleets.items()]
        self.effort = np.reshape(efforts, (-1, len(self.years))).T

    def table(self, value: Biology, name: str, largest: float = np.inf) -> Array:
        values = self.partial_table(value, name)
        for valid, rule in ((~np.isnan(values), "is missing"), (values <= largest, "is over one")):
            if not valid.all():
                require_cells(pd.DataFrame(valid, self.years, self.ages), name, rule)
        return values

    def partial_table(self, value: Biology, name: str) -> Array:
        """NaN where `value` has no entry."""
        if isinstance(value, pd.DataFrame):
            return self._laid(checked_by_year_and_age(value, name))
        if not isinstance(value, pd.Series):
            require(isinstance(value, Real), f"{name} must be a number, a Series or a DataFrame")
            require_positive(value, name, or_zero=True)
            return np.full(self.shape, float(value))
        table = checked_by_year_and_age(value.to_frame(self.years[0]).T, name)
        return self._laid(table)[:1].repeat(len(self.years), axis=0)

    def _laid(self, table: pd.DataFrame) -> Array:
        padded = np.pad(table.to_numpy(), (0, 1), constant_values=np.nan)
        return padded[table.index.get_indexer(self.years)][:, table.columns.get_indexer(self.ages)]

    def _source(self, stock: Stock, name: str, table: pd.DataFrame | pd.Series) -> Source:
        kind, timing = EFFORT if name in stock.fleets else RESIDUAL, 0.0
        if name in stock.surveys:
            kind, timing = BY_AGE if table.ndim == 2 else BIOMASS, stock.surveys[name].timing
            require(0 <= timing <= 1, f"{name}: timing must be between 0 and 1, not {timing}")
        table = table.to_frame(self.ages[0]) if kind == BIOMASS else table
        first, last = (int(age) for age in table.columns[[0, -1]])
        require(
            first in self.ages and last in self.ages,
            f"{name} has the ages {first}-{last}, but the model has {self.ages[0]}-{self.ages[-1]}",
        )
        values = self._laid(table)
        columns = range(first - self.ages[0], last - self.ages[0] + 1)
        return Source(name, kind, timing, columns, np.log(np.where(values > 0, values, np.nan)))

    def _effort(self, effort: pd.Series, name: str) -> Array:
        label = f"the effort of {name}"
        effort = _checked(effort, label).reindex(self.years)
        require_cells(effort.notna(), label, "is missing; give zero if it did not fish")
        logs = next(source.logs for source in self.sources if source.name == name)
        require_cells((effort > 0) | np.isnan(logs).all(axis=1), label, "is zero, but it has catch")
        return effort.to_numpy()


def _checked(table: pd.DataFrame | pd.Series, name: str) -> pd.DataFrame | pd.Series:
    require(table.size, f"{name} is empty")
    require(
        pd.api.types.is_numeric_dtype(table.index) and (table.index.to_numpy() % 1 == 0).all(),
        f"{name} must have whole years as its index",
    )
    if table.ndim == 2:
        table = checked_by_year_and_age(table, name)
        require_consecutive(table.columns, "age")
        return table
    require(table.index.is_unique, f"{name} has a year more than once")
    table = as_numbers(table.sort_index().rename_axis("year"), name)
    require_cells(~(table < 0), name, "is negative")
    return table


def _span(labels: list[pd.Index], name: str, fewest: int, most: int) -> pd.RangeIndex:
    first, last = int(min(map(min, labels))), int(max(map(max, labels)))
    require(
        fewest <= last - first + 1 <= most,
        f"the model takes {fewest} to {most} {name}s, but these run from {first} to {last}",
    )
    return pd.RangeIndex(first, last + 1, name=name)
